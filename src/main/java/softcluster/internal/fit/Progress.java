package softcluster.internal.fit;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hears how a run is getting on. It may be called from several threads. */
public interface Progress {
  Progress NONE = (stage, done, total) -> {};

  /** It gets a fit's settings and each of its iterations, at the level INFO. */
  Logger LOG = LoggerFactory.getLogger("softcluster.fit");

  /** {@code total} is an upper bound, or 0 if none is known. */
  void report(String stage, long done, long total);

  /** Takes a sentence that the user should see at once, such as that a run has resumed. */
  default void notice(String message) {
    LOG.warn(message);
  }

  /** Says what share of a stage is done, from 0 to 1. */
  default void reportShare(String stage, double share) {}
}
