package softcluster.operations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.NodeReport;
import org.apache.hadoop.yarn.api.records.YarnApplicationState;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import softcluster.testing.Run;

/** A MiniYARNCluster on loopback, with the configuration that a site gives its users. */
final class Yarn implements AutoCloseable {
  static final String LOOPBACK = "127.0.0.1";

  private static final Set<YarnApplicationState> ENDED =
      Set.of(
          YarnApplicationState.FINISHED, YarnApplicationState.FAILED, YarnApplicationState.KILLED);

  private final Path directory;
  private final Path site;
  private final String javaOptions;
  private final Child daemons;
  private final YarnClient client = YarnClient.createYarnClient();

  Yarn(Path directory) throws Exception {
    this.directory = directory;
    site = Files.createDirectory(directory.resolve("site"));
    // Hadoop turns addresses into names and back. With this file both ways end at the loopback
    // address, and no name server is asked.
    Path hosts =
        Files.writeString(
            directory.resolve("hosts"),
            String.join(
                " ", LOOPBACK, LOOPBACK, "localhost", InetAddress.getLocalHost().getHostName()));
    javaOptions =
        Child.SHORT_LIVED + " -Djava.net.preferIPv4Stack=true" + " -Djdk.net.hosts.file=" + hosts;
    Path addresses = site.resolve("yarn-site.xml");
    daemons =
        new Child(
            directory,
            Map.of(
                "JAVA_TOOL_OPTIONS",
                javaOptions,
                "CLASSPATH",
                System.getProperty("java.class.path")),
            Child.JDK.resolve("bin/java"),
            List.of("@" + Path.of("conf/jvm.options").toAbsolutePath()),
            YarnDaemons.class.getName(),
            addresses);
    try {
      daemons.awaitLog("(" + YarnDaemons.READY + ")");
      var settings = new YarnConfiguration();
      settings.addResource(addresses.toUri().toURL());
      assertThat(
              List.of(
                  YarnConfiguration.RM_ADDRESS,
                  YarnConfiguration.RM_SCHEDULER_ADDRESS,
                  YarnConfiguration.RM_WEBAPP_ADDRESS))
          .map(settings::get)
          .allMatch(address -> address.startsWith(LOOPBACK + ":"));
      client.init(settings);
      client.start();
      assertThat(client.getNodeReports())
          .map(NodeReport::getNodeId)
          .map(node -> node.getHost())
          .containsExactly(LOOPBACK);
    } catch (Exception | AssertionError e) {
      close();
      throw e;
    }
  }

  /** Where spark-submit puts each application's files. */
  Path staging() {
    return directory.resolve("staging");
  }

  /** Runs the real spark-submit. All that it needs to reach this cluster is in the site's files. */
  Run submit(Distribution spark, String mode, List<String> sparkOptions, Object... command)
      throws Exception {
    return run(
        spark,
        spark.home().resolve("bin/spark-submit"),
        mode,
        Run.words(sparkOptions, Child.JAR, Run.words(command)));
  }

  /** Runs spark-submit, or a program that takes its options, against this cluster. */
  Run run(Distribution spark, Path program, String mode, List<String> arguments) throws Exception {
    String options = javaOptions + Child.recordedClasses(spark.home());
    return Child.run(
        directory,
        Map.of(
            "SPARK_HOME", spark.home(),
            "HADOOP_CONF_DIR", site,
            "SPARK_LOCAL_HOSTNAME", LOOPBACK,
            "JAVA_TOOL_OPTIONS", options),
        program,
        "--properties-file",
        sparkDefaults(spark, options),
        "--master yarn --deploy-mode",
        mode,
        arguments);
  }

  private Path sparkDefaults(Distribution spark, String options) throws IOException {
    // The recorded classes suit only a class path that begins as theirs did.
    String recorded = Files.readString(spark.home().resolve("classes.path")).strip();
    var text =
        new StringBuilder(
            """
            spark.yarn.jars local:%s/jars/*
            spark.yarn.stagingDir file:%s
            spark.yarn.am.waitTime 10min
            spark.yarn.report.interval 200ms
            spark.scheduler.minRegisteredResourcesRatio 0
            spark.ui.enabled false
            spark.executor.instances 1
            spark.driver.extraClassPath %3$s
            spark.executor.extraClassPath %3$s
            """
                .formatted(spark.home(), staging(), recorded));
    for (String prefix : List.of("spark.yarn.appMasterEnv.", "spark.executorEnv.")) {
      Map.of(
              "SPARK_LOCAL_IP", LOOPBACK,
              "SPARK_LOCAL_HOSTNAME", LOOPBACK,
              "JAVA_TOOL_OPTIONS", options)
          .forEach((name, value) -> text.append(prefix + name + " " + value + "\n"));
    }
    return Files.writeString(site.resolve("spark-defaults.conf"), text);
  }

  /** The latest application as the resource manager has it, once it has ended. */
  ApplicationReport lastApplication() throws Exception {
    daemons.await("the application's end", () -> ENDED.contains(last().getYarnApplicationState()));
    return last();
  }

  private ApplicationReport last() throws Exception {
    return client.getApplications().stream()
        .max(Comparator.comparing(ApplicationReport::getApplicationId))
        .orElseThrow();
  }

  /** Waits until no container is left. */
  void awaitIdle() throws Exception {
    daemons.await("the containers' end", () -> !daemons.hasDescendants());
  }

  @Override
  public void close() {
    client.stop();
    daemons.close();
  }
}
