package softcluster.internal.method.gaussian;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.AssignmentStep;
import softcluster.internal.method.CostFormula;
import softcluster.internal.method.Distance;
import softcluster.internal.method.DistanceAggregator;
import softcluster.internal.method.Learner;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Part;
import softcluster.internal.method.Points;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.Trait;
import softcluster.internal.method.cmeans.LinearAggregator;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Numbers;

/**
 * The density of Hunt and Jorgensen (1999) for mixed tables: normal in the numbers, and within a
 * cluster each categorical variable is independent of all else. The prototypes hold the categories'
 * shares. A category that the fit never saw costs nothing in any cluster.
 */
public record MixedDensity(Gaussian numbers)
    implements Distance.Density, Distance.Updatable, Distance.Explicit, Learner, Part.Finishing {
  /** A category's probability in a cluster is at least this many times its share of all rows. */
  private static final double LEAST_ODDS = 1e-3;

  @Override
  public void check(int k, Layout layout, Missing missing) {
    List<String> own =
        layout.columns().subList(0, layout.columns().size() - layout.categoricalColumns().size());
    numbers.check(k, Layout.of(Layout.Kind.NUMBER, own), missing);
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.NON_METRIC, Trait.FOLLOWS_K_MEANS, Trait.VARIES_BY_CLUSTER);
  }

  private static ModelState ofNumbers(ModelState model) {
    return model.withPrototypes(
        Numbers.columns(model.prototypes(), Numbers.range(Gaussian.width(model))));
  }

  private static Moments ofNumbers(ModelState model, Moments moments) {
    return moments
        .restrictedTo(Numbers.range(Gaussian.width(model)))
        .withProducts(moments.products());
  }

  private static ModelState inNumbers(
      Scaler scaler, ModelState model, BiFunction<Scaler, ModelState, ModelState> change) {
    return change.apply(scaler.ofNumbers(), ofNumbers(model)).withPrototypes(model.prototypes());
  }

  @Override
  public ModelState prepare(Points points, ModelState model) {
    Scaler own = points.scaler().ofNumbers();
    if (own.dimensions() == 0) {
      throw new DataException(
          "This method needs a column of numbers that varies, and there is none. Use"
              + " fuzzy-centroids.");
    }
    return numbers.prepare(points.in(own), model);
  }

  @Override
  public ModelState start(Points points, ModelState model) {
    return inNumbers(
        points.scaler(), model, (scaler, own) -> numbers.start(points.in(scaler), own));
  }

  @Override
  public ModelState update(Scaler scaler, ModelState model, Moments moments) {
    return inNumbers(
        scaler, model, (some, own) -> numbers.update(some, own, ofNumbers(model, moments)));
  }

  @Override
  public double[] toVector(Scaler scaler, ModelState model) {
    return numbers.toVector(scaler.ofNumbers(), model);
  }

  @Override
  public ModelState fromVector(Scaler scaler, ModelState model, double[] vector) {
    return inNumbers(scaler, model, (some, own) -> numbers.fromVector(some, own, vector));
  }

  /** Minus the logarithm of each category's probability, as [cluster][category]. */
  private static double[][] terms(Scaler scaler, ModelState model) {
    List<int[]> groups = scaler.categoricalGroups();
    double[] overall = Numbers.pick(scaler.centres(), scaler.sources());
    return Numbers.mapRows(
        model.prototypes(),
        prototype -> {
          double[] shares = Numbers.pick(scaler.toRow(prototype), scaler.sources());
          double[][] each =
              Numbers.rows(
                  groups.size(),
                  at ->
                      probabilities(
                          Numbers.pick(shares, groups.get(at)),
                          Numbers.pick(overall, groups.get(at))));
          return Numbers.map(Numbers.join(each), probability -> -Math.log(probability));
        });
  }

  /** The likeliest that keep their floors. Those above them are in proportion to the shares. */
  private static double[] probabilities(double[] shares, double[] overall) {
    DoubleFunction<double[]> times =
        factor ->
            Numbers.vector(
                shares.length, at -> Math.max(LEAST_ODDS * overall[at], factor * shares[at]));
    return Numbers.shares(
        times.apply(Numbers.root(factor -> Numbers.sum(times.apply(factor)) - 1, 0, 1)));
  }

  @Override
  public DistanceAggregator aggregator(Tile tile, ModelState model, boolean forScatter) {
    Tile inNumbers = tile.in(tile.scaler().ofNumbers());
    DistanceAggregator normal = numbers.aggregator(inNumbers, ofNumbers(model), forScatter);
    int count = Gaussian.width(model);
    int[] indicators = IntStream.range(count, tile.scaler().dimensions()).toArray();
    var categories =
        new LinearAggregator(
            tile, model, terms(tile.scaler(), model), new double[model.k()], 0, false);
    return new DistanceAggregator(tile, model, null, indicators, true) {
      private final double[][] ofCategories = Tile.buffers(indicators.length == 0 ? 0 : k);

      @Override
      protected void measure(double[][] costs) {
        inNumbers.load(tile.block(), tile.position(0));
        normal.costs(costs);
        if (indicators.length > 0) {
          categories.costs(ofCategories);
        }
        for (int cluster = 0; cluster < ofCategories.length; cluster++) {
          kernel.add(ofCategories[cluster], costs[cluster], tile.span());
        }
      }

      @Override
      public void add(double[][] fuzzyWeights) {
        normal.add(fuzzyWeights);
        super.add(fuzzyWeights);
      }

      @Override
      public Moments finish() {
        Moments all = super.finish();
        Moments own = normal.finish();
        for (int cluster = 0; cluster < k; cluster++) {
          for (int at = 0; at < count; at++) {
            all.add(
                cluster, at, own.mass(cluster, at), own.sum(cluster, at), own.square(cluster, at));
          }
        }
        return all.withProducts(own.products());
      }
    };
  }

  @Override
  public long freeParameters(int k, Scaler scaler) {
    return numbers.freeParameters(k, scaler.ofNumbers())
        + k * scaler.categoricalGroups().stream().mapToLong(group -> group.length - 1).sum();
  }

  @Override
  public double logLikelihood(Points points, ModelState model) {
    return numbers.logLikelihood(this, points, model);
  }

  @Override
  public boolean isDegenerate(ModelState model) {
    return numbers.isDegenerate(model);
  }

  @Override
  public ModelState finish(Points points, AssignmentStep assignment) {
    return numbers.finish(points, assignment);
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    numbers.describe(scaler.ofNumbers(), model, summary);
  }

  @Override
  public double[][] productsAbout(ModelState model, Moments moments) {
    return numbers.productsAbout(ofNumbers(model), ofNumbers(model, moments));
  }

  @Override
  public CostFormula formula(Scaler scaler, ModelState model) {
    CostFormula own = numbers.formula(scaler.ofNumbers(), model);
    return new CostFormula(
        own.squares(),
        own.offsets(),
        new CostFormula.Mismatches(0, terms(scaler, model), 0),
        own.covariances(),
        own.points());
  }
}
