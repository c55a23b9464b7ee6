package softcluster.internal.method.categorical;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Distance;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.Trait;
import softcluster.internal.method.cmeans.DiagonalAggregator;
import softcluster.internal.method.cmeans.LinearAggregator;
import softcluster.internal.settings.Setting;
import softcluster.internal.util.Numbers;

/**
 * The distance for categories and mixed data: the squared distance of the numbers, plus a weight
 * times sum (1 - P), where P is the prototype's share of the row's category. If the prototype is a
 * mode, that sum is the number of mismatches. A category that the fit never saw has P = 0 in every
 * cluster.
 *
 * @param learnt whether categories differ by degree, and numbers have weights, as in Ji et al.
 *     (2012)
 */
public record Mismatch(double categoricalWeight, boolean learnt) implements Distance {
  /** The default is 2 because the squared difference of two standardised values is 2 on average. */
  public static final Setting<Double> CATEGORICAL_WEIGHT =
      Setting.positive(
              "categoricalWeight",
              "What a mismatch of categories costs, beside the numbers' squared distance.")
          .orElse(2.0);

  public static final Setting<Boolean> LEARN_MISMATCH =
      Setting.toggle(
          "learnMismatch",
          false,
          "Learn how much categories differ from how they occur with the other variables.");

  @Override
  public ModelState prepare(Points points, ModelState model) {
    return learnt ? Cooccurrences.learn(points, model) : model;
  }

  @Override
  public DistanceAggregator aggregator(Tile tile, ModelState model) {
    Scaler scaler = tile.scaler();
    List<int[]> groups = scaler.categoricalGroups();
    int[] indicators = groups.stream().flatMapToInt(Arrays::stream).toArray();
    int[] numbers = IntStream.range(0, scaler.dimensions() - indicators.length).toArray();
    double[][] factors =
        learnt
            ? Numbers.rows(
                model.k(),
                cluster ->
                    Numbers.map(
                        model.get(Cooccurrences.SIGNIFICANCE)[0], weight -> weight * weight))
            : null;
    // Each variable costs 1 through the offset, and the indicator of the row's category adds (cost
    // - 1).
    double[][] map =
        Numbers.rows(
            model.k(),
            cluster -> {
              double[] row = scaler.toRow(model.prototypes()[cluster]);
              return Numbers.map(
                  Numbers.join(
                      Numbers.rows(
                          groups.size(),
                          group ->
                              costs(
                                  model,
                                  group,
                                  Arrays.stream(groups.get(group))
                                      .mapToDouble(at -> row[scaler.sources()[at]])
                                      .toArray()))),
                  cost -> categoricalWeight * (cost - 1));
            });
    return new LinearAggregator(
        tile,
        model.prototypes(),
        numbers.length == 0
            ? null
            : new DiagonalAggregator(tile, model.prototypes(), factors, numbers, false),
        new LinearAggregator.Form(
            indicators,
            map,
            Numbers.vector(model.k(), cluster -> categoricalWeight * groups.size()),
            0),
        true);
  }

  /** The cost of each of a variable's categories, for a prototype with these shares. */
  private double[] costs(ModelState model, int group, double[] shares) {
    if (!learnt) {
      return Numbers.map(shares, share -> 1 - share);
    }
    double[][] differences =
        Numbers.split(model.get(Cooccurrences.DIFFERENCES)[group], shares.length);
    return Numbers.vector(
        shares.length, category -> Math.pow(Numbers.dot(shares, differences[category]), 2));
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.NON_METRIC, Trait.NOMINAL);
  }

  @Override
  public boolean accelerates() {
    return false;
  }
}
