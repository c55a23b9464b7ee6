package softcluster.internal.method;

import java.util.List;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Space;
import softcluster.internal.kernel.Tile;

/** A method made of a distance and a membership rule, with weighted means for prototypes. */
public record Composition(Distance distance, Rule rule, @Nullable Method pilot) implements Method {
  public Composition(Distance distance, Rule rule) {
    this(distance, rule, null);
  }

  private List<Part> parts() {
    return List.of(distance, rule);
  }

  @Override
  public void check(int k, Layout layout, Missing missing) {
    parts().forEach(part -> part.check(k, layout, missing));
  }

  @Override
  public Parameters prepare(Points points, Parameters model) {
    return rule.prepare(points, distance.prepare(points, model));
  }

  @Override
  public Parameters start(Points points, Parameters model) {
    return rule.start(points, distance.start(points, model));
  }

  @Override
  public Parameters inherit(Parameters started, Parameters earlier) {
    return distance.inherit(started, earlier);
  }

  @Override
  public boolean dependsOnUnits() {
    return distance.dependsOnUnits();
  }

  @Override
  public Step step(Points points, Parameters model) {
    Pass.Result result = pass(distance, points, model);
    Moments moments = result.moments();
    return new Step(
        objective(points.space(), model, result.rowTerms(), result.weight()),
        () -> distance.update(points.space(), model.withPrototypes(moments.means()), moments));
  }

  private Pass.Result pass(Distance measure, Points points, Parameters model) {
    return points.aggregate(new Pass(tile -> new Worker(measure, rule, tile, model)));
  }

  @Override
  public Parameters finish(Points points, Parameters model) {
    return distance.finish(model, () -> pass(distance.thorough(), points, model).moments());
  }

  @Override
  public Scorer scorer(Tile tile, Parameters model) {
    return new Worker(distance, rule, tile, model);
  }

  @Override
  public Dispersion dispersion(Points points, Parameters model) {
    return distance.dispersion(
        points.space(), model, pass(distance.thorough(), points, model).moments());
  }

  @Override
  public double[] chart(Space space, Parameters model) {
    return distance.chart(space, model);
  }

  @Override
  public Parameters atChart(Space space, Parameters model, double[] chart) {
    return distance.atChart(space, model, chart);
  }

  @Override
  public boolean accelerates() {
    return parts().stream().allMatch(Part::accelerates);
  }

  @Override
  public double objective(Space space, Parameters model, double rowTerms, double weight) {
    return distance.objective(space, model, rowTerms, weight);
  }

  @Override
  public void describe(Space space, Parameters model, Findings findings) {
    parts().forEach(part -> part.describe(space, model, findings));
  }

  /** Distances, memberships and sums for one tile, while it is in the processor's cache. */
  private static final class Worker implements Pass.Worker, Scorer {
    private final Distance.Meter meter;
    private final Scores scores;
    private final Runnable assign;

    Worker(Distance distance, Rule rule, Tile tile, Parameters model) {
      meter = distance.meter(tile, model);
      scores = Scores.of(model.k());
      assign = rule.assigner(tile, model, scores);
    }

    @Override
    public Scores score() {
      meter.measure(scores.costs());
      assign.run();
      return scores;
    }

    @Override
    public double[] add() {
      meter.add(score().pulls());
      return scores.terms();
    }

    @Override
    public Moments finish() {
      return meter.finish();
    }
  }
}
