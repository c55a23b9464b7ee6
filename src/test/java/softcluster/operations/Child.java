package softcluster.operations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import softcluster.testing.Run;

/** A process that a test started. Closing it ends it, and all that it started in turn. */
final class Child implements AutoCloseable {
  static final Path JAR = Path.of("target/softcluster.jar").toAbsolutePath();
  static final Path LAUNCHER = Path.of("scripts/softcluster").toAbsolutePath();
  static final Path JDK = Path.of(System.getProperty("java.home"));

  /** With these a JVM of Spark takes half the processor time. Those that it starts inherit them. */
  static final String SHORT_LIVED =
      options("conf/command.options") + " " + options("src/test/jvm.options");

  /** The vector kernel needs the optimising compiler, which those options turn off. */
  static final String FULL_COMPILER = "-XX:TieredStopAtLevel=4";

  /** Only a hang takes this long. */
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  private final Process process;
  private final Path out;
  private final Path err;

  /** Starts a command in a directory, which also gets its logs. Arguments are as for Run. */
  Child(Path directory, Map<String, ?> environment, Object... command) throws IOException {
    out = Files.createTempFile(directory, "process", ".out");
    err = Files.createTempFile(directory, "process", ".err");
    var builder =
        new ProcessBuilder(Run.words(command))
            .directory(directory.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    // The developer's own cluster must not take part.
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("(SPARK|HADOOP|YARN)_.*|JAVA_OPTS|CLASSPATH"));
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    builder.environment().put("SPARK_LOCAL_DIRS", directory.toString());
    builder.environment().put("JAVA_HOME", JDK.toString());
    builder
        .environment()
        .put("JAVA_TOOL_OPTIONS", SHORT_LIVED + recordedClasses(environment.get("SPARK_HOME")));
    environment.forEach((name, value) -> builder.environment().put(name, value.toString()));
    process = builder.start();
  }

  /** scripts/test records the classes of each distribution, which halves the start of its JVMs. */
  static String recordedClasses(Object home) {
    return home == null ? "" : " -XX:SharedArchiveFile=" + home + "/classes.jsa";
  }

  private static String options(String file) {
    try (Stream<String> lines = Files.lines(Path.of(file))) {
      return lines.filter(line -> line.startsWith("-")).collect(Collectors.joining(" "));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs a command to its end. */
  static Run run(Path directory, Map<String, ?> environment, Object... command) throws Exception {
    try (var child = new Child(directory, environment, command)) {
      return child.finish();
    }
  }

  /** Where the test classes are, for the class path of another JVM. */
  static Path testClasses() {
    return Path.of(
        URI.create(Child.class.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  Run finish() throws Exception {
    assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
        .as("ended: %s", read(err))
        .isTrue();
    return new Run(process.exitValue(), read(out), read(err));
  }

  /** Waits for something that this process must bring about before it ends. */
  void await(String what, Callable<Boolean> condition) throws Exception {
    Instant deadline = Instant.now().plus(PATIENCE);
    for (boolean hopeful = true; !condition.call(); Thread.sleep(20)) {
      assertThat(hopeful).withFailMessage("Waited in vain for %s:%n%s", what, read(err)).isTrue();
      hopeful = process.isAlive() && Instant.now().isBefore(deadline);
    }
  }

  /** Waits for a pattern in the log, and returns its first group. */
  String awaitLog(String regex) throws Exception {
    Pattern pattern = Pattern.compile(regex);
    await(regex, () -> pattern.matcher(read(err)).find());
    return pattern.matcher(read(err)).results().findFirst().orElseThrow().group(1);
  }

  private static String read(Path log) throws IOException {
    return new String(Files.readAllBytes(log), UTF_8);
  }

  /** Sends SIGTERM. */
  Run terminate() throws Exception {
    process.destroy();
    return finish();
  }

  /** Sends SIGKILL. */
  Run kill() throws Exception {
    process.destroyForcibly();
    return finish();
  }

  boolean hasDescendants() {
    return !running().isEmpty();
  }

  /** Spark's start script can leave a zombie, which has no command. */
  private List<ProcessHandle> running() {
    return process.descendants().filter(child -> child.info().command().isPresent()).toList();
  }

  /** Sends SIGKILL to what this process started, and tells how many there were. */
  int killDescendants() {
    return killAll(running());
  }

  private static int killAll(List<ProcessHandle> processes) {
    processes.forEach(ProcessHandle::destroyForcibly);
    return processes.size();
  }

  @Override
  public void close() {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    killAll(descendants);
  }
}
