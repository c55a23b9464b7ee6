package softcluster.internal.app;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Block;
import softcluster.internal.data.FieldType;
import softcluster.internal.data.Scaler;
import softcluster.internal.data.Values;
import softcluster.internal.fit.Predictor;
import softcluster.internal.index.CostDistribution;
import softcluster.internal.index.ScoredTile;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Scorer;
import softcluster.internal.method.Scores;
import softcluster.internal.schema.Field;
import softcluster.internal.util.Numbers;

/**
 * The columns that hold each row's results: its cluster and that one's name, the predictor's
 * outputs, and its least cost.
 *
 * @param names none if they are not wanted
 * @param costs those of the fit, as far as they are known; null if no costs are wanted
 */
public record ResultColumns(
    List<String> names,
    List<Predictor.Output> outputs,
    int top,
    Scaler scaler,
    @Nullable List<CostDistribution> costs)
    implements Serializable {
  /** Which results are wanted of any model. */
  public interface Choice extends Serializable {
    ResultColumns of(Predictor predictor);
  }

  /** Those of the file of memberships. */
  static Choice all(boolean withCosts) {
    return predictor ->
        new ResultColumns(
            predictor.names(),
            predictor.outputs(),
            predictor.top(),
            predictor.scaler(),
            withCosts ? predictor.costs() : null);
  }

  /** With top, all outputs but the noise are given by rank and not by cluster. */
  private boolean isRanked(Predictor.Output output) {
    return top > 0 && output.kind() != Scores.Kind.NOISE;
  }

  List<Field> fields() {
    List<Field> fields = new ArrayList<>(List.of(new Field("cluster", FieldType.INT)));
    if (!names.isEmpty()) {
      fields.add(new Field("cluster_name", FieldType.TEXT));
    }
    for (int rank = 1; rank <= top; rank++) {
      String prefix = "top_" + rank + "_";
      fields.add(new Field(prefix + "cluster", FieldType.INT));
      outputs.stream()
          .filter(this::isRanked)
          .forEach(output -> fields.add(new Field(prefix + output.name(), FieldType.DEGREE)));
    }
    outputs.stream()
        .filter(output -> !isRanked(output))
        .flatMap(output -> output.columns().stream())
        .forEach(name -> fields.add(new Field(name, FieldType.DEGREE)));
    if (costs != null) {
      fields.add(new Field("cost", FieldType.DOUBLE));
      fields.add(new Field("cost_percentile", FieldType.DOUBLE));
    }
    return fields;
  }

  /** The fields that are 0, and not empty, for a cluster that a row's model does not have. */
  Set<String> degreesByCluster() {
    return outputs.stream()
        .filter(output -> output.kind() != Scores.Kind.COST)
        .flatMap(output -> output.columns().stream())
        .collect(Collectors.toSet());
  }

  /** A tile's results, in the order of the fields. They are valid until the next is scored. */
  List<Values> values(ScoredTile scored, Scorer scorer) {
    List<Values> columns = new ArrayList<>();
    int rows = scored.rows();
    Scores scores = scored.scores();
    boolean[] skipped = scored.tile().block().skippedRows();
    Consumer<double[]> addDegrees =
        degrees -> columns.add(new Values.OfDoubles(FieldType.DEGREE, degrees, skipped));
    columns.add(clusters(scored.clusters(), skipped));
    if (!names.isEmpty()) {
      columns.add(names(scored));
    }
    for (int[] clusters : scores.ranked(rows, top)) {
      columns.add(clusters(clusters, skipped));
      for (Predictor.Output output : outputs) {
        if (isRanked(output)) {
          double[][] degrees = scores.byCluster(Objects.requireNonNull(output.kind()));
          addDegrees.accept(Numbers.vector(rows, row -> degrees[clusters[row]][row]));
        }
      }
    }
    boolean hasCells = false;
    for (Predictor.Output output : outputs) {
      Scores.Kind kind = output.kind();
      hasCells |= kind == null;
      if (kind != null && !isRanked(output)) {
        Arrays.asList(scores.byCluster(kind)).forEach(addDegrees);
      }
    }
    if (hasCells) {
      Arrays.stream(scorer.cells()).forEach(cells -> byInputVariable(cells).forEach(addDegrees));
    }
    if (costs != null) {
      addCosts(columns, scored, costs);
    }
    return columns;
  }

  private Values names(ScoredTile scored) {
    @Nullable Object[] cells = new Object[scored.rows()];
    for (int row = 0; row < cells.length; row++) {
      int cluster = scored.clusters()[row];
      cells[row] =
          cluster == Scores.OUTLIER || scored.tile().block().isSkipped(row)
              ? null
              : names.get(cluster);
    }
    return new Values.OfText(cells, cells.length);
  }

  private static void addCosts(
      List<Values> columns, ScoredTile scored, List<CostDistribution> ofFit) {
    double[] least = new double[scored.rows()];
    double[] percentiles = new double[least.length];
    boolean[] unknown = new boolean[least.length];
    Block block = scored.tile().block();
    for (int row = 0; row < least.length; row++) {
      int nearest = scored.scores().nearest(row);
      least[row] = scored.scores().costs()[nearest][row];
      percentiles[row] = CostDistribution.percentile(ofFit, nearest, least[row]);
      unknown[row] = block.isSkipped(row) || Double.isNaN(percentiles[row]);
    }
    columns.add(new Values.OfDoubles(FieldType.DOUBLE, least, block.skippedRows()));
    columns.add(new Values.OfDoubles(FieldType.DOUBLE, percentiles, unknown));
  }

  private static Values clusters(int[] clusters, boolean @Nullable [] skipped) {
    long[] numbers = new long[clusters.length];
    Arrays.setAll(numbers, row -> clusters[row]);
    return new Values.OfLongs(FieldType.INT, numbers, skipped);
  }

  /** Each cluster's cells in all of the input's variables, with 0 for those that were left out. */
  private Stream<double[]> byInputVariable(double[][] cells) {
    int kept = scaler.variables();
    double[] places = scaler.perInputVariable(Numbers.vector(kept, variable -> variable + 1));
    return IntStream.range(0, cells.length / kept)
        .boxed()
        .flatMap(
            cluster ->
                Arrays.stream(places)
                    .mapToObj(
                        place ->
                            place == 0 ? Tile.buffer() : cells[cluster * kept + (int) place - 1]));
  }
}
