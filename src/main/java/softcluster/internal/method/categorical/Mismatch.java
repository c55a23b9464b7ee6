package softcluster.internal.method.categorical;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.CostFormula;
import softcluster.internal.method.Distance;
import softcluster.internal.method.DistanceAggregator;
import softcluster.internal.method.Learner;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Part;
import softcluster.internal.method.Points;
import softcluster.internal.method.Trait;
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
public record Mismatch(double categoricalWeight, boolean learnt)
    implements Distance.Updatable, Distance.Explicit, Learner, Part.Unaccelerated {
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
  public DistanceAggregator aggregator(Tile tile, ModelState model, boolean forScatter) {
    CostFormula formula = formula(tile.scaler(), model);
    CostFormula.Squares ofNumbers = formula.squares().get(0);
    CostFormula.Mismatches ofCategories = Objects.requireNonNull(formula.mismatch());
    int[] numbers = ofNumbers.coordinates();
    var squared =
        new DistanceAggregator(tile, model, learnt ? ofNumbers.factors() : null, numbers, false);
    double[] offsets = Numbers.filled(model.k(), ofCategories.constant());
    return new LinearAggregator(tile, model, ofCategories.terms(), offsets, 0, forScatter) {
      private final double[][] squares = Tile.buffers(numbers.length == 0 ? 0 : k);

      @Override
      protected void measure(double[][] costs) {
        super.measure(costs);
        if (numbers.length > 0) {
          squared.costs(squares);
        }
        for (int cluster = 0; cluster < squares.length; cluster++) {
          kernel.add(squares[cluster], costs[cluster], tile.span());
        }
      }
    };
  }

  @Override
  public CostFormula formula(Scaler scaler, ModelState model) {
    List<int[]> groups = scaler.categoricalGroups();
    int indicators = groups.stream().mapToInt(group -> group.length).sum();
    int[] numbers = Numbers.range(scaler.dimensions() - indicators);
    double[] weights =
        learnt ? model.get(Cooccurrences.SIGNIFICANCE) : Numbers.filled(numbers.length, 1);
    double[] factors = Numbers.times(weights, weights);
    // Each variable costs 1 through the constant, and the row's own category adds its cost less 1.
    double constant = categoricalWeight * groups.size();
    double[][] terms = Numbers.mapRows(model.prototypes(), at -> map(scaler, groups, model, at));
    return new CostFormula(
        List.of(
            new CostFormula.Squares(
                numbers, indicators, Numbers.rows(model.k(), any -> factors), new double[0][][])),
        new double[model.k()],
        new CostFormula.Mismatches(constant, terms, LinearAggregator.rounder(constant)));
  }

  /** The factor of each category's indicator in the cost to a prototype. */
  private double[] map(Scaler scaler, List<int[]> groups, ModelState model, double[] prototype) {
    double[] row = Numbers.pick(scaler.toRow(prototype), scaler.sources());
    double[][] costs = new double[groups.size()][];
    for (int at = 0; at < costs.length; at++) {
      double[] shares = Numbers.pick(row, groups.get(at));
      costs[at] = learnt ? Cooccurrences.costs(model, at, shares) : Numbers.map(shares, p -> 1 - p);
    }
    return Numbers.map(Numbers.join(costs), cost -> categoricalWeight * (cost - 1));
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.NON_METRIC);
  }
}
