package softcluster.internal.fit;

import java.util.function.Supplier;
import softcluster.internal.util.Warning;

/** Hears how a run is getting on. It may be called from several threads. */
public interface Progress {
  Progress NONE = (stage, done, total) -> {};

  /** {@code total} is an upper bound, or 0 if none is known. */
  void report(String stage, long done, long total);

  /** What {@link #report} was told, as a line. */
  static String describe(String stage, long done, long total) {
    return total > 0 ? stage + ": " + done + " of at most " + total : stage;
  }

  /** What {@link #reportShare} was told, as a line. */
  static String describeShare(String stage, long percent) {
    return stage + ": " + percent + "%";
  }

  /** Takes a sentence that the user should see at once, such as that a run has resumed. */
  default void notice(String message) {}

  /** Takes a warning about a result. */
  default void warn(Warning.Text warning) {
    notice(warning.message());
  }

  /** Takes a line for a log: a fit's settings, or one of its iterations. */
  default void log(Supplier<String> line) {}

  /** Says what share of a stage is done, from 0 to 1. */
  default void reportShare(String stage, double share) {}
}
