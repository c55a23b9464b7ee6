package softcluster.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import softcluster.internal.data.Numbers;
import softcluster.internal.data.Words;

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

  /** Data that does not fit in the heap, and data that fits only because it stays sparse. */
  static void memory() throws IOException {
    try (var jobs = new WholeJobs()) {
      Benchmark.table("Whole commands in a small heap", "Data", "Heap", "s");
      for (int rows : new int[] {2_000_000, 20_000_000}) {
        jobs.run(
            "", "generate --rows " + rows + " --variables 16 -k 5 --output " + rows + ".parquet");
        Benchmark.row(
            Words.count(rows) + " x 16, Parquet to Parquet",
            "1.5 GB",
            jobs.run("-Xmx1536m", "fit " + rows + ".parquet -k 5 --output out --overwrite"));
      }
      jobs.writeTopics("topics.libsvm");
      Benchmark.row(
          "200,000 x 100,000 at 0.05%, LIBSVM",
          "2 GB", jobs.run("-Xmx2g", "fit topics.libsvm -k 4 -m 1.05 --output out --overwrite"));
    }
  }

  /** Each row has 50 counts: 20 of the 200 words of its topic, and 30 of the rest. */
  private void writeTopics(String name) throws IOException {
    var random = new Random(1);
    Stream<CharSequence> lines =
        IntStream.range(0, 200_000)
            .mapToObj(
                row ->
                    row % 4
                        + IntStream.concat(
                                random
                                    .ints(0, 200)
                                    .distinct()
                                    .limit(20)
                                    .map(word -> 1 + row % 4 * 200 + word),
                                random.ints(801, 100_001).distinct().limit(30))
                            .sorted()
                            .mapToObj(word -> " " + word + ":" + (1 + word % 3))
                            .collect(Collectors.joining()));
    Files.write(folder.resolve(name), lines.toList());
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
