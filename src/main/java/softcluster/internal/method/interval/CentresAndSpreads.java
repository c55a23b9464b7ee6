package softcluster.internal.method.interval;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.LaneSums;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.CostFormula;
import softcluster.internal.method.Detail;
import softcluster.internal.method.Distance;
import softcluster.internal.method.DistanceAggregator;
import softcluster.internal.method.EarlierFit;
import softcluster.internal.method.Key;
import softcluster.internal.method.Learner;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Part;
import softcluster.internal.method.Points;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.Trait;
import softcluster.internal.util.Numbers;

/**
 * The distance for fuzzy numbers and intervals of Coppi, D'Urso and Giordani: wC^2 times the
 * distance of the centres plus (1 - wC)^2 times that of the spreads, with wC learnt and at least
 * 1/2. Each part of a value (a centre or a spread), taken over all variables, is a section with its
 * own copy of the inner distance.
 */
public record CentresAndSpreads(Distance.Explicit inner)
    implements Distance.AlongAxes, Learner, Part.Unaccelerated {
  private static final Key<Double> CENTRE_WEIGHT = Key.scalar("centreWeight");

  /** One part of every variable, less the coordinates that are constant. */
  private record Section(String prefix, boolean isCentre, int[] coordinates, Scaler scaler) {
    static List<Section> of(Scaler scaler) {
      List<Section> sections = new ArrayList<>();
      for (int part = 0; part < scaler.width(); part++) {
        int[] coordinates =
            IntStream.iterate(part, at -> at < scaler.dimensions(), at -> at + scaler.width())
                .filter(at -> scaler.variances()[at] > 0)
                .toArray();
        if (coordinates.length > 0) {
          Scaler own = scaler.restrictedTo(coordinates);
          sections.add(
              new Section("part" + part + ".", holdsCentre(scaler, part), coordinates, own));
        }
      }
      return sections;
    }

    ModelState view(ModelState model) {
      return model.within(prefix).withPrototypes(Numbers.columns(model.prototypes(), coordinates));
    }
  }

  /** The first half of a variable's parts are centres. */
  private static boolean holdsCentre(Scaler scaler, int coordinate) {
    return 2 * (coordinate % scaler.width()) < scaler.width();
  }

  private static double factor(ModelState model, boolean isCentre) {
    return Math.pow(isCentre ? model.get(CENTRE_WEIGHT) : 1 - model.get(CENTRE_WEIGHT), 2);
  }

  private Learner learner() {
    return inner instanceof Learner learner ? learner : Learner.NONE;
  }

  private static ModelState forEach(
      Points points, ModelState model, BiFunction<Points, ModelState, ModelState> change) {
    ModelState changed = model;
    for (Section section : Section.of(points.scaler())) {
      ModelState own = change.apply(points.in(section.scaler), section.view(model));
      changed = changed.including(section.prefix, own);
    }
    return changed;
  }

  @Override
  public void check(int k, Layout layout, Missing missing) {
    inner.check(k, Layout.of(Layout.Kind.NUMBER, layout.variables()), missing);
  }

  @Override
  public ModelState prepare(Points points, ModelState model) {
    return forEach(points, model, learner()::prepare).with(CENTRE_WEIGHT, 0.5);
  }

  @Override
  public ModelState start(Points points, ModelState model) {
    return forEach(points, model, learner()::start);
  }

  @Override
  public ModelState inherit(ModelState model, EarlierFit earlier) {
    return model.with(CENTRE_WEIGHT, earlier.model().get(CENTRE_WEIGHT));
  }

  /**
   * wC = max(1/2, SS / (SC + SS)), where SC and SS sum fuzzy weight times cost over the centres and
   * over the spreads.
   */
  @Override
  public ModelState update(Scaler scaler, ModelState model, Moments moments) {
    double[][] products = moments.products();
    List<Section> sections = Section.of(scaler);
    int each = (products[0].length - 2) / sections.size();
    ModelState next = model;
    for (int at = 0; at < sections.size(); at++) {
      Section section = sections.get(at);
      int from = 2 + at * each;
      double[][] its = Numbers.mapRows(products, row -> Arrays.copyOfRange(row, from, from + each));
      Moments own = moments.restrictedTo(section.coordinates).withProducts(its);
      ModelState learnt = learner().update(section.scaler, section.view(model), own);
      next = next.including(section.prefix, learnt);
    }
    double total = products[0][0] + products[0][1];
    return total > 0 ? next.with(CENTRE_WEIGHT, Math.max(0.5, products[0][1] / total)) : next;
  }

  @Override
  public double[] toVector(Scaler scaler, ModelState model) {
    double[] vector = {model.get(CENTRE_WEIGHT)};
    for (Section section : Section.of(scaler)) {
      vector = Numbers.join(vector, learner().toVector(section.scaler, section.view(model)));
    }
    return vector;
  }

  @Override
  public Set<Trait> traits() {
    return inner.traits();
  }

  @Override
  public double[][] factors(Scaler scaler, ModelState model) {
    Numbers.Cell factor = (cluster, at) -> factor(model, holdsCentre(scaler, at));
    return Numbers.matrix(model.k(), scaler.dimensions(), factor);
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    summary.detail(new Detail.CentreWeight(model.get(CENTRE_WEIGHT)));
  }

  /** A section's working memory for one partition. */
  private record Work(boolean isCentre, Tile tile, DistanceAggregator inner, double[][] costs) {}

  @Override
  public DistanceAggregator aggregator(Tile tile, ModelState model, boolean forScatter) {
    List<Work> sections = new ArrayList<>();
    for (Section section : Section.of(tile.scaler())) {
      var own = new Tile(tile.kernel(), section.scaler);
      DistanceAggregator aggregator = inner.aggregator(own, section.view(model), false);
      sections.add(new Work(section.isCentre, own, aggregator, Tile.buffers(model.k())));
    }
    return new DistanceAggregator(tile, model, null, forScatter) {
      private final LaneSums totals = new LaneSums(kernel, 2, 3);

      @Override
      protected void measure(double[][] costs) {
        Arrays.stream(costs).forEach(cost -> Arrays.fill(cost, 0));
        for (Work section : sections) {
          section.tile.load(tile.block(), tile.position(0));
          section.inner.costs(section.costs);
          double factor = factor(model, section.isCentre);
          for (int at = 0; at < k; at++) {
            kernel.combine(1, costs[at], factor, section.costs[at], costs[at], tile.span());
          }
        }
      }

      @Override
      public void add(double[][] weights) {
        super.add(weights);
        for (Work section : sections) {
          section.inner.add(weights);
          int cell = section.isCentre ? 0 : 1;
          for (int at = 0; at < k; at++) {
            kernel.addCellMoments(weights[at], section.costs[at], 0, totals, cell, tile.span());
          }
        }
      }

      /** Each row holds SC and SS, and then each section's products, padded to one length. */
      @Override
      public double[][] products() {
        double[][] products = Numbers.matrix(k, 2, (cluster, cell) -> totals.total(cell, 1));
        List<double[][]> all = sections.stream().map(section -> section.inner.products()).toList();
        int each = all.stream().flatMap(Arrays::stream).mapToInt(row -> row.length).max().orElse(0);
        for (double[][] own : all) {
          for (int at = 0; at < own.length; at++) {
            products[at] = Numbers.join(products[at], Arrays.copyOf(own[at], each));
          }
        }
        return products;
      }
    };
  }

  @Override
  public CostFormula formula(Scaler scaler, ModelState model) {
    List<CostFormula.Squares> all = new ArrayList<>();
    for (Section section : Section.of(scaler)) {
      CostFormula own =
          inner
              .formula(section.scaler, section.view(model))
              .affine(factor(model, section.isCentre), new double[model.k()]);
      own.squares()
          .forEach(
              sum ->
                  all.add(
                      new CostFormula.Squares(section.coordinates, 0, sum.factors(), sum.maps())));
    }
    return CostFormula.of(all.toArray(CostFormula.Squares[]::new));
  }
}
