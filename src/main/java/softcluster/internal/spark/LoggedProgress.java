package softcluster.internal.spark;

import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import softcluster.internal.fit.Progress;

/** Tells Spark's log how a fit is getting on. */
public record LoggedProgress() implements Progress {
  private static final Logger LOG = LoggerFactory.getLogger("softcluster.fit");

  @Override
  public void report(String stage, long done, long total) {}

  @Override
  public void notice(String message) {
    LOG.warn(message);
  }

  @Override
  public void log(Supplier<String> line) {
    if (LOG.isInfoEnabled()) {
      LOG.info(line.get());
    }
  }
}
