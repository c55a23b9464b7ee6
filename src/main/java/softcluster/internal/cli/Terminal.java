package softcluster.internal.cli;

import java.io.PrintStream;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import softcluster.internal.fit.Progress;
import softcluster.internal.input.Engines;
import softcluster.internal.spark.LoggedProgress;
import softcluster.internal.util.Warning;

/** Results go to standard output; progress and warnings to standard error. */
final class Terminal implements Progress, AutoCloseable {
  private final PrintStream out;
  private final PrintStream err;
  private final ProgressDisplay display;

  /**
   * Shows the latest step by the clock, so that a long stage is not silent nor a quick one noisy.
   */
  private final Timer timer = new Timer("softcluster-progress", true);

  private ProgressDisplay.@Nullable Status step;

  Terminal(PrintStream out, PrintStream err, boolean quiet) {
    this(out, err, quiet, ProgressDisplay.on(err));
  }

  Terminal(PrintStream out, PrintStream err, boolean quiet, ProgressDisplay display) {
    this.out = out;
    this.err = err;
    this.display = display;
    if (!quiet) {
      long millis = display.interval().toMillis();
      timer.schedule(
          new TimerTask() {
            @Override
            public void run() {
              showProgress();
            }
          },
          millis,
          millis);
    }
  }

  @Override
  public synchronized void report(String stage, long done, long total) {
    step = new ProgressDisplay.Status(stage, done, total);
  }

  @Override
  public synchronized void reportShare(String stage, double share) {
    step = new ProgressDisplay.Status(stage, (long) (100 * share), 100, true);
  }

  private synchronized void showProgress() {
    if (step != null) {
      display.show(step);
    }
  }

  @Override
  public synchronized void notice(String message) {
    display.clear();
    err.println(message);
  }

  /**
   * Only Spark turns the log on. Without it, starting the logger would waste a tenth of a second.
   */
  @Override
  public void log(Supplier<String> line) {
    if (Engines.hasSparkRun()) {
      new LoggedProgress().log(line);
    }
  }

  @Override
  public void warn(Warning.Text warning) {
    notice("Warning (" + warning.code() + "): " + warning.message());
  }

  /** Ends the progress, and shows what came of the run. */
  synchronized void result(String text) {
    endProgress();
    out.print(text);
  }

  private void endProgress() {
    timer.cancel();
    step = null;
    display.clear();
  }

  @Override
  public synchronized void close() {
    endProgress();
    out.flush();
  }
}
