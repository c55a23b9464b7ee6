package softcluster.internal.report;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import softcluster.internal.index.Collector;
import softcluster.internal.index.ScoredTile;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Scorer;
import softcluster.internal.method.Scores;
import softcluster.internal.report.RowSummary.Drawn;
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
    return new Collector.Sums<>(gatherer::add, () -> gatherer.summary);
  }

  private final class Gatherer {
    private final Tile tile;
    private final RowSummary summary;
    private final double[] chances = Numbers.vector(groups.count(), this::chance);

    Gatherer(Tile tile) {
      this.tile = tile;
      summary = new RowSummary(groups, sumsPoints ? tile.scaler().dimensions() : 0);
    }

    private double chance(int group) {
      return Math.max(
          (double) SAMPLE_ROWS / Arrays.stream(groups.sizes()).sum(),
          (double) LEAST_GROUP_ROWS / groups.sizes()[group]);
    }

    void add(ScoredTile next) {
      var scored = new RowCursor(next, RowCollector.this);
      for (int row = 0; row < tile.block().rows(); row++) {
        if (!tile.block().isSkipped(row)) {
          add(scored, row);
        }
      }
    }

    private void add(RowCursor scored, int row) {
      scored.moveTo(row);
      int cluster = scored.cluster();
      int group = groups.numberOf(cluster);
      int bin = Math.min(RowSummary.BINS - 1, (int) (scored.grade() * RowSummary.BINS));
      summary.grades[group][bin]++;
      for (int at = 0; groups.isFeatured(group) && at < summary.sums[group].length; at++) {
        summary.sums[group][at] += tile.column(at)[row];
      }
      double draw = SeededHash.uniform(seed, tile.position(row));
      if (cluster != Scores.OUTLIER) {
        String label = tile.block().label(row);
        if (countsLabels && label != null) {
          summary.countsOf(label)[group]++;
        }
        shortlist(scored);
        if (draw < memberChances[cluster]) {
          summary.members.add(scored.asMember(1 / memberChances[cluster]));
        }
      }
      if (draw < chances[group]) {
        double[] point = Numbers.vector(coordinates.length, at -> tile.value(row, coordinates[at]));
        summary.sample.add(new Drawn(scored.describe(), point));
      }
    }

    /** Costs break the ties, which are all there is to go by when memberships are 0 or 1. */
    private void shortlist(RowCursor scored) {
      scored.addTo(summary.typicalOf(scored.cluster()), -scored.grade(), scored.cost());
      if (summary.ambiguous.admits(scored.lead(), Double.NEGATIVE_INFINITY, 0)) {
        scored.addTo(summary.ambiguous, scored.lead(), scored.costLead());
      }
    }
  }
}
