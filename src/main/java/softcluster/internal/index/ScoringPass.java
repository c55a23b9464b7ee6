package softcluster.internal.index;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Method;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.Scorer;
import softcluster.internal.method.TilePass;

/** One pass that scores each row, and shows it to every collector that has joined. */
public final class ScoringPass {
  private final Points points;
  private final TilePass.OnTile<Scorer> scorers;
  private final List<Collector<?>> collectors = new ArrayList<>();
  private boolean isExact;
  private boolean reliesOnPositions;
  private Serializable @Nullable [] results;

  public ScoringPass(Points points, Method method, ModelState model) {
    this(points, tile -> method.scorer(tile, model));
  }

  ScoringPass(Points points, TilePass.OnTile<Scorer> scorers) {
    this.points = points;
    this.scorers = scorers;
  }

  /** Adds a collector. The pass runs when a result is first asked for, so all must join before. */
  @SuppressWarnings("unchecked")
  public <S extends Serializable> Supplier<S> join(Collector<S> collector) {
    if (results != null) {
      throw new IllegalStateException("the pass has run");
    }
    int place = collectors.size();
    collectors.add(collector);
    return () -> (S) results()[place];
  }

  /**
   * Adds a collector that gives the rows their results, whose bits must not depend on the rows
   * beside them.
   */
  public <S extends Serializable> Supplier<S> joinOutput(
      Collector<S> collector, boolean numbersRows) {
    isExact = true;
    reliesOnPositions |= numbersRows;
    return join(collector);
  }

  private Serializable[] results() {
    if (results == null) {
      var all = new All(collectors, scorers, points.scaler(), points.kernels(), isExact);
      String purpose = String.join(", and ", collectors.stream().map(Collector::purpose).toList());
      results =
          points
              .rows()
              .aggregate(new Aggregation<>(purpose, reliesOnPositions, all::start, all::merge));
    }
    return results;
  }

  /** What goes to the tasks. */
  private record All(
      List<Collector<?>> collectors,
      TilePass.OnTile<Scorer> scorers,
      Scaler scaler,
      Kernels.Choice kernels,
      boolean isExact)
      implements Serializable {
    Aggregation.Accumulator<Serializable[]> start() {
      Tile tile = isExact ? Tile.forScoring(kernels.kernel(), scaler) : kernels.tile(scaler);
      Scorer scorer = scorers.on(tile);
      List<Collector.Sums<? extends Serializable>> all = new ArrayList<>();
      collectors.forEach(collector -> all.add(collector.starter().start(tile, scorer)));
      return new Aggregation.Accumulator<>(
          (block, position) -> {
            tile.load(block, position);
            var scored = ScoredTile.of(tile, scorer.score());
            all.forEach(sums -> sums.add().accept(scored));
          },
          () -> all.stream().map(sums -> sums.finish().get()).toArray(Serializable[]::new));
    }

    @SuppressWarnings("unchecked")
    Serializable[] merge(Serializable[] earlier, Serializable[] later) {
      for (int at = 0; at < earlier.length; at++) {
        earlier[at] =
            ((Collector<Serializable>) collectors.get(at)).merger().apply(earlier[at], later[at]);
      }
      return earlier;
    }
  }
}
