package softcluster.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Block;
import softcluster.internal.fit.Predictor;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Scorer;
import softcluster.internal.method.Scores;
import softcluster.internal.method.categorical.Indicators;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SeededHash;

/**
 * The report's one pass over the rows.
 *
 * @param coordinates those that the sample keeps
 * @param hasId whether a row's first carried cell is its name
 * @param memberChances for each cluster, the chance that a row of it is drawn to describe it
 * @param countsLabels false if there are no labels, or too many to count
 */
record RowPass(
    Predictor predictor,
    Groups groups,
    int[] coordinates,
    boolean hasId,
    List<CarriedColumn> columns,
    double[] memberChances,
    boolean countsLabels,
    long seed)
    implements Aggregation<RowSummary> {
  private static final int SAMPLE_ROWS = 1500;

  /** A small group is drawn more densely, to about this many rows, so that it can be seen. */
  private static final int LEAST_GROUP_ROWS = 25;

  @Override
  public String purpose() {
    return "gather rows for the report";
  }

  @Override
  public Accumulator<RowSummary> start() {
    return new Gatherer();
  }

  @Override
  public RowSummary merge(RowSummary earlier, RowSummary later) {
    return earlier.add(later);
  }

  private final class Gatherer implements Accumulator<RowSummary> {
    private final UnaryOperator<Block> encoder = predictor.encoding().encoder();
    private final Tile tile = new Tile(Kernels.Choice.FASTEST.kernel(), predictor.scaler());
    private final Scorer scorer = predictor.method().scorer(tile, predictor.state());
    private final boolean hasMemberships =
        predictor.method().outputKinds().contains(Scores.Kind.MEMBERSHIP);
    private final RowSummary rowSummary =
        new RowSummary(
            groups,
            predictor.encoding() instanceof Indicators ? predictor.scaler().dimensions() : 0);
    private final double[] chances = Numbers.vector(groups.count(), this::chance);

    private double chance(int group) {
      return Math.max(
          (double) SAMPLE_ROWS / Arrays.stream(groups.sizes()).sum(),
          (double) LEAST_GROUP_ROWS / groups.sizes()[group]);
    }

    @Override
    public void add(Block block, long position) {
      tile.load(encoder.apply(block), position);
      var scored = new ScoredBlock(block, position, scorer.score(), hasMemberships, hasId, columns);
      for (int row = 0; row < block.rows(); row++) {
        if (!block.isSkipped(row)) {
          scored.moveTo(row);
          int group = groups.numberOf(scored.cluster());
          count(scored, group, row, block.label(row));
          shortlist(scored);
          int cluster = scored.cluster();
          double draw = SeededHash.uniform(seed, position + row);
          if (cluster != Scores.OUTLIER && draw < memberChances[cluster]) {
            rowSummary.members.add(scored.asMember(1 / memberChances[cluster]));
          }
          if (draw < chances[group]) {
            draw(scored, row);
          }
        }
      }
    }

    private void count(ScoredBlock scored, int group, int row, @Nullable String label) {
      rowSummary
          .grades[group][Math.min(RowSummary.BINS - 1, (int) (scored.grade() * RowSummary.BINS))]++;
      if (countsLabels && label != null && scored.cluster() != Scores.OUTLIER) {
        rowSummary.countsOf(label)[group]++;
      }
      for (int at = 0; groups.isFeatured(group) && at < rowSummary.sums[group].length; at++) {
        rowSummary.sums[group][at] += tile.column(at)[row];
      }
    }

    /** Costs break the ties, which are all there is to go by when memberships are 0 or 1. */
    private void shortlist(ScoredBlock scored) {
      if (scored.cluster() != Scores.OUTLIER) {
        scored.offerTo(rowSummary.typicalOf(scored.cluster()), -scored.grade(), scored.cost());
        if (rowSummary.ambiguous.admits(scored.lead(), Double.NEGATIVE_INFINITY, 0)) {
          scored.offerTo(rowSummary.ambiguous, scored.lead(), scored.costLead());
        }
      }
    }

    private void draw(ScoredBlock scored, int row) {
      rowSummary.sample.add(
          new RowSummary.Drawn(
              scored.describe(),
              Numbers.vector(coordinates.length, at -> tile.value(row, coordinates[at]))));
    }

    @Override
    public RowSummary finish() {
      return rowSummary;
    }
  }
}
