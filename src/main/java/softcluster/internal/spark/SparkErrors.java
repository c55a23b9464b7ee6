package softcluster.internal.spark;

import java.util.ServiceLoader;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.parquet.io.ParquetDecodingException;
import org.apache.spark.SparkException;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.catalyst.util.BadRecordException;
import softcluster.internal.storage.Outages;

/**
 * Tells Spark's failures apart by their classes and error codes, which unlike their messages are
 * stable.
 */
public final class SparkErrors {
  /** Spark 3.5 has only numbered codes for a file that cannot be read. */
  private static final Pattern UNREADABLE =
      Pattern.compile(
          "(FAILED_READ_FILE|CANNOT_READ|MALFORMED_).*|_LEGACY_ERROR_TEMP_(206[345]|2177)");

  private SparkErrors() {}

  public static boolean isUnknownDataSource(Throwable error) {
    return codes(error).anyMatch("DATA_SOURCE_NOT_FOUND"::equals);
  }

  /** Whether a file could not be decoded, which is a fault of the data and not of the cluster. */
  public static boolean isUnreadableData(Throwable error) {
    return codes(error).anyMatch(UNREADABLE.asMatchPredicate())
        || Outages.causes(error, ParquetDecodingException.class).findAny().isPresent()
        || Outages.causes(error, BadRecordException.class).findAny().isPresent();
  }

  /**
   * Whether a job ended for want of memory, or with no error from any task, as when executors are
   * lost.
   */
  public static boolean isClusterFailure(Throwable error) {
    return Outages.causes(error, Throwable.class)
        .anyMatch(
            cause ->
                cause instanceof OutOfMemoryError
                    || (cause instanceof SparkException
                        && cause.getCause() == null
                        && codes(cause).allMatch("SPARK_JOB_CANCELLED"::equals)));
  }

  /** Whether Spark itself, or a cluster manager on the class path, takes this master. */
  public static boolean isKnownMaster(String master) {
    return master.matches("local(\\[(\\d+|\\*)(\\s*,\\s*\\d+)?])?|local-cluster\\[.*]|spark://.*")
        || ServiceLoader.load(org.apache.spark.scheduler.ExternalClusterManager.class).stream()
            .anyMatch(manager -> manager.get().canCreate(master));
  }

  @SuppressWarnings("deprecation") // Its successor, getCondition, is not in Spark 3.5.
  private static Stream<String> codes(Throwable error) {
    return Outages.causes(error, SparkThrowable.class)
        .flatMap(coded -> Stream.ofNullable(coded.getErrorClass()));
  }
}
