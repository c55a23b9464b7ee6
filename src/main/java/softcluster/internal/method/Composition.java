package softcluster.internal.method;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Space;
import softcluster.internal.kernel.Tile;

/**
 * A method made of independent parts. For each row the distance gives costs, the bend may change
 * them, the rule turns them into memberships and pulls, and the prototype follows the pulls.
 *
 * @param needsPilot see {@link Method#needsPilot()}
 */
public record Composition(
    Distance distance,
    Bend bend,
    Rule rule,
    Prototype prototype,
    @Nullable Composition pilot,
    boolean needsPilot)
    implements Method {
  /** A distance and a rule, with means for prototypes. */
  public Composition(Distance distance, Rule rule) {
    this(distance, new Bend.Straight(), rule, new Means(), null, false);
  }

  private List<Part> parts() {
    return List.of(distance, bend, rule, prototype);
  }

  private Scoring scoring(Parameters model) {
    return new Scoring(distance, bend, rule, model);
  }

  @Override
  public void check(int k, Layout layout, Missing missing) {
    distance.check(k, layout, missing);
  }

  @Override
  public Parameters prepare(Points points, Parameters model) {
    return distance.prepare(points, model);
  }

  @Override
  public Parameters start(Points points, Parameters first) {
    Parameters model = bend.calibrate(points, scoring(distance.start(points, first)).unbent());
    model =
        rule.calibrate(
            points,
            pilot == null ? scoring(model) : scoring(model).with(pilot.rule).settled(points));
    return prototype.calibrate(points, scoring(model));
  }

  @Override
  public Parameters inherit(Parameters model, Parameters earlier) {
    return distance.inherit(model, earlier);
  }

  @Override
  public Step step(Points points, Parameters model) {
    Scoring scoring = scoring(model).settled(points);
    Pass.Result result = scoring.pass(points);
    return new Step(
        scoring.model(),
        objective(points.space(), model, result.rowTerms(), result.weight()),
        () ->
            distance.update(
                points.space(),
                prototype.update(points, scoring, result.moments()),
                result.moments()));
  }

  private Moments thoroughMoments(Points points, Parameters model) {
    return scoring(model).with(distance.thorough()).pass(points).moments();
  }

  @Override
  public Parameters finish(Points points, Parameters model) {
    return prototype.finish(
        points, scoring(distance.finish(model, () -> thoroughMoments(points, model))));
  }

  @Override
  public Scorer scorer(Tile tile, Parameters model) {
    return scoring(model).on(tile);
  }

  @Override
  public Optional<Dispersion> dispersion(Points points, Parameters model) {
    return distance.dispersion(points.space(), model, () -> thoroughMoments(points, model));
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
  public Set<Trait> traits() {
    return distance.traits();
  }

  @Override
  public Set<Scores.Yield> yields() {
    return rule.yields();
  }

  @Override
  public double outlierShare() {
    return rule.outlierShare();
  }

  @Override
  public double objective(Space space, Parameters model, double rowTerms, double weight) {
    return prototype.objective(
        space, model, distance.objective(space, model, rowTerms, weight), weight);
  }

  @Override
  public void describe(Space space, Parameters model, Findings findings) {
    parts().forEach(part -> part.describe(space, model, findings));
  }
}
