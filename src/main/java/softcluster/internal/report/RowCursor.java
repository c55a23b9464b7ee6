package softcluster.internal.report;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Annotations;
import softcluster.internal.index.ScoredTile;
import softcluster.internal.method.Scores;
import softcluster.internal.report.RowSummary.NamedRow;
import softcluster.internal.util.Numbers;

/** A cursor over the rows of a scored tile, which allocates nothing until a row is described. */
final class RowCursor {
  /** A row's memberships beyond this many other clusters are too small to make neighbours. */
  private static final int MOST_RIVALS = 10;

  private static final int UNKNOWN = -1;

  private final ScoredTile scored;
  private final Scores scores;
  private final double[][] grades;
  private final RowCollector collector;
  private final Annotations annotations;
  private int row;
  private int cluster;
  private int top;
  private int rival;

  RowCursor(ScoredTile scored, RowCollector collector) {
    this.scored = scored;
    this.collector = collector;
    annotations = scored.tile().block().annotations();
    scores = scored.scores();
    grades = collector.hasMemberships() ? scores.memberships() : scores.typicalities();
  }

  void moveTo(int next) {
    row = next;
    cluster = scored.clusters()[row];
    top = cluster == Scores.OUTLIER ? bestBut(Scores.OUTLIER) : cluster;
    rival = UNKNOWN;
  }

  /** Few rows are ever asked for their rival. */
  private int rival() {
    rival = rival == UNKNOWN ? bestBut(top) : rival;
    return rival;
  }

  private int bestBut(int excluded) {
    int best = excluded == 0 ? 1 : 0;
    for (int other = best + 1; other < scores.k(); other++) {
      double gain = grades[other][row] - grades[best][row];
      if (other != excluded
          && (gain > 0 || (gain == 0 && scores.costs()[other][row] < scores.costs()[best][row]))) {
        best = other;
      }
    }
    return best;
  }

  int cluster() {
    return cluster;
  }

  double grade() {
    return grades[top][row];
  }

  double cost() {
    return scores.costs()[top][row];
  }

  /** How far the row's top membership is ahead of its second. */
  double lead() {
    return scored.leads()[row] * (1 - scores.noise()[row]);
  }

  double costLead() {
    return scores.costs()[rival()][row] - cost();
  }

  void addTo(TopRows list, double rank, double tieBreak) {
    if (list.admits(rank, tieBreak, number())) {
      list.add(rank, tieBreak, describe());
    }
  }

  NamedRow describe() {
    return new NamedRow(number(), name(), cluster, grade(), rival(), grades[rival()][row], cells());
  }

  RowSummary.Member asMember(double weight) {
    int[] nearest = scores.topClusters(row, MOST_RIVALS + 1);
    int[] rivals = Arrays.stream(nearest).filter(other -> other != cluster).toArray();
    double[] shares = Numbers.vector(rivals.length, at -> scores.memberships()[rivals[at]][row]);
    return new RowSummary.Member(cluster, weight, cells(), rivals, shares);
  }

  private @Nullable Serializable[] cells() {
    return collector.columns().stream()
        .map(column -> column.value(annotations.carried().get(column.position()).get(row)))
        .toArray(Serializable[]::new);
  }

  private long number() {
    return scored.tile().position(row) + 1;
  }

  private String name() {
    String id = collector.hasId() ? annotations.name(row) : "";
    return id.isBlank() ? "row " + number() : Text.name(id);
  }
}
