package softcluster.benchmark;

import java.util.Random;
import java.util.stream.Collectors;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Rows;
import softcluster.internal.fit.Summary;
import softcluster.internal.util.Words;

/** How many passes over all rows a fit takes. */
final class Convergence {
  private static final int STARTS = 3;

  private Convergence() {}

  static void passes() {
    var data = new Factors(Iterations.VARIABLES, Iterations.K);
    compare(
        "2^20 rows x 32 in 16 overlapping groups",
        data.inMemory(Iterations.ROWS, 4),
        data.layout(),
        Iterations.K);
    try (var work = new Workload(Iterations.ROWS, 4, 8)) {
      compare("2^20 rows x 4 in 8 groups that are almost one cloud", work.rows, work.layout, 8);
    }
  }

  private static void compare(String data, Rows rows, Layout layout, int k) {
    Benchmark.table(
        "Passes over all rows to converge, " + data,
        "Start",
        "Passes",
        "Objective",
        "Times the default's passes");
    Summary usual = Workload.fit(rows, layout, k, "m=2");
    Benchmark.row(
        "The default: a search on a sample, then SQUAREM",
        usual.run().passes(),
        Words.digits(usual.objective(), 8),
        "");
    for (int start = 0; start < STARTS; start++) {
      String first =
          new Random(start)
              .ints(k, 1, Iterations.ROWS)
              .mapToObj(Integer::toString)
              .collect(Collectors.joining(","));
      Summary cold =
          Workload.fit(rows, layout, k, "m=2 accelerate=false maxIter=5000 initRows=" + first);
      Benchmark.row(
          "Random rows, --no-accelerate",
          cold.run().passes(),
          Words.digits(cold.objective(), 8),
          (double) cold.run().passes() / usual.run().passes());
    }
  }
}
