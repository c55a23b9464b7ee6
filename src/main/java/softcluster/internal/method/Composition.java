package softcluster.internal.method;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;

/**
 * A method made of independent parts. For each row the distance gives costs, the robust loss may
 * transform them, and the rule turns them into memberships and fuzzy weights. The prototypes are
 * then computed from the fuzzy weights.
 *
 * @param needsPilot see {@link Method#needsPilot()}
 */
public record Composition(
    Distance distance,
    RobustLoss loss,
    Rule rule,
    Prototype prototype,
    @Nullable Composition pilot,
    boolean needsPilot)
    implements Method {
  /** A distance and a rule, with means for prototypes. */
  public Composition(Distance distance, Rule rule) {
    this(distance, new RobustLoss.Identity(), rule, new Means(), null, false);
  }

  private List<Part> parts() {
    return List.of(distance, loss, rule, prototype);
  }

  private AssignmentStep assignment(ModelState model) {
    return new AssignmentStep(distance, loss, rule, model);
  }

  @Override
  public void check(int k, Layout layout, Missing missing) {
    distance.check(k, layout, missing);
  }

  @Override
  public ModelState prepare(Points points, ModelState model) {
    return distance.prepare(points, model);
  }

  @Override
  public ModelState start(Points points, ModelState first) {
    ModelState model =
        loss.calibrate(points, assignment(distance.start(points, first)).withoutLoss());
    model =
        rule.calibrate(
            points,
            pilot == null ? assignment(model) : assignment(model).with(pilot.rule).settled(points));
    return prototype.calibrate(points, assignment(model));
  }

  @Override
  public ModelState inherit(ModelState model, ModelState earlier) {
    return distance.inherit(model, earlier);
  }

  @Override
  public Step step(Points points, ModelState model) {
    AssignmentStep assignment = assignment(model).settled(points);
    IterationPass.Result result = assignment.pass(points);
    return new Step(
        assignment.model(),
        objective(points.scaler(), model, result.rowTerms(), result.weight()),
        () ->
            distance.update(
                points.scaler(),
                prototype.update(points, assignment, result.moments()),
                result.moments()));
  }

  private Moments secondMoments(Points points, ModelState model) {
    return assignment(model).with(distance.withSecondMoments()).pass(points).moments();
  }

  @Override
  public ModelState finish(Points points, ModelState model) {
    ModelState complete = distance.finish(model, () -> secondMoments(points, model));
    return prototype.finish(points, assignment(rule.finish(points, assignment(complete))));
  }

  @Override
  public Scorer scorer(Tile tile, ModelState model) {
    return assignment(model).on(tile);
  }

  @Override
  public Optional<Dispersion> dispersion(Points points, ModelState model) {
    return distance.dispersion(points.scaler(), model, () -> secondMoments(points, model));
  }

  @Override
  public double[] toVector(Scaler scaler, ModelState model) {
    return distance.toVector(scaler, model);
  }

  @Override
  public ModelState fromVector(Scaler scaler, ModelState model, double[] vector) {
    return distance.fromVector(scaler, model, vector);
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
  public boolean isDegenerate(ModelState model) {
    return distance.isDegenerate(model);
  }

  @Override
  public OptionalLong freeParameters(int k, int dimensions) {
    return distance.freeParameters(k, dimensions);
  }

  @Override
  public Optional<int[]> columnsRead(ModelState model) {
    return distance.columnsRead(model);
  }

  @Override
  public Set<Scores.Kind> outputKinds() {
    return rule.outputKinds();
  }

  @Override
  public double outlierShare() {
    return rule.outlierShare();
  }

  @Override
  public double objective(Scaler scaler, ModelState model, double rowTerms, double weight) {
    return prototype.objective(
        scaler, model, distance.objective(scaler, model, rowTerms, weight), weight);
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    parts().forEach(part -> part.describe(scaler, model, summary));
  }
}
