package softcluster.internal.input;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleConsumer;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import softcluster.internal.io.source.Engine;
import softcluster.internal.io.source.LocalEngine;
import softcluster.internal.io.source.Partitioning;
import softcluster.internal.spark.SparkEngine;
import softcluster.internal.spark.SparkErrors;
import softcluster.internal.storage.Hadoop;
import softcluster.internal.storage.Storage;
import softcluster.internal.storage.TemporaryDirectory;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/** Where a command's work can run: in this process, or on Spark, which starts when first needed. */
public final class Engines implements AutoCloseable {
  private static final String MASTER = "spark.master";
  private static final String LOG_LEVEL = "spark.log.level";
  private static final String LEAST_PARTS = "spark.sql.files.minPartitionNum";

  private static final int LEAST_HEAP_MEGABYTES = 450;
  private static final AtomicBoolean HAS_SPARK_RUN = new AtomicBoolean();

  private final @Nullable String master;
  private final boolean verbose;
  private final DoubleConsumer progress;
  private final Storage storage = Storage.fromEnvironment();
  private final Deque<Runnable> cleanUps = new ArrayDeque<>();
  private final List<Dataset<Row>> keptLines = new ArrayList<>();
  private Partitioning partitioning;
  private @Nullable SparkSession session;

  /** {@code progress} hears what share of the input has been read. */
  public Engines(
      @Nullable String master,
      Optional<Integer> partitions,
      boolean verbose,
      DoubleConsumer progress) {
    this.master = master;
    this.partitioning = new Partitioning(partitions, false);
    this.verbose = verbose;
    this.progress = progress;
  }

  public Storage storage() {
    return storage;
  }

  public void partition(Partitioning wanted) {
    partitioning = wanted;
  }

  /** With a master, or under spark-submit, everything runs on Spark. */
  boolean prefersSpark() {
    return master != null || System.getProperty(MASTER) != null;
  }

  /** Whether a command in this JVM has used Spark. */
  public static boolean hasSparkRun() {
    return HAS_SPARK_RUN.get();
  }

  public boolean hasStartedSpark() {
    return session != null;
  }

  /** Where the rows that have been read so far can be worked on together. */
  public Engine used() {
    return hasStartedSpark() ? spark() : local();
  }

  Engine local() {
    return new LocalEngine(partitioning, progress);
  }

  public SparkEngine spark() {
    return new SparkEngine(this::session, partitioning, progress);
  }

  /**
   * Spark cuts files by the number of cores, which would then decide a fit's last bits. A cluster
   * needs its own number of parts, unless the user asked for a fixed one.
   */
  void cutFiles(SparkSession spark, int parts) {
    boolean isFixed = spark.sparkContext().isLocal() || partitioning.asked().isPresent();
    if (isFixed && !partitioning.isFormer() && !spark.sessionState().conf().contains(LEAST_PARTS)) {
      spark.conf().set(LEAST_PARTS, parts);
      cleanUps.push(() -> spark.conf().unset(LEAST_PARTS));
    }
  }

  /** Caches lines of text that are gone through twice, so that storage is read once. */
  Dataset<Row> keepUntilRead(Dataset<Row> lines) {
    keptLines.add(lines.persist(StorageLevel.MEMORY_AND_DISK()));
    return lines;
  }

  void releaseLines() {
    keptLines.forEach(Dataset::unpersist);
    keptLines.clear();
  }

  private SparkSession session() {
    if (session == null) {
      HAS_SPARK_RUN.set(true);
      Hadoop.prepare();
      var running = SparkSession.getDefaultSession();
      if (running.isDefined() && !running.get().sparkContext().isStopped()) {
        session = running.get();
        cleanUps.push(this::releaseLines);
      } else {
        session = start();
        cleanUps.push(session::stop);
        // For the jobs that Spark's readers run on their own, such as to infer a schema.
        session.sparkContext().setJobDescription("softcluster: open the files");
      }
    }
    return session;
  }

  private SparkSession start() {
    var settings = new SparkConf();
    String chosen = master != null ? master : settings.get(MASTER, "local[*]");
    if (!settings.contains(MASTER) && chosen.matches("local(\\[.*)?")) {
      // In local mode no other process connects, so Spark binds to the loopback address alone.
      settings
          .setIfMissing("spark.ui.enabled", "false")
          .setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
    } else if (!settings.contains(MASTER)) {
      // The executors need our classes, and without spark-submit nothing else sends them.
      Arrays.stream(JavaSparkContext.jarOfClass(Engines.class))
          .forEach(jar -> settings.setIfMissing("spark.jars", jar));
    }
    addDefaults(settings.setMaster(chosen), verbose);
    requireRoom(settings);
    try {
      SparkSession started = SparkSession.builder().config(settings).getOrCreate();
      if (verbose) {
        // A context that was started ahead knew nothing of what a --config file asks for.
        started.sparkContext().setLogLevel(settings.get(LOG_LEVEL));
      }
      return started;
    } catch (Exception e) {
      if (!SparkErrors.isKnownMaster(chosen)) {
        throw new SettingException(
                "--master "
                    + Words.quote(chosen)
                    + " is not a master that this Spark knows. Use local[*] or spark://HOST:PORT;"
                    + " for YARN and Kubernetes use spark-submit.")
            .causedBy(e);
      }
      throw e;
    }
  }

  private static void requireRoom(SparkConf settings) {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    if (megabytes < LEAST_HEAP_MEGABYTES && !settings.contains("spark.testing.memory")) {
      throw new SettingException(
          "This run needs Spark, which does not start in a heap of "
              + megabytes
              + " MB. Give it more, with JAVA_OPTS=-Xmx600m or spark-submit's --driver-memory.");
    }
    if (!settings.contains("spark.local.dir") && System.getenv("SPARK_LOCAL_DIRS") == null) {
      TemporaryDirectory.require("Spark");
    }
  }

  /**
   * Starts the context that spark-submit has configured, ahead of any work. The first command that
   * needs Spark takes it over, and stops it.
   */
  public static void startContext(boolean verbose) {
    SparkContext.getOrCreate(addDefaults(new SparkConf(), verbose));
  }

  private static SparkConf addDefaults(SparkConf settings, boolean verbose) {
    return settings
        .setIfMissing("spark.app.name", "softcluster")
        .setIfMissing("spark.ui.showConsoleProgress", "false")
        .setIfMissing(LOG_LEVEL, verbose ? "INFO" : "OFF");
  }

  /** Stops Spark, or leaves it as it was found if it was running before. */
  @Override
  public void close() {
    cleanUps.forEach(Runnable::run);
    cleanUps.clear();
  }
}
