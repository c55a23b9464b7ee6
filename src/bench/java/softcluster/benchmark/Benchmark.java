package softcluster.benchmark;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Words;

/** The suites of scripts/benchmark. Every figure is set against another from the same run. */
public final class Benchmark {
  private static final List<String> USUAL = List.of("jobs", "iteration", "wide");

  private Benchmark() {}

  public static void main(String[] arguments) throws Exception {
    Map<String, Suite> suites = new LinkedHashMap<>();
    suites.put("jobs", FileToFile::tall);
    suites.put("wide", Iterations::againstNumpy);
    suites.put("iteration", Iterations::againstMllib);
    suites.put("methods", Iterations::ofEachMethod);
    suites.put("mixture", Iterations::againstMixture);
    suites.put("auto", AutoChoice::quality);
    suites.put("auto-cost", AutoChoice::cost);
    suites.put("shapes", Iterations::ofEachShape);
    suites.put("peak", Hardware::shareOfPeak);
    suites.put("256", Hardware::with256Bits);
    suites.put("model", CostModel::check);
    suites.put("serving", Serving::run);
    suites.put("transform", Transforms::run);
    suites.put("embeddings", FileToFile::embeddings);
    suites.put("thousand", FileToFile::thousandClusters);
    suites.put("brain", FileToFile::brain);
    suites.put("raster", FileToFile::raster);
    suites.put("groups", FileToFile::groups);
    suites.put("sizes", FileToFile::boundedSizes);
    suites.put("peers", Peers::run);
    suites.put("estimator", Peers::fromPython);
    suites.put("passes", Convergence::passes);
    suites.put("scale", WholeJobs::growth);
    suites.put("memory", WholeJobs::memory);
    suites.put("genes", WholeJobs::wideAndTall);
    suites.put("commands", WholeJobs::commands);
    List<String> chosen =
        arguments.length == 0
            ? USUAL
            : List.of(arguments).equals(List.of("all"))
                ? List.copyOf(suites.keySet())
                : List.of(arguments);
    if (!suites.keySet().containsAll(chosen)) {
      System.err.println(
          "Usage: scripts/benchmark [all | " + String.join(" | ", suites.keySet()) + "]...");
      System.exit(2);
    }
    System.out.printf(
        "Java %s, %d cores, %d doubles to a vector%n",
        Runtime.version().feature(),
        Runtime.getRuntime().availableProcessors(),
        Kernels.Choice.FASTEST.kernel().lanes());
    for (String name : chosen) {
      suites.get(name).run();
    }
    Workload.stopSpark();
  }

  private interface Suite {
    void run() throws Exception;
  }

  static void table(String title, String... headings) {
    System.out.printf("%n%s%n%n", title);
    row((Object[]) headings);
    System.out.println("|---".repeat(headings.length) + "|");
  }

  static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells)
            .map(cell -> cell instanceof Double number ? Words.digits(number, 3) : cell.toString())
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  static double seconds(Runnable work) {
    long began = System.nanoTime();
    work.run();
    return (System.nanoTime() - began) / 1e9;
  }

  static double medianSeconds(int runs, Runnable work) {
    return median(Numbers.vector(runs, run -> seconds(work)));
  }

  static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
