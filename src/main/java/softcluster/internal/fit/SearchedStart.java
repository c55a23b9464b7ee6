package softcluster.internal.fit;

import java.util.Map;
import java.util.Optional;
import softcluster.internal.method.Distance;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.settings.Settings;

/** Finds the start, and whatever of k and m the user left open, on a sample. */
record SearchedStart(ResolvedMethod asked, Progress progress) implements Start {
  @Override
  public Plan plan(TrainingData data, ModelState prepared, Resumption resumption) {
    progress.report("Drawing a sample", 0, 0);
    SearchSample drawn = SearchSample.draw(data, asked);
    long rows = data.statistics().rows();
    long began = System.nanoTime();
    Optional<RowSpace> space = RowSpace.of(drawn, asked);
    SearchSample sample = space.map(RowSpace::sample).orElse(drawn);
    var search =
        new Search(sample, prepared, inFloatsIfCostly(withOwnK(prepared), sample), progress);
    Search.Choice fresh = search.choose(rows);
    Search.Choice choice =
        resumption
            .savedChoiceUnlike(fresh.outcome().resolved())
            .map(
                saved ->
                    new Search(sample, prepared, inFloatsIfCostly(saved, sample), progress)
                        .choose(rows))
            .orElse(fresh);
    double seconds = Math.rint((System.nanoTime() - began) / 1e6) / 1e3;

    Starts.Best best = choice.outcome().best();
    Starts.Run winner = best.run();
    ResolvedMethod method = choice.outcome().resolved().with(Settings.STARTS, best.tried());
    ModelState found = winner.method().runsFixedUpdates() ? winner.first() : winner.last().model();
    // If the sample is all rows as they are, the best start has converged on them already.
    IterationState first =
        sample.sample().isWhole() && space.isEmpty()
            ? winner.last()
            : IterationState.startingAt(space.map(own -> own.restore(found)).orElse(found));
    return new Plan(
        method,
        Stage.of(method, data.training(), method.method().pilot() != null),
        () -> first,
        true,
        new Summary.Starts(best.tried(), best.agreeing()),
        choice.candidates(),
        choice.warnings(),
        () -> search.separatingM(choice.outcome()),
        Map.of("search", seconds));
  }

  /** The method at the k that it chooses itself, if it can and no index was asked for. */
  private ResolvedMethod withOwnK(ModelState prepared) {
    return asked.method().part(Distance.ChoosesK.class).stream()
        .filter(any -> asked.maxK() > asked.k() && !asked.given().has(Settings.SELECT_BY))
        .flatMapToInt(own -> own.chooseK(prepared, asked.k(), asked.maxK()).stream())
        .mapToObj(asked::withK)
        .findFirst()
        .orElse(asked);
  }

  /**
   * Costly passes only lead up to the last ones, which are in double precision either way. So they
   * are taken in floats, unless the user has chosen.
   */
  private static ResolvedMethod inFloatsIfCostly(ResolvedMethod open, SearchSample sample) {
    if (sample.thinned().isEmpty() || open.given().has(Settings.PRECISION)) {
      return open;
    }
    ResolvedMethod single = open.with(Settings.PRECISION, "single");
    Points floats = sample.points().inPrecisionOf(single.settings(), single.method(), single.k());
    return floats.kernels() == sample.points().kernels() ? open : single;
  }
}
