package softcluster.internal.method;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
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
    this(distance, new RobustLoss.Identity(), rule, Prototype.MEANS, null, false);
  }

  public Composition with(Rule other) {
    return new Composition(distance, loss, other, prototype, pilot, needsPilot);
  }

  /** A distance may be its own prototype, and then counts once. */
  @Override
  public List<Part> parts() {
    return distance instanceof Prototype
        ? List.of(loss, rule, prototype)
        : List.of(distance, loss, rule, prototype);
  }

  @Override
  public Set<Trait> traits() {
    return distance.traits();
  }

  private AssignmentStep assignment(ModelState model) {
    return new AssignmentStep(distance, loss, rule, model);
  }

  @Override
  public ModelState start(Points points, ModelState first) {
    ModelState model = learner().start(points, first);
    AssignmentStep scaled = assignment(loss.calibrate(points, assignment(model).withoutLoss()));
    model =
        rule.calibrate(
            points, pilot == null ? scaled : scaled.with(pilot.rule).precomputed(points));
    return prototype.calibrate(points, assignment(model));
  }

  @Override
  public Step step(Points points, ModelState model) {
    return step(points, model, UnaryOperator.identity());
  }

  /** {@code completed} turns the moments of the pass into those that the update learns from. */
  Step step(Points points, ModelState model, UnaryOperator<Moments> completed) {
    Scaler scaler = points.scaler();
    AssignmentStep assignment = assignment(model).precomputed(points);
    IterationSums sums = assignment.pass(points);
    Moments moments = completed.apply(sums.moments());
    return new Step(
        assignment.model(),
        objective(scaler, model, sums.rowTerms(), sums.weight()),
        () -> update(points, assignment.model(), moments));
  }

  /** The model that follows one whose pass gave these moments. */
  public ModelState update(Points points, ModelState model, Moments moments) {
    return learner()
        .update(points.scaler(), prototype.update(points, assignment(model), moments), moments);
  }

  /** How it scores a row, written out; empty if one of its parts cannot be. */
  public Optional<Formula> formula(Scaler scaler, ModelState model) {
    return distance instanceof Distance.Explicit own && loss instanceof RobustLoss.Identity
        ? Rule.Explicit.of(SizeOffsets.around(rule, model), own.formula(scaler, model), model)
        : Optional.empty();
  }

  @Override
  public ModelState precompute(Points points, ModelState model) {
    return assignment(model).precomputed(points).model();
  }

  @Override
  public ModelState finish(Points points, ModelState last) {
    ModelState model = last;
    for (Part part : parts()) {
      model = part instanceof Finishing own ? own.finish(points, assignment(model)) : model;
    }
    return model;
  }

  @Override
  public Scorer scorer(Tile tile, ModelState model) {
    return assignment(model).on(tile);
  }

  @Override
  public IterationSums.Aggregator scatterScorer(Tile tile, ModelState model) {
    return assignment(model).forScatter(tile);
  }

  @Override
  public Optional<Dispersion> dispersion(Scaler scaler, ModelState model, Moments scatter) {
    return distance instanceof Distance.OwnDispersion own
        ? own.dispersion(scaler, model, scatter)
        : Optional.of(Dispersion.of(scaler, scatter, (cluster, at) -> 1));
  }
}
