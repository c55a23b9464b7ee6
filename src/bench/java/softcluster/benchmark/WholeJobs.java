package softcluster.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import softcluster.internal.util.Numbers;

/** Whole commands, each in a process of its own. */
final class WholeJobs {
  private WholeJobs() {}

  static void growth() throws IOException {
    try (var jobs = new Workspace()) {
      jobs.softcluster("", "generate --rows 100000 --variables 8 -k 5 --output small.csv");
      jobs.softcluster("", "generate --rows 1000000 --variables 8 -k 5 --output large.csv");
      Benchmark.table(
          "Whole commands in a 2 GB heap, on 8 numbers and (for k-prototypes) a category",
          "Method",
          "100,000 rows, s",
          "1,000,000 rows, s",
          "Ratio");
      for (String method : List.of("k-prototypes", "relational")) {
        double small =
            jobs.softcluster(
                "-Xmx2g", "fit small.csv -k 5 --method " + method + " --output out --overwrite");
        double large =
            jobs.softcluster(
                "-Xmx2g", "fit large.csv -k 5 --method " + method + " --output out --overwrite");
        Benchmark.row(method, small, large, large / small);
      }
    }
  }

  /** Data that does not fit in the heap, and data that fits only because it stays sparse. */
  static void memory() throws IOException {
    try (var jobs = new Workspace()) {
      Benchmark.table("Whole commands in a small heap", "Data", "Heap", "s", "Times the first");
      jobs.softcluster("", "generate --rows 2000000 --variables 16 -k 5 --output small.parquet");
      jobs.softcluster("", "generate --rows 20000000 --variables 16 -k 5 --output large.parquet");
      String rest = ".parquet -k 5 --output out --overwrite";
      double small = jobs.softcluster("-Xmx1536m", "fit small" + rest);
      Benchmark.row("2,000,000 x 16, Parquet to Parquet", "1.5 GB", small, "");
      double large = jobs.softcluster("-Xmx1536m", "fit large" + rest);
      Benchmark.row("20,000,000 x 16, Parquet to Parquet", "1.5 GB", large, large / small);
      double scattered = jobs.softcluster("-Xmx1536m", "fit small" + rest + " --partitions 2000");
      Benchmark.row("2,000,000 x 16 in 2,000 partitions", "1.5 GB", scattered, scattered / small);
      writeTopics(jobs.file("topics.libsvm"));
      Benchmark.row(
          "200,000 x 100,000 at 0.05%, LIBSVM",
          "2 GB",
          jobs.softcluster(
              "-Xmx2g", "fit topics.libsvm -k 4 -m 1.1 --scale none --output out --overwrite"),
          "");
    }
  }

  /** Each row has 50 counts: 30 of the 60 words of its topic, and 20 of the rest. */
  private static void writeTopics(Path file) throws IOException {
    var random = new Random(1);
    Stream<CharSequence> lines =
        IntStream.range(0, 200_000)
            .mapToObj(
                row ->
                    row % 4
                        + IntStream.concat(
                                random
                                    .ints(0, 60)
                                    .distinct()
                                    .limit(30)
                                    .map(word -> 1 + row % 4 * 60 + word),
                                random.ints(241, 100_001).distinct().limit(20))
                            .sorted()
                            .mapToObj(word -> " " + word + ":" + (1 + word % 3))
                            .collect(Collectors.joining()));
    Files.write(file, lines.toList());
  }

  static void commands() throws IOException {
    try (var jobs = new Workspace()) {
      Files.copy(Workspace.ROOT.resolve("data-samples/iris.csv"), jobs.file("iris.csv"));
      jobs.softcluster("", "generate --rows 1000000 --variables 8 -k 5 --output large.csv");
      Benchmark.table("Whole commands", "Command", "s", "Against", "s", "Ratio");
      compare(
          jobs,
          "iris in process",
          "fit iris.csv -k 3",
          "with --master",
          "fit iris.csv -k 3 --master local[*]");
      compare(jobs, "1,000,000 x 8, k = 2..10", "fit large.csv", "k = 5", "fit large.csv -k 5");
    }
  }

  /** Two tables with as many cells, of which one has the shape of a study of genes. */
  static void wideAndTall() throws IOException {
    try (var jobs = new Workspace()) {
      new Factors(50_000, 3).writeCsv(60, jobs.file("wide.csv"));
      new Factors(60, 3).writeCsv(50_000, jobs.file("tall.csv"));
      Benchmark.table("60 rows of 50,000 variables", "Command", "s", "Against", "s", "Ratio");
      for (String options : List.of("-k 3", "-k 2..10", "--method auto", "-k 3 --method frfcm")) {
        compare(
            jobs,
            options,
            "fit wide.csv " + options,
            "50,000 rows of 60",
            "fit tall.csv " + options);
      }
    }
  }

  private static void compare(
      Workspace jobs, String title, String command, String otherTitle, String other) {
    double[][] times =
        Numbers.transpose(
            Numbers.matrix(
                3,
                2,
                (run, which) ->
                    jobs.softcluster(
                        "", (which == 0 ? command : other) + " --output out --overwrite")));
    Benchmark.row(
        title,
        Benchmark.median(times[0]),
        otherTitle,
        Benchmark.median(times[1]),
        Benchmark.median(times[0]) / Benchmark.median(times[1]));
  }
}
