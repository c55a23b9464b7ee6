package softcluster.internal.method.distance;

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
import softcluster.internal.data.Numbers;
import softcluster.internal.data.Space;
import softcluster.internal.kernel.LaneSums;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Dispersion;
import softcluster.internal.method.Distance;
import softcluster.internal.method.Findings;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Parameters;
import softcluster.internal.method.Points;
import softcluster.internal.method.Trait;

/**
 * The distance for fuzzy numbers and intervals of Coppi, D'Urso and Giordani: wC^2 times the
 * distance of the centres plus (1 - wC)^2 times that of the spreads, with wC learnt and at least
 * 1/2. Each part of a value, taken over all variables, is a block with its own copy of the inner
 * distance.
 */
public record CentresAndSpreads(Distance inner) implements Distance {
  private static final String CENTRE_WEIGHT = "centreWeight";

  /**
   * One part of every variable, less the coordinates that are constant. The first half of the parts
   * are centres.
   */
  private record Section(String prefix, boolean isCentre, int[] coordinates, Space space) {
    static List<Section> of(Space space) {
      return IntStream.range(0, space.width())
          .mapToObj(
              part -> {
                int[] coordinates =
                    IntStream.range(0, space.dimensions())
                        .filter(at -> at % space.width() == part && space.variances()[at] > 0)
                        .toArray();
                return new Section(
                    "part" + part + ".",
                    2 * part < space.width(),
                    coordinates,
                    space.restrictedTo(coordinates));
              })
          .filter(section -> section.coordinates.length > 0)
          .toList();
    }

    double[][] take(double[][] matrix) {
      return Numbers.columns(matrix, coordinates);
    }

    Parameters view(Parameters model) {
      return model.within(prefix).withPrototypes(take(model.prototypes()));
    }

    double factor(Parameters model) {
      return Math.pow(isCentre ? model.scalar(CENTRE_WEIGHT) : 1 - model.scalar(CENTRE_WEIGHT), 2);
    }
  }

  private static Parameters forEach(
      Space space, Parameters model, BiFunction<Section, Parameters, Parameters> change) {
    Parameters changed = model;
    for (Section section : Section.of(space)) {
      changed = changed.including(section.prefix, change.apply(section, section.view(model)));
    }
    return changed;
  }

  @Override
  public void check(int k, Layout layout, Missing missing) {
    inner.check(k, Layout.of(Layout.Kind.NUMBER, layout.variables()), missing);
  }

  @Override
  public Parameters prepare(Points points, Parameters model) {
    return forEach(
            points.space(), model, (section, own) -> inner.prepare(points.in(section.space), own))
        .withScalar(CENTRE_WEIGHT, 0.5);
  }

  @Override
  public Parameters start(Points points, Parameters model) {
    return forEach(
        points.space(), model, (section, own) -> inner.start(points.in(section.space), own));
  }

  @Override
  public Parameters inherit(Parameters model, Parameters earlier) {
    return model.withScalar(CENTRE_WEIGHT, earlier.scalar(CENTRE_WEIGHT));
  }

  /**
   * wC = max(1/2, SS / (SC + SS)), for the pulled costs SC of the centres and SS of the spreads.
   */
  @Override
  public Parameters update(Space space, Parameters model, Moments moments) {
    List<String> order = Section.of(space).stream().map(Section::prefix).toList();
    int each = (moments.products().length - 1) / order.size();
    double[] costs = moments.products()[moments.products().length - 1];
    Parameters next =
        forEach(
            space,
            model,
            (section, own) -> {
              int first = each * order.indexOf(section.prefix);
              return inner.update(
                  section.space,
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
  public double[] chart(Space space, Parameters model) {
    return Numbers.join(
        new double[] {model.scalar(CENTRE_WEIGHT)},
        Numbers.join(
            Section.of(space).stream()
                .map(section -> inner.chart(section.space, section.view(model)))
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
  public Optional<Dispersion> dispersion(Space space, Parameters model, Supplier<Moments> moments) {
    double centre = model.scalar(CENTRE_WEIGHT);
    return Optional.of(
        Dispersion.alongAxes(
            space,
            moments.get(),
            (cluster, at) ->
                Math.pow(2 * (at % space.width()) < space.width() ? centre : 1 - centre, 2)));
  }

  @Override
  public void describe(Space space, Parameters model, Findings findings) {
    findings.detail(CENTRE_WEIGHT, model.scalar(CENTRE_WEIGHT));
  }

  @Override
  public Meter meter(Tile tile, Parameters model) {
    return new SectionMeter(tile, model);
  }

  /** Its products are those of each section in turn, and last SC and SS. */
  private final class SectionMeter implements Meter {
    private final Tile tile;
    private final Parameters model;
    private final List<Section> sections;
    private final List<Tile> tiles;
    private final List<Meter> meters;
    private final double[][][] sectionCosts;
    private final AxisMeter axes;
    private final LaneSums pulledCosts;

    SectionMeter(Tile tile, Parameters model) {
      this.tile = tile;
      this.model = model;
      this.sections = Section.of(tile.space());
      this.tiles =
          sections.stream().map(section -> new Tile(tile.kernel(), section.space)).toList();
      this.meters =
          IntStream.range(0, sections.size())
              .mapToObj(at -> inner.meter(tiles.get(at), sections.get(at).view(model)))
              .toList();
      this.sectionCosts =
          sections.stream().map(section -> Tile.buffers(model.k())).toArray(double[][][]::new);
      this.axes = new AxisMeter(tile, model.prototypes(), null, true);
      this.pulledCosts = new LaneSums(tile.kernel(), 2, 3);
    }

    @Override
    public void measure(double[][] costs) {
      for (double[] cost : costs) {
        Arrays.fill(cost, 0);
      }
      for (int at = 0; at < sections.size(); at++) {
        tiles.get(at).load(tile.block(), tile.position(0));
        meters.get(at).measure(sectionCosts[at]);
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
    public void add(double[][] pulls) {
      axes.add(pulls);
      for (int at = 0; at < sections.size(); at++) {
        meters.get(at).add(pulls);
        for (int cluster = 0; cluster < pulls.length; cluster++) {
          tile.kernel()
              .addCellMoments(
                  pulls[cluster],
                  sectionCosts[at][cluster],
                  0,
                  pulledCosts,
                  sections.get(at).isCentre ? 0 : 1,
                  tile.span());
        }
      }
    }

    @Override
    public Moments finish() {
      Stream<double[]> products =
          meters.stream().flatMap(meter -> Arrays.stream(meter.finish().products()));
      return axes.finish()
          .withProducts(
              Stream.concat(
                      products,
                      Stream.of(new double[] {pulledCosts.total(0, 1), pulledCosts.total(1, 1)}))
                  .toArray(double[][]::new));
    }
  }
}
