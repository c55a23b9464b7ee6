package softcluster.benchmark;

import java.util.Random;
import java.util.stream.Collectors;
import softcluster.internal.data.Words;
import softcluster.internal.fit.Fitter;
import softcluster.internal.fit.Summary;

/** How many passes over all rows a fit takes. */
final class Convergence {
  private static final int STARTS = 3;

  private Convergence() {}

  static void passes() {
    try (var work = new Workload(1 << 20, 4, 8)) {
      Benchmark.table(
          "Passes over all rows to converge, 2^20 rows x 4 in 8 overlapping groups",
          "Start",
          "Passes",
          "Objective",
          "Times the default's passes");
      Summary usual = new Fitter(work.plan("m=2")).fit(work.rows, work.layout).summary();
      Benchmark.row(
          "The default: restarts on a sample, then SQUAREM",
          usual.run().passes(),
          Words.digits(usual.objective(), 8),
          "");
      for (int start = 0; start < STARTS; start++) {
        String rows =
            new Random(start)
                .ints(8, 1, 1 << 20)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(","));
        Summary cold =
            new Fitter(work.plan("m=2 accelerate=false maxIter=5000 initRows=" + rows))
                .fit(work.rows, work.layout)
                .summary();
        Benchmark.row(
            "Random rows, --no-accelerate",
            cold.run().passes(),
            Words.digits(cold.objective(), 8),
            (double) cold.run().passes() / usual.run().passes());
      }
    }
  }
}
