package softcluster.internal.spark;

import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.spark.api.java.JavaSparkContext;
import softcluster.internal.storage.Outages;
import softcluster.internal.util.DataException;

/** Runs Spark jobs under readable names, and unwraps a DataException that a task threw. */
public final class Jobs {
  private static final String DESCRIPTION = "spark.job.description";

  private Jobs() {}

  public static <T> T run(JavaSparkContext context, String purpose, Callable<T> job) {
    String outer = context.getLocalProperty(DESCRIPTION);
    context.setJobDescription("softcluster: " + purpose);
    try {
      return job.call();
    } catch (Exception e) {
      Optional<DataException> refusal = Outages.causes(e, DataException.class).findFirst();
      if (refusal.isPresent()) {
        throw refusal.get();
      }
      throw e instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException("Spark could not " + purpose + ": " + e.getMessage(), e);
    } finally {
      context.setLocalProperty(DESCRIPTION, outer);
    }
  }
}
