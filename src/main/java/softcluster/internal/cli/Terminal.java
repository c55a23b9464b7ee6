package softcluster.internal.cli;

import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import softcluster.internal.data.Warning;
import softcluster.internal.fit.Progress;

/** Results go to standard output; progress and warnings to standard error. */
final class Terminal implements Progress, AutoCloseable {
  private static final long LINE_INTERVAL = Duration.ofSeconds(5).toNanos();

  private final PrintStream out;
  private final PrintStream err;
  private final boolean quiet;
  private long lastLine = System.nanoTime();

  Terminal(PrintStream out, PrintStream err, boolean quiet) {
    this.out = out;
    this.err = err;
    this.quiet = quiet;
  }

  @Override
  public synchronized void report(String stage, long done, long total) {
    if (!quiet && System.nanoTime() - lastLine >= LINE_INTERVAL) {
      lastLine = System.nanoTime();
      err.println(stage + (total > 0 ? ": " + done + " of at most " + total : ""));
    }
  }

  synchronized void notice(String message) {
    err.println(message);
  }

  void warn(List<Warning> warnings) {
    warnings.forEach(warning -> notice("Warning (" + warning.code() + "): " + warning.message()));
  }

  synchronized void result(String text) {
    out.print(text);
  }

  @Override
  public void close() {
    out.flush();
  }
}
