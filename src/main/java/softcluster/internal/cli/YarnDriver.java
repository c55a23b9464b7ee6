package softcluster.internal.cli;

import java.io.IOException;
import java.io.PrintStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.api.AMRMClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;
import softcluster.internal.input.Engines;

/**
 * Runs a command in YARN's cluster mode, where the driver is a thread of Spark's application
 * master. There an exit status tells nobody anything: the application succeeds if main returns, and
 * its diagnostics are what main throws.
 */
public final class YarnDriver {
  private YarnDriver() {}

  /** Returns only if the command succeeded. */
  public static void run(String[] words, PrintStream out, PrintStream err) {
    // The application master registers with YARN only once there is a context. It fails the
    // application if none comes within spark.yarn.am.waitTime, or before main returns.
    Commands.Outcome outcome = Commands.run(words, out, err, Engines::startContext);
    if (outcome.status() == Commands.DONE) {
      return;
    }
    String diagnostics = outcome.message() + " (status " + outcome.status() + ")";
    var failure = new Failure(diagnostics);
    // A wrong call, unusable data, drift and a fit that does not converge end the same way every
    // time.
    if (outcome.status() != Commands.FAILED) {
      try {
        endApplication(diagnostics);
      } catch (IOException | YarnException | RuntimeException e) {
        // At worst YARN tries again, and the user must still learn what was wrong.
        failure.addSuppressed(e);
      }
    }
    throw failure;
  }

  /**
   * YARN starts another attempt unless this one unregisters, and after a failure Spark unregisters
   * only the last. Spark also leaves its staging directory for that next attempt.
   */
  private static void endApplication(String diagnostics) throws IOException, YarnException {
    var settings = new SparkConf();
    Configuration hadoop = new YarnConfiguration(SparkHadoopUtil.get().newConfiguration(settings));
    try (AMRMClient<AMRMClient.ContainerRequest> manager = AMRMClient.createAMRMClient()) {
      manager.init(hadoop);
      manager.start();
      manager.unregisterApplicationMaster(FinalApplicationStatus.FAILED, diagnostics, "");
    }
    String staging = System.getenv("SPARK_YARN_STAGING_DIR");
    if (staging != null && !settings.getBoolean("spark.yarn.preserve.staging.files", false)) {
      var directory = new Path(staging);
      directory.getFileSystem(hadoop).delete(directory, true);
    }
  }

  /** It has no stack trace, which would only bury the message in the diagnostics. */
  private static final class Failure extends RuntimeException {
    Failure(String diagnostics) {
      super(diagnostics, null, true, false);
    }
  }
}
