package softcluster.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import softcluster.internal.data.Numbers;

/** Whole commands, each in a process of its own. */
final class WholeJobs implements AutoCloseable {
  private static final Path ROOT = Path.of(System.getProperty("softcluster.root", "."));

  private final Path folder = Files.createTempDirectory("softcluster-benchmark");

  private WholeJobs() throws IOException {}

  static void growth() throws IOException {
    try (var jobs = new WholeJobs()) {
      jobs.run("", "generate --rows 100000 --variables 8 -k 5 --output small.csv");
      jobs.run("", "generate --rows 1000000 --variables 8 -k 5 --output large.csv");
      Benchmark.table(
          "Whole commands in a 2 GB heap, on 8 numbers and (for k-prototypes) a category",
          "Method",
          "100,000 rows, s",
          "1,000,000 rows, s",
          "Ratio");
      for (String method : List.of("k-prototypes", "relational")) {
        double small =
            jobs.run(
                "-Xmx2g", "fit small.csv -k 5 --method " + method + " --output out --overwrite");
        double large =
            jobs.run(
                "-Xmx2g", "fit large.csv -k 5 --method " + method + " --output out --overwrite");
        Benchmark.row(method, small, large, large / small);
      }
    }
  }

  static void commands() throws IOException {
    try (var jobs = new WholeJobs()) {
      Files.copy(ROOT.resolve("data-samples/iris.csv"), jobs.folder.resolve("iris.csv"));
      jobs.run("", "generate --rows 1000000 --variables 8 -k 5 --output large.csv");
      Benchmark.table("Whole commands", "Command", "s", "Against", "s", "Ratio");
      jobs.compare(
          "iris in process",
          "fit iris.csv -k 3",
          "with --master",
          "fit iris.csv -k 3 --master local[*]");
      jobs.compare("1,000,000 x 8, k = 2..10", "fit large.csv", "k = 5", "fit large.csv -k 5");
    }
  }

  private void compare(String title, String command, String otherTitle, String other) {
    double[][] times =
        Numbers.transpose(
            Numbers.matrix(
                3,
                2,
                (run, which) ->
                    run("", (which == 0 ? command : other) + " --output out --overwrite")));
    Benchmark.row(
        title,
        Benchmark.median(times[0]),
        otherTitle,
        Benchmark.median(times[1]),
        Benchmark.median(times[0]) / Benchmark.median(times[1]));
  }

  private double run(String javaOptions, String arguments) {
    Path log = folder.resolve("log");
    var builder =
        new ProcessBuilder(
                Stream.concat(
                        Stream.of(ROOT.resolve("scripts/softcluster").toAbsolutePath().toString()),
                        Stream.of(arguments.split(" ")))
                    .toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("JAVA_OPTS", javaOptions);
    return Benchmark.seconds(
        () -> {
          try {
            if (builder.start().waitFor() != 0) {
              throw new IllegalStateException(arguments + " failed: " + Files.readString(log));
            }
          } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
          }
        });
  }

  @Override
  public void close() throws IOException {
    org.apache.commons.io.FileUtils.deleteDirectory(folder.toFile());
  }
}
