package softcluster.internal.method;

import java.io.Serializable;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.kernel.LaneSums;
import softcluster.internal.kernel.Tile;

/** What the pass of an iteration sums: the moments, the rows' terms of J, and their weight. */
public record IterationSums(Moments moments, double rowTerms, double weight)
    implements Serializable {
  /** A method's working memory and sums for one partition. */
  public interface Aggregator extends Scorer {
    /** Adds the tile's rows to the moments, and returns each row's term of J. */
    double[] add();

    /** Adds to the moments the rows that have just been {@linkplain #score scored}. */
    void addScored();

    Moments finish();
  }

  /** Runs the pass under this model. */
  public static IterationSums of(
      Points points, ModelState model, TilePass.OnTile<Aggregator> aggregators) {
    IterationSums sums =
        points.aggregate(
            "update the prototypes", tile -> start(tile, aggregators.on(tile)), IterationSums::add);
    return new IterationSums(sums.moments.about(model.prototypes()), sums.rowTerms, sums.weight);
  }

  private static TilePass.Sums<IterationSums> start(Tile tile, Aggregator aggregator) {
    Kernel kernel = tile.kernel();
    var totals = new LaneSums(kernel, 1, 3);
    return TilePass.Sums.from(
        () -> kernel.addCellMoments(tile.weights(), aggregator.add(), 0, totals, 0, tile.span()),
        () -> new IterationSums(aggregator.finish(), totals.total(0, 1), totals.total(0, 0)));
  }

  private IterationSums add(IterationSums later) {
    return new IterationSums(
        moments.add(later.moments), rowTerms + later.rowTerms, weight + later.weight);
  }
}
