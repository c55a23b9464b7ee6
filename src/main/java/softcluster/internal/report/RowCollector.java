package softcluster.internal.report;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Block;
import softcluster.internal.index.Collector;
import softcluster.internal.index.ScoredTile;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Scorer;
import softcluster.internal.method.Scores;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SeededHash;

/**
 * Gathers what the report shows of the rows.
 *
 * @param hasMemberships false if the rows have only typicalities
 * @param sumsPoints whether there are categories whose shares must be counted
 * @param coordinates those that the sample keeps
 * @param hasId whether a row's first carried cell is its name
 * @param memberChances for each cluster, the chance that a row of it is drawn to describe it
 * @param countsLabels false if there are no labels, or too many to count
 */
record RowCollector(
    boolean hasMemberships,
    boolean sumsPoints,
    Groups groups,
    int[] coordinates,
    boolean hasId,
    List<CarriedColumn> columns,
    double[] memberChances,
    boolean countsLabels,
    long seed)
    implements Serializable {
  private static final int SAMPLE_ROWS = 1500;

  /** A small group is drawn more densely, to about this many rows, so that it can be seen. */
  private static final int LEAST_GROUP_ROWS = 25;

  Collector<RowSummary> collector() {
    return new Collector<>("gather rows for the report", this::start, RowSummary::add);
  }

  private Collector.Sums<RowSummary> start(Tile tile, Scorer scorer) {
    var gatherer = new Gatherer(tile);
    return new Collector.Sums<>(gatherer::add, () -> gatherer.rowSummary);
  }

  private final class Gatherer {
    private final Tile tile;
    private final RowSummary rowSummary;
    private final double[] chances = Numbers.vector(groups.count(), this::chance);

    Gatherer(Tile tile) {
      this.tile = tile;
      rowSummary = new RowSummary(groups, sumsPoints ? tile.scaler().dimensions() : 0);
    }

    private double chance(int group) {
      return Math.max(
          (double) SAMPLE_ROWS / Arrays.stream(groups.sizes()).sum(),
          (double) LEAST_GROUP_ROWS / groups.sizes()[group]);
    }

    void add(ScoredTile next) {
      Block block = tile.block();
      var scored = new RowCursor(next, hasMemberships, hasId, columns);
      for (int row = 0; row < block.rows(); row++) {
        if (!block.isSkipped(row)) {
          scored.moveTo(row);
          int group = groups.numberOf(scored.cluster());
          count(scored, group, row, block.label(row));
          shortlist(scored);
          int cluster = scored.cluster();
          double draw = SeededHash.uniform(seed, tile.position(row));
          if (cluster != Scores.OUTLIER && draw < memberChances[cluster]) {
            rowSummary.members.add(scored.asMember(1 / memberChances[cluster]));
          }
          if (draw < chances[group]) {
            draw(scored, row);
          }
        }
      }
    }

    private void count(RowCursor scored, int group, int row, @Nullable String label) {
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
    private void shortlist(RowCursor scored) {
      if (scored.cluster() != Scores.OUTLIER) {
        scored.addTo(rowSummary.typicalOf(scored.cluster()), -scored.grade(), scored.cost());
        if (rowSummary.ambiguous.admits(scored.lead(), Double.NEGATIVE_INFINITY, 0)) {
          scored.addTo(rowSummary.ambiguous, scored.lead(), scored.costLead());
        }
      }
    }

    private void draw(RowCursor scored, int row) {
      rowSummary.sample.add(
          new RowSummary.Drawn(
              scored.describe(),
              Numbers.vector(coordinates.length, at -> tile.value(row, coordinates[at]))));
    }
  }
}
