package softcluster.internal.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import softcluster.internal.data.Block;
import softcluster.internal.data.NumberedRows;
import softcluster.internal.data.Rows;
import softcluster.internal.fit.ClusterDescription;
import softcluster.internal.fit.ClusterProfiles;
import softcluster.internal.fit.FittedModel;
import softcluster.internal.fit.LongVectors;
import softcluster.internal.fit.Model;
import softcluster.internal.fit.Summary;
import softcluster.internal.index.Interpretation;
import softcluster.internal.method.Scores;
import softcluster.internal.method.Trait;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Words;

/** A fitted model, and the choice of what to show of it. */
record ReportData(
    Model model,
    Summary summary,
    Groups groups,
    int[] coordinates,
    RowSummary rowSummary,
    Rows rows) {
  private static final int LONGEST_TRAIT = 70;

  /** How much the clusters differ in each column of a matrix that has a row for each. */
  static double[] spreads(double[][] perCluster) {
    return Arrays.stream(Numbers.transpose(perCluster)).mapToDouble(ReportData::spread).toArray();
  }

  private static double spread(double[] values) {
    double mean = Numbers.mean(values);
    return Numbers.sum(Numbers.map(values, value -> (value - mean) * (value - mean)));
  }

  String variableName(int variable) {
    return Text.name(summary.variables().get(variable));
  }

  /**
   * A table with a line for each of these variables, whose cells are made from a cluster and a
   * variable.
   */
  Grid variableGrid(int[] variables, BiFunction<Integer, Integer, Grid.Cell> cell) {
    List<Grid.Line> lines = new ArrayList<>();
    for (int variable : variables) {
      List<Grid.Cell> cells = groups.perCluster(cluster -> cell.apply(cluster, variable));
      lines.add(new Grid.Line(variableName(variable), cells));
    }
    return Grid.byCluster("Variable", groups, lines);
  }

  ClusterDescription description(int cluster) {
    return requireNonNull(summary.descriptions()).get(cluster);
  }

  /** For any cluster, what sets it apart: first the variables, and then the carried columns. */
  IntFunction<List<String>> traits() {
    IntFunction<List<String>> distinctions =
        ClusterProfiles.distinctions(new FittedModel(model, summary));
    return cluster ->
        Stream.concat(distinctions.apply(cluster).stream(), description(cluster).phrases().stream())
            .map(trait -> Words.printable(trait, LONGEST_TRAIT))
            .toList();
  }

  /** Whether a variable has a name that says something, unlike an element of a long vector. */
  IntPredicate isNamed() {
    Predicate<String> isElement = LongVectors.elements(model.input());
    return variable -> !isElement.test(summary.variables().get(variable));
  }

  long scoredRows() {
    return summary.rows() - summary.skippedRows();
  }

  /** For each cluster its most typical row, or no values if it has no rows. It takes a pass. */
  double[][] typicalRows() {
    long[] numbers = new long[summary.k()];
    for (int cluster = 0; cluster < numbers.length; cluster++) {
      List<ClusterDescription.Example> typical = description(cluster).typical();
      numbers[cluster] = typical.isEmpty() ? 0 : typical.get(0).row();
    }
    Map<Long, double[]> found =
        NumberedRows.fetch(rows, "fetch the most typical rows", numbers, Block::row);
    double[] none = Numbers.filled(model.layout().columns().size(), Double.NaN);
    return Numbers.rows(numbers.length, cluster -> found.getOrDefault(numbers[cluster], none));
  }

  /**
   * Those of co-occurrence clustering are shares of the columns, and lie nowhere among the rows.
   */
  boolean prototypesArePoints() {
    return !model.resolved().method().traits().contains(Trait.SHARES_AS_PROTOTYPES);
  }

  /** Whether it is known how far each cluster lies from the centre. */
  boolean hasOffsets() {
    return summary.profiles() != null && prototypesArePoints();
  }

  /** What a row's grade is called. */
  String gradeName() {
    return model.resolved().method().outputKinds().contains(Scores.Kind.MEMBERSHIP)
        ? "membership"
        : "typicality";
  }

  /**
   * Each cluster's standard deviations from the centre as [cluster][variable]; 0 where not known.
   */
  double[][] offsets() {
    ClusterProfiles profiles = summary.profiles();
    List<String> variables = summary.variables();
    double[][] offsets = new double[summary.k()][variables.size()];
    if (profiles != null && hasOffsets()) {
      Map<String, Integer> places = new HashMap<>();
      profiles.names().forEach(name -> places.putIfAbsent(name, places.size()));
      int[] place = variables.stream().mapToInt(name -> places.getOrDefault(name, -1)).toArray();
      for (int cluster = 0; cluster < offsets.length; cluster++) {
        double[] known = profiles.offsets()[cluster];
        Arrays.setAll(offsets[cluster], at -> place[at] < 0 ? 0 : known[place[at]]);
      }
    }
    return offsets;
  }

  /** The admitted variables that do most to separate the clusters, in the input's order. */
  int[] leadingVariables(int most, IntPredicate admitted) {
    Interpretation interpretation = summary.interpretation();
    Map<String, double[]> indices = interpretation == null ? null : interpretation.variables();
    double[] importance = indices == null ? spreads(offsets()) : requireNonNull(indices.get("CTR"));
    return Ranking.topInOrder(importance, most, admitted.and(isNamed()));
  }
}
