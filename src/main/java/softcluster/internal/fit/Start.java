package softcluster.internal.fit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.util.Warning;

/** A way to find where the iteration on all rows begins. */
interface Start {
  /** {@code prepared} holds what the method takes from the data alone. */
  Plan plan(TrainingData data, ModelState prepared, Resumption resumption);

  /**
   * What is to run on all rows, and what was learnt in deciding it.
   *
   * @param method with its k and m fixed
   * @param first gives the state that the first stage begins with
   * @param ordersClusters false if the clusters keep the numbers that the user gave them
   * @param separatingM looks for a fuzzifier at which merged clusters stay apart
   * @param seconds how long the driver searched on the sample, if it did
   */
  record Plan(
      ResolvedMethod method,
      List<Stage> stages,
      Supplier<IterationState> first,
      boolean ordersClusters,
      Summary.@Nullable Starts starts,
      @Nullable List<Candidate> candidates,
      List<Warning> warnings,
      Supplier<Optional<Double>> separatingM,
      Map<String, Double> seconds) {}
}
