package softcluster.internal.index;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Points;
import softcluster.internal.method.Scorer;

/** One pass that scores each row, and shows it to every collector that has joined. */
public final class ScoringPass {
  private final Points points;
  private final Scorers scorers;
  private final List<Collector<?>> collectors = new ArrayList<>();
  private Serializable @Nullable [] results;

  /** Makes a scorer in the task that holds the rows. */
  interface Scorers extends Serializable {
    Scorer on(Tile tile);
  }

  ScoringPass(Points points, Scorers scorers) {
    this.points = points;
    this.scorers = scorers;
  }

  /**
   * Adds a collector. The pass runs when the first result is asked for, so all must join before.
   */
  @SuppressWarnings("unchecked")
  public <S extends Serializable> Supplier<S> join(Collector<S> collector) {
    if (results != null) {
      throw new IllegalStateException("the pass has run");
    }
    int place = collectors.size();
    collectors.add(collector);
    return () -> {
      results =
          results != null
              ? results
              : points
                  .rows()
                  .aggregate(new All(collectors, scorers, points.scaler(), points.kernels()));
      return (S) results[place];
    };
  }

  private record All(
      List<Collector<?>> collectors, Scorers scorers, Scaler scaler, Kernels.Choice kernels)
      implements Aggregation<Serializable[]> {
    @Override
    public String purpose() {
      return collectors.stream().map(Collector::purpose).collect(Collectors.joining(", and "));
    }

    @Override
    public boolean reliesOnPositions() {
      return collectors.stream().anyMatch(Collector::reliesOnPositions);
    }

    @Override
    public Accumulator<Serializable[]> start() {
      Tile tile =
          collectors.stream().anyMatch(Collector::needsExactScores)
              ? Tile.forScoring(kernels.kernel(), scaler)
              : kernels.tile(scaler);
      Scorer scorer = scorers.on(tile);
      List<Collector.Sums<? extends Serializable>> all = new ArrayList<>();
      collectors.forEach(collector -> all.add(collector.start(tile, scorer)));
      return Accumulator.of(
          (block, position) -> {
            tile.load(block, position);
            var scored = ScoredTile.of(tile, scorer.score());
            all.forEach(sums -> sums.add().accept(scored));
          },
          () -> all.stream().map(sums -> sums.finish().get()).toArray(Serializable[]::new));
    }

    @Override
    public Serializable[] merge(Serializable[] earlier, Serializable[] later) {
      Arrays.setAll(earlier, at -> merge(collectors.get(at), earlier[at], later[at]));
      return earlier;
    }

    @SuppressWarnings("unchecked")
    private static <S extends Serializable> S merge(
        Collector<S> collector, Serializable earlier, Serializable later) {
      return collector.merge((S) earlier, (S) later);
    }
  }
}
