package softcluster.benchmark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A temporary folder, and whole processes that run in it. */
final class Workspace implements AutoCloseable {
  static final Path ROOT = Path.of(System.getProperty("softcluster.root", ".")).toAbsolutePath();

  private final Path folder = Files.createTempDirectory("softcluster-benchmark");

  /** How long a process took, its peak of resident memory where Linux tells it, and its output. */
  record Run(double seconds, double gigabytes, String output) {}

  Workspace() throws IOException {}

  Path file(String name) {
    return folder.resolve(name);
  }

  /** The seconds that a softcluster command takes. */
  double softcluster(String javaOptions, String arguments) {
    return command(javaOptions, arguments).seconds;
  }

  Run command(String javaOptions, String arguments) {
    return run(javaOptions, arguments, ROOT.resolve("scripts/softcluster"));
  }

  /** Runs one of the benchmark's scripts in the environment that holds the peers. */
  Run python(String script, String arguments) {
    return run(
        "",
        arguments,
        Path.of(requireNonNull(System.getenv("SOFTCLUSTER_PEERS")), "bin", "python"),
        ROOT.resolve("src/bench/python").resolve(script));
  }

  /** Runs a class in a JVM with the options and the class path of this one. */
  Run java(Class<?> main, String arguments) {
    List<String> words = new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
    words.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName(), arguments));
    return run(
        "", String.join(" ", words), Path.of(System.getProperty("java.home"), "bin", "java"));
  }

  Run run(String javaOptions, String arguments, Path... program) {
    var builder =
        new ProcessBuilder(
                Stream.concat(
                        Stream.of(program).map(Path::toString), Stream.of(arguments.split(" ")))
                    .toList())
            .directory(folder.toFile())
            .redirectOutput(file("output").toFile())
            .redirectError(file("errors").toFile());
    builder.environment().put("JAVA_OPTS", javaOptions);
    try {
      long began = System.nanoTime();
      Process process = builder.start();
      double peak = 0;
      while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
        peak = Math.max(peak, peakGigabytes(process));
      }
      if (process.exitValue() != 0) {
        throw new IllegalStateException(arguments + " failed: " + Files.readString(file("errors")));
      }
      return new Run((System.nanoTime() - began) / 1e9, peak, Files.readString(file("output")));
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static double peakGigabytes(Process process) {
    try {
      Matcher peak =
          Pattern.compile("VmHWM:\\s*(\\d+) kB")
              .matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
      return peak.find() ? Long.parseLong(peak.group(1)) * 1024 / 1e9 : 0;
    } catch (IOException endedOrNotLinux) {
      return 0;
    }
  }

  @Override
  public void close() throws IOException {
    org.apache.commons.io.FileUtils.deleteDirectory(folder.toFile());
  }
}
