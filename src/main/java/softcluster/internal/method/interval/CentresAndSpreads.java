package softcluster.internal.method.interval;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.LaneSums;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Detail;
import softcluster.internal.method.Dispersion;
import softcluster.internal.method.Distance;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Points;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.Trait;
import softcluster.internal.method.cmeans.DiagonalAggregator;
import softcluster.internal.util.Numbers;

/**
 * The distance for fuzzy numbers and intervals of Coppi, D'Urso and Giordani: wC^2 times the
 * distance of the centres plus (1 - wC)^2 times that of the spreads, with wC learnt and at least
 * 1/2. Each part of a value (a centre or a spread), taken over all variables, is a section with its
 * own copy of the inner distance.
 */
public record CentresAndSpreads(Distance inner) implements Distance {
  private static final String CENTRE_WEIGHT = "centreWeight";

  /**
   * One part of every variable, less the coordinates that are constant. The first half of the parts
   * are centres.
   */
  private record Section(String prefix, boolean isCentre, int[] coordinates, Scaler scaler) {
    static List<Section> of(Scaler scaler) {
      return IntStream.range(0, scaler.width())
          .mapToObj(
              part -> {
                int[] coordinates =
                    IntStream.range(0, scaler.dimensions())
                        .filter(at -> at % scaler.width() == part && scaler.variances()[at] > 0)
                        .toArray();
                return new Section(
                    "part" + part + ".",
                    2 * part < scaler.width(),
                    coordinates,
                    scaler.restrictedTo(coordinates));
              })
          .filter(section -> section.coordinates.length > 0)
          .toList();
    }

    double[][] take(double[][] matrix) {
      return Numbers.columns(matrix, coordinates);
    }

    ModelState view(ModelState model) {
      return model.within(prefix).withPrototypes(take(model.prototypes()));
    }

    double factor(ModelState model) {
      return Math.pow(isCentre ? model.scalar(CENTRE_WEIGHT) : 1 - model.scalar(CENTRE_WEIGHT), 2);
    }
  }

  private static ModelState forEach(
      Scaler scaler, ModelState model, BiFunction<Section, ModelState, ModelState> change) {
    ModelState changed = model;
    for (Section section : Section.of(scaler)) {
      changed = changed.including(section.prefix, change.apply(section, section.view(model)));
    }
    return changed;
  }

  @Override
  public void check(int k, Layout layout, Missing missing) {
    inner.check(k, Layout.of(Layout.Kind.NUMBER, layout.variables()), missing);
  }

  @Override
  public ModelState prepare(Points points, ModelState model) {
    return forEach(
            points.scaler(), model, (section, own) -> inner.prepare(points.in(section.scaler), own))
        .withScalar(CENTRE_WEIGHT, 0.5);
  }

  @Override
  public ModelState start(Points points, ModelState model) {
    return forEach(
        points.scaler(), model, (section, own) -> inner.start(points.in(section.scaler), own));
  }

  @Override
  public ModelState inherit(ModelState model, ModelState earlier) {
    return model.withScalar(CENTRE_WEIGHT, earlier.scalar(CENTRE_WEIGHT));
  }

  /**
   * wC = max(1/2, SS / (SC + SS)), where SC and SS sum fuzzy weight times cost over the centres and
   * over the spreads.
   */
  @Override
  public ModelState update(Scaler scaler, ModelState model, Moments moments) {
    List<String> order = Section.of(scaler).stream().map(Section::prefix).toList();
    int each = (moments.products().length - 1) / order.size();
    double[] costs = moments.products()[moments.products().length - 1];
    ModelState next =
        forEach(
            scaler,
            model,
            (section, own) -> {
              int first = each * order.indexOf(section.prefix);
              return inner.update(
                  section.scaler,
                  own,
                  new Moments(
                      section.take(moments.origins()),
                      section.take(moments.masses()),
                      section.take(moments.sums()),
                      section.take(moments.squares()),
                      Arrays.copyOfRange(moments.products(), first, first + each)));
            });
    return Numbers.sum(costs) > 0
        ? next.withScalar(CENTRE_WEIGHT, Math.max(0.5, costs[1] / Numbers.sum(costs)))
        : next;
  }

  @Override
  public double[] toVector(Scaler scaler, ModelState model) {
    return Numbers.join(
        new double[] {model.scalar(CENTRE_WEIGHT)},
        Numbers.join(
            Section.of(scaler).stream()
                .map(section -> inner.toVector(section.scaler, section.view(model)))
                .toArray(double[][]::new)));
  }

  @Override
  public boolean accelerates() {
    return false;
  }

  @Override
  public Set<Trait> traits() {
    return inner.traits();
  }

  @Override
  public Optional<Dispersion> dispersion(
      Scaler scaler, ModelState model, Supplier<Moments> moments) {
    double centre = model.scalar(CENTRE_WEIGHT);
    return Optional.of(
        Dispersion.alongAxes(
            scaler,
            moments.get(),
            (cluster, at) ->
                Math.pow(2 * (at % scaler.width()) < scaler.width() ? centre : 1 - centre, 2)));
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    summary.detail(new Detail.CentreWeight(model.scalar(CENTRE_WEIGHT)));
  }

  @Override
  public DistanceAggregator aggregator(Tile tile, ModelState model) {
    return new SectionAggregator(tile, model);
  }

  /**
   * The products in its moments are those of each section in turn, followed by one row that holds
   * SC and SS.
   */
  private final class SectionAggregator implements DistanceAggregator {
    private final Tile tile;
    private final ModelState model;
    private final List<Section> sections;
    private final List<Tile> tiles;
    private final List<DistanceAggregator> aggregators;
    private final double[][][] sectionCosts;
    private final DiagonalAggregator axes;
    private final LaneSums weightedCosts;

    SectionAggregator(Tile tile, ModelState model) {
      this.tile = tile;
      this.model = model;
      this.sections = Section.of(tile.scaler());
      this.tiles =
          sections.stream().map(section -> new Tile(tile.kernel(), section.scaler)).toList();
      this.aggregators =
          IntStream.range(0, sections.size())
              .mapToObj(at -> inner.aggregator(tiles.get(at), sections.get(at).view(model)))
              .toList();
      this.sectionCosts =
          sections.stream().map(section -> Tile.buffers(model.k())).toArray(double[][][]::new);
      this.axes = new DiagonalAggregator(tile, model.prototypes(), null, true);
      this.weightedCosts = new LaneSums(tile.kernel(), 2, 3);
    }

    @Override
    public void measure(double[][] costs) {
      for (double[] cost : costs) {
        Arrays.fill(cost, 0);
      }
      for (int at = 0; at < sections.size(); at++) {
        tiles.get(at).load(tile.block(), tile.position(0));
        aggregators.get(at).measure(sectionCosts[at]);
        double factor = sections.get(at).factor(model);
        for (int cluster = 0; cluster < costs.length; cluster++) {
          tile.kernel()
              .combine(
                  1,
                  costs[cluster],
                  factor,
                  sectionCosts[at][cluster],
                  costs[cluster],
                  tile.span());
        }
      }
    }

    @Override
    public void add(double[][] fuzzyWeights) {
      axes.add(fuzzyWeights);
      for (int at = 0; at < sections.size(); at++) {
        aggregators.get(at).add(fuzzyWeights);
        for (int cluster = 0; cluster < fuzzyWeights.length; cluster++) {
          tile.kernel()
              .addCellMoments(
                  fuzzyWeights[cluster],
                  sectionCosts[at][cluster],
                  0,
                  weightedCosts,
                  sections.get(at).isCentre ? 0 : 1,
                  tile.span());
        }
      }
    }

    @Override
    public Moments finish() {
      Stream<double[]> products =
          aggregators.stream().flatMap(aggregator -> Arrays.stream(aggregator.finish().products()));
      return axes.finish()
          .withProducts(
              Stream.concat(
                      products,
                      Stream.of(
                          new double[] {weightedCosts.total(0, 1), weightedCosts.total(1, 1)}))
                  .toArray(double[][]::new));
    }
  }
}
