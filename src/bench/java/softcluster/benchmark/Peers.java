package softcluster.benchmark;

import static softcluster.benchmark.Iterations.K;
import static softcluster.benchmark.Iterations.ROWS;
import static softcluster.benchmark.Iterations.VARIABLES;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import softcluster.internal.data.Rows;
import softcluster.internal.fit.Summary;
import softcluster.internal.util.Json;

/** Whole fits, against scikit-fuzzy and pandas. */
final class Peers {
  private static final double SAME_OBJECTIVE = 1e-6;

  private Peers() {}

  static void run() throws IOException {
    var data = new Factors(VARIABLES, K);
    try (var workspace = new Workspace()) {
      data.writeCsv(ROWS, workspace.file("rows.csv"));
      JsonNode count = Json.parse(workspace.python("peer.py", "count rows.csv " + K).output());
      int iterations = count.path("iterations").asInt();
      double limit = count.path("limit").asDouble();
      Workspace.Run theirs =
          workspace.python("peer.py", "fit rows.csv " + K + " " + iterations + " theirs.csv");
      double theirFit = Json.parse(theirs.output()).path("seconds").asDouble();

      Benchmark.table(
          "Whole fits, 2^20 rows x 32, k = 16, m = 2; cmeans is stopped after the "
              + iterations
              + " iterations that it needs",
          "What",
          "Ours, s",
          "Peer, s",
          "Times as fast",
          "Our objective over the peer's limit, less 1");
      Rows rows = data.inMemory(ROWS, 4);
      Supplier<Summary> fit = () -> Workload.fit(rows, data.layout(), K, "m=2 scale=none");
      double objective = fit.get().objective();
      double ours = Benchmark.medianSeconds(3, () -> Objects.requireNonNull(fit.get()));
      compare("Data in memory", ours, theirFit, objective / limit);

      // The launcher's first run after a build records its classes.
      workspace.softcluster("", "--version");
      double whole =
          workspace.softcluster("", "fit rows.csv -k " + K + " -m 2 --scale none --output ours");
      JsonNode summary = Json.parse(Files.readString(workspace.file("ours/summary.json")));
      compare(
          "CSV to memberships on disk, whole process",
          whole,
          theirs.seconds(),
          summary.path("objective").asDouble() / limit);
    }
  }

  /** The scikit-learn estimator, which is timed where it is called. */
  static void fromPython() throws IOException {
    try (var workspace = new Workspace()) {
      Benchmark.table(
          "The scikit-learn estimator", "What", "Ours, ms", "Peer, ms", "Times as fast");
      System.out.print(workspace.python("estimator.py", "").output());
    }
  }

  private static void compare(String title, double ours, double theirs, double objectiveRatio) {
    Benchmark.row(
        title,
        ours,
        theirs,
        objectiveRatio <= 1 + SAME_OBJECTIVE ? theirs / ours : "a worse objective",
        String.format(Locale.ROOT, "%.0e", objectiveRatio - 1));
  }
}
