package softcluster.internal.report;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Block;
import softcluster.internal.data.Draws;
import softcluster.internal.data.Numbers;
import softcluster.internal.fit.Predictor;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Scorer;
import softcluster.internal.method.Scores;
import softcluster.internal.method.encoding.Indicators;

/**
 * The report's one pass over the rows.
 *
 * @param coordinates those that the sample keeps
 * @param hasId whether a row's first carried cell is its name
 * @param countsLabels false if there are no labels, or too many to count
 */
record RowPass(
    Predictor predictor,
    Groups groups,
    int[] coordinates,
    boolean hasId,
    boolean countsLabels,
    long seed)
    implements Aggregation<RowDigest> {
  private static final int SAMPLE_ROWS = 1500;

  /** A small group is drawn more densely, to about this many rows, so that it can be seen. */
  private static final int LEAST_GROUP_ROWS = 25;

  @Override
  public String purpose() {
    return "gather rows for the report";
  }

  @Override
  public Accumulator<RowDigest> start() {
    return new Gatherer();
  }

  @Override
  public RowDigest merge(RowDigest earlier, RowDigest later) {
    return earlier.add(later);
  }

  private final class Gatherer implements Accumulator<RowDigest> {
    private final UnaryOperator<Block> encoder = predictor.encoding().encoder();
    private final Tile tile = new Tile(Kernels.Choice.FASTEST.kernel(), predictor.space());
    private final Scorer scorer = predictor.method().scorer(tile, predictor.parameters());
    private final boolean hasMemberships =
        predictor.method().yields().contains(Scores.Yield.MEMBERSHIP);
    private final RowDigest digest =
        new RowDigest(
            groups,
            predictor.encoding() instanceof Indicators ? predictor.space().dimensions() : 0);
    private final double[] chances = Numbers.vector(groups.count(), this::chance);

    private double chance(int group) {
      return Math.max(
          (double) SAMPLE_ROWS / Arrays.stream(groups.sizes()).sum(),
          (double) LEAST_GROUP_ROWS / groups.sizes()[group]);
    }

    @Override
    public void add(Block block, long position) {
      tile.load(encoder.apply(block), position);
      var scored = new ScoredBlock(block, position, scorer.score(), hasMemberships, hasId);
      for (int row = 0; row < block.rows(); row++) {
        if (!block.isSkipped(row)) {
          scored.moveTo(row);
          int group = groups.numberOf(scored.cluster());
          count(scored, group, row, block.label(row));
          shortlist(scored, group);
          if (Draws.uniform(seed, position + row) < chances[group]) {
            draw(scored, row);
          }
        }
      }
    }

    private void count(ScoredBlock scored, int group, int row, @Nullable String label) {
      digest.grades[group][Math.min(RowDigest.BINS - 1, (int) (scored.grade() * RowDigest.BINS))]++;
      if (countsLabels && label != null && scored.cluster() != Scores.OUTLIER) {
        digest.countsOf(label)[group]++;
      }
      for (int at = 0; groups.isFeatured(group) && at < digest.sums[group].length; at++) {
        digest.sums[group][at] += tile.column(at)[row];
      }
    }

    /** Costs break the ties, which are all there is to go by when memberships are 0 or 1. */
    private void shortlist(ScoredBlock scored, int group) {
      if (groups.isFeatured(group)) {
        scored.offerTo(digest.typical[group], -scored.grade(), scored.cost());
      }
      if (scored.cluster() != Scores.OUTLIER) {
        scored.offerTo(digest.ambiguous, scored.lead(), scored.costLead());
      }
    }

    private void draw(ScoredBlock scored, int row) {
      digest.sample.add(
          new RowDigest.Drawn(
              scored.describe(),
              Numbers.vector(coordinates.length, at -> tile.value(row, coordinates[at]))));
    }

    @Override
    public RowDigest finish() {
      return digest;
    }
  }
}
