package softcluster.internal.method;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;

/**
 * A clustering method: a start, a step and a scorer. It holds its settings and no other state. What
 * its {@link Part}s and its {@link Learner} answer, it answers for them.
 */
public interface Method extends Part {

  List<Part> parts();

  /** One pass: the objective of this model, and the model that follows it. */
  Step step(Points points, ModelState model);

  /** Scores whatever rows the tile holds when it is called. */
  Scorer scorer(Tile tile, ModelState model);

  /** Splits the scatter of the rows into what lies within and between the clusters. */
  Optional<Dispersion> dispersion(Scaler scaler, ModelState model, Moments scatter);

  /** A scorer that can also sum the moments which {@link #dispersion} takes. */
  IterationSums.Aggregator scatterScorer(Tile tile, ModelState model);

  /** A simpler method whose converged prototypes this one starts from, unless a start is given. */
  @Nullable Method pilot();

  /** Whether the pilot runs from a given start too, because the method takes its scales from it. */
  default boolean needsPilot() {
    return false;
  }

  /** The part of this kind, if the method has one. */
  default <T> Optional<T> part(Class<T> kind) {
    return parts().stream().filter(kind::isInstance).map(kind::cast).findFirst();
  }

  default Learner learner() {
    return part(Learner.class).orElse(Learner.NONE);
  }

  default ModelState prepare(Points points, ModelState model) {
    return learner().prepare(points, model);
  }

  default ModelState start(Points points, ModelState model) {
    return learner().start(points, model);
  }

  default ModelState inherit(ModelState model, EarlierFit earlier) {
    return learner().inherit(model, earlier);
  }

  default double[] toVector(Scaler scaler, ModelState model) {
    return learner().toVector(scaler, model);
  }

  default ModelState fromVector(Scaler scaler, ModelState model, double[] vector) {
    return learner().fromVector(scaler, model, vector);
  }

  /** The model with what a pass adds to it before it scores a row: see {@link Rule#precompute}. */
  default ModelState precompute(Points points, ModelState model) {
    return model;
  }

  /** Completes the model after its last iteration. */
  default ModelState finish(Points points, ModelState model) {
    return model;
  }

  @Override
  default void check(int k, Layout layout, Missing missing) {
    parts().forEach(part -> part.check(k, layout, missing));
  }

  @Override
  default boolean accelerates() {
    return parts().stream().allMatch(Part::accelerates);
  }

  @Override
  default double objective(Scaler scaler, ModelState model, double rowTerms, double weight) {
    double objective = rowTerms;
    for (Part part : parts()) {
      objective = part.objective(scaler, model, objective, weight);
    }
    return objective;
  }

  @Override
  default void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    parts().forEach(part -> part.describe(scaler, model, summary));
    if (model.has(SizeOffsets.KEY)) {
      summary.detail(new Detail.Offsets(model.get(SizeOffsets.KEY)));
    }
  }

  default Set<Scores.Kind> outputKinds() {
    return part(Rule.class).map(Rule::outputKinds).orElse(Set.of(Scores.Kind.MEMBERSHIP));
  }

  /** The share of rows that may be outliers, which seeding then avoids. */
  default double outlierShare() {
    return part(Rule.class).map(Rule::outlierShare).orElse(0.0);
  }

  /** Whether a model has a low J only through a collapsed cluster, so any sound one is better. */
  default boolean isDegenerate(ModelState model) {
    return part(Distance.Density.class).filter(density -> density.isDegenerate(model)).isPresent();
  }

  default boolean hasLikelihood() {
    return part(Distance.Density.class).isPresent();
  }

  /** The only coded columns that scoring a row reads under this model; empty if it reads all. */
  default Optional<int[]> columnsRead(ModelState model) {
    return part(Distance.ByColumn.class).map(distance -> distance.columns(model));
  }

  /** Whether it always makes maxIter updates, because it has no fixed point to converge to. */
  default boolean runsFixedUpdates() {
    return false;
  }

  /** The names of what {@link Scorer#cells()} gives; none unless memberships are per variable. */
  default List<String> cellOutputs() {
    return List.of();
  }

  /**
   * The outcome of a pass.
   *
   * @param evaluated the model that the pass scored, with what {@link Rule#precompute} added
   * @param next computes the updated model. It is lazy because the last pass needs only the
   *     objective
   */
  record Step(ModelState evaluated, double objective, Supplier<ModelState> next) {}
}
