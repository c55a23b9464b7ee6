package softcluster.internal.method.prototype;

import softcluster.internal.data.Numbers;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Parameters;
import softcluster.internal.method.Points;
import softcluster.internal.method.Prototype;
import softcluster.internal.method.Quantiles;
import softcluster.internal.method.Scoring;

/**
 * Each coordinate is the lower weighted median: the least value whose cumulative pull reaches half.
 */
public record Medians() implements Prototype {
  /** A median seldom moves by more standard deviations than this in one update. */
  private static final double USUAL_MOVE = 0.25;

  @Override
  public Parameters update(Points points, Scoring scoring, Moments moments) {
    double[][] before = scoring.model().prototypes();
    int width = before[0].length;
    double[] deviations = points.space().deviations();
    double[][] guesses =
        Numbers.matrix(
            before.length * width,
            2,
            (series, end) ->
                before[series / width][series % width]
                    + (2 * end - 1) * USUAL_MOVE * deviations[series % width]);
    Quantiles.Cut[] cuts =
        Quantiles.find(
            points,
            "find the medians",
            tile -> {
              Scoring.Worker worker = scoring.on(tile);
              double[] present = Tile.buffer();
              return sink -> {
                double[][] pulls = worker.pulls();
                for (int series = 0; series < pulls.length * width; series++) {
                  if (tile.hasGaps()) {
                    tile.kernel()
                        .multiply(
                            pulls[series / width],
                            tile.present(series % width),
                            present,
                            tile.span());
                  }
                  sink.add(
                      series,
                      tile.column(series % width),
                      tile.hasGaps() ? present : pulls[series / width]);
                }
              };
            },
            guesses,
            total -> total / 2);
    return scoring
        .model()
        .withPrototypes(
            Numbers.matrix(
                before.length,
                width,
                (cluster, at) ->
                    Double.isNaN(cuts[cluster * width + at].value())
                        ? before[cluster][at]
                        : cuts[cluster * width + at].value()));
  }

  @Override
  public boolean accelerates() {
    return false;
  }
}
