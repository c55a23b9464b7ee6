package softcluster.internal.cli;

import java.io.Console;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.time.Duration;
import softcluster.internal.fit.Progress;

/** A way to show how a run is getting on. It is called by one thread at a time. */
interface ProgressDisplay {
  /** {@code total} is an upper bound, or 0 if none is known. */
  record Status(String stage, long done, long total, boolean isPercent) {
    Status(String stage, long done, long total) {
      this(stage, done, total, false);
    }
  }

  /** How long to wait before each showing. A run that is shorter shows nothing. */
  Duration interval();

  void show(Status step);

  /** Makes way for other text. */
  default void clear() {}

  /** Progress for a log: a plain line at intervals. */
  record Lines(PrintStream err, @Override Duration interval) implements ProgressDisplay {
    @Override
    public void show(Status step) {
      err.println(
          step.isPercent()
              ? Progress.describeShare(step.stage(), step.done())
              : Progress.describe(step.stage(), step.done(), step.total()));
    }
  }

  /** Bars if the stream is a terminal, and otherwise lines. */
  static ProgressDisplay on(PrintStream err) {
    boolean isTerminal = err.equals(System.err) && standardErrorIsTerminal();
    return isTerminal ? new ProgressBars(err) : new Lines(err, Duration.ofSeconds(5));
  }

  private static boolean standardErrorIsTerminal() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      Path stream = Files.readSymbolicLink(Paths.get("/proc/self/fd/2"));
      return stream.toString().matches("/dev/(pts/|tty).*");
    } catch (IOException | UnsupportedOperationException notLinux) {
      return hasConsole();
    }
  }

  /** Whether standard input and output are a terminal, which is all that Java itself can tell. */
  @SuppressWarnings("SystemConsoleNull") // Where a console need not be a terminal, it is asked.
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null && (boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }
}
