package softcluster.reproduce;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import softcluster.internal.data.Missing;
import softcluster.internal.fit.FittedModel;
import softcluster.internal.fit.Predictor;
import softcluster.internal.fit.Summary;
import softcluster.internal.fit.VectorPredictor;
import softcluster.internal.util.Numbers;

/**
 * A fit's figures in the papers' terms. The papers' clusters are numbered arbitrarily, so a cluster
 * is named here by its rank: 0 for the one whose prototype is least in the last column.
 */
record Outcome(FittedModel fitted) {
  Summary summary() {
    return fitted.summary();
  }

  /** Each row's highest membership. */
  DoubleStream topMemberships(DataSet data) {
    Predictor predictor = fitted.model().predictor();
    int output =
        predictor.outputs().stream().map(Predictor.Output::name).toList().indexOf("membership");
    return Arrays.stream(data.rows())
        .mapToDouble(
            row ->
                Numbers.max(
                    new VectorPredictor(fitted.model())
                        .<double[]>score(
                            row, Missing.PARTIAL, session -> session.result(0, output))));
  }

  double agreement(String index) {
    return summary().agreement().get(index);
  }

  double errorRate() {
    return agreement("errorRate");
  }

  double accuracy() {
    return 1 - errorRate();
  }

  double explained() {
    return summary().interpretation().explained();
  }

  /** The variables' weights in one cluster. */
  double[] weights(int rank) {
    return summary().weights()[cluster(rank)];
  }

  /** COR or CTR of every variable, in percent. */
  double[] ofVariables(String index) {
    return Numbers.map(summary().interpretation().variables().get(index), share -> 100 * share);
  }

  /** A cluster's size, and its shares of T, B and J. */
  double[] ofCluster(int rank) {
    int cluster = cluster(rank);
    Map<String, double[]> shares = summary().interpretation().clusters();
    return new double[] {
      (double) summary().sizes()[cluster],
      shares.get("T")[cluster],
      shares.get("B")[cluster],
      shares.get("J")[cluster]
    };
  }

  /** COR, CTR and CE of one variable in one cluster, in percent. */
  double[] ofCell(int rank, int variable) {
    Map<String, double[][]> cells = summary().interpretation().cells();
    return Stream.of("COR", "CTR", "CE")
        .mapToDouble(index -> 100 * cells.get(index)[cluster(rank)][variable])
        .toArray();
  }

  private int cluster(int rank) {
    double[] last = Numbers.transpose(summary().prototypes())[summary().columns().size() - 1];
    return IntStream.range(0, last.length)
        .boxed()
        .sorted(Comparator.comparingDouble(cluster -> last[cluster]))
        .toList()
        .get(rank);
  }
}
