package softcluster.operations;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import softcluster.testing.Run;

/** A standalone master and its workers on loopback, from a real distribution of Spark. */
final class Standalone implements AutoCloseable {
  static final String KRYO = "--conf spark.serializer=org.apache.spark.serializer.KryoSerializer";

  private static final String LOOPBACK = "127.0.0.1";

  private final Path directory;
  private final Path home;
  private final Map<String, Object> environment;
  private final List<Child> daemons = new ArrayList<>();
  private final List<Path> workFolders = new ArrayList<>();
  private final String url;
  private final URI status;

  static Standalone ofTwoWorkers(Path directory) throws Exception {
    return new Standalone(
        directory, Distribution.SPARK_4, Child.JDK, List.of(LOOPBACK, LOOPBACK), "");
  }

  /** One worker, whose executors and whose drivers can run the vector kernel. */
  static Standalone withFullCompiler(Path directory, Distribution spark, Path jdk)
      throws Exception {
    return new Standalone(directory, spark, jdk, List.of(LOOPBACK), Child.FULL_COMPILER);
  }

  /**
   * Spark copies a slow task only to another host, and tells hosts apart by their text. So the
   * second worker spells the same loopback address with a leading zero.
   */
  static Standalone asTwoHosts(Path directory) throws Exception {
    return new Standalone(
        directory, Distribution.SPARK_4, Child.JDK, List.of(LOOPBACK, "127.0.0.01"), "");
  }

  private Standalone(
      Path directory, Distribution spark, Path jdk, List<String> hosts, String javaOptions)
      throws Exception {
    this.directory = directory;
    home = spark.home();
    environment =
        Map.of(
            "SPARK_HOME",
            home,
            "JAVA_HOME",
            jdk,
            "JDK_JAVA_OPTIONS",
            javaOptions,
            // It comes last on the class path, so the recorded classes still suit that.
            "SPARK_DIST_CLASSPATH",
            Child.testClasses(),
            "SPARK_DAEMON_JAVA_OPTS",
            "-XX:TieredStopAtLevel=1 -Dspark.master.rest.enabled=false -Dspark.worker.timeout=600");
    try {
      Child master = start("master.Master", LOOPBACK);
      url = master.awaitLog("Starting Spark master at (spark://\\S+)\\s");
      status =
          URI.create(
              "http://127.0.0.1:"
                  + master.awaitLog("service 'MasterUI' on port (\\d+)\\D")
                  + "/json/");
      for (String host : hosts) {
        Path work = directory.resolve("worker-" + workFolders.size());
        workFolders.add(work);
        start("worker.Worker", host, "--cores 2 --memory 3g --work-dir", work, url);
      }
      for (Child worker : workers()) {
        worker.awaitLog("Successfully (registered) with master");
      }
    } catch (Exception | AssertionError e) {
      close();
      throw e;
    }
  }

  private Child start(String daemon, String host, Object... options) throws IOException {
    var child =
        new Child(
            directory,
            environment,
            home.resolve("bin/spark-class"),
            "org.apache.spark.deploy." + daemon,
            "--host",
            host,
            "--port 0 --webui-port 0",
            Run.words(options));
    daemons.add(child);
    return child;
  }

  String url() {
    return url;
  }

  /** Their descendants are the executors, and in cluster mode the driver. */
  List<Child> workers() {
    return daemons.subList(1, daemons.size());
  }

  /** Starts the real spark-submit, which waits for one executor on each worker. */
  Child submit(List<String> sparkOptions, Object... command) throws IOException {
    return new Child(
        directory,
        environment,
        home.resolve("bin/spark-submit"),
        "--master",
        url,
        "--conf spark.ui.enabled=false --executor-cores 1 --total-executor-cores",
        workFolders.size(),
        "--conf spark.scheduler.minRegisteredResourcesRatio=1 --conf"
            + " spark.scheduler.maxRegisteredResourcesWaitingTime=5min",
        sparkOptions,
        Child.JAR,
        Run.words(command));
  }

  Run run(List<String> sparkOptions, Object... command) throws Exception {
    try (Child child = submit(sparkOptions, command)) {
      return child.finish();
    }
  }

  /** The state in which the latest driver in cluster mode ended, as the master has it. */
  String lastDriverState() throws IOException {
    return lastDriver().get("state").asText();
  }

  String lastDriverLog() throws IOException {
    String id = lastDriver().get("id").asText();
    return Files.readString(
        workFolders.stream()
            .map(work -> work.resolve(Path.of(id, "stderr")))
            .filter(Files::exists)
            .findFirst()
            .orElseThrow());
  }

  private JsonNode lastDriver() throws IOException {
    try (InputStream in = status.toURL().openStream()) {
      return new ObjectMapper()
          .readTree(in)
          .get("completeddrivers")
          .valueStream()
          .max(Comparator.comparing(driver -> driver.get("id").asText()))
          .orElseThrow();
    }
  }

  @Override
  public void close() {
    daemons.forEach(Child::close);
  }
}
