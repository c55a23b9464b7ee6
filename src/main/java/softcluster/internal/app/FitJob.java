package softcluster.internal.app;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import softcluster.internal.data.RowRules;
import softcluster.internal.fit.Checkpoints;
import softcluster.internal.fit.Document;
import softcluster.internal.fit.Fit;
import softcluster.internal.fit.Fitter;
import softcluster.internal.fit.GroupFit;
import softcluster.internal.fit.GroupSummaries;
import softcluster.internal.fit.GroupedModel;
import softcluster.internal.fit.MethodChoice;
import softcluster.internal.fit.Model;
import softcluster.internal.fit.Progress;
import softcluster.internal.io.CheckpointFiles;
import softcluster.internal.io.ModelStore;
import softcluster.internal.io.source.Partitioning;
import softcluster.internal.io.source.Source;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.method.encoding.CategoryCounts;
import softcluster.internal.schema.ColumnResolver;
import softcluster.internal.schema.ResolvedColumns;
import softcluster.internal.storage.Location;
import softcluster.internal.util.Warning;

/** A fit, as every front end runs it: resolve the columns, read the rows, plan, and fit. */
public final class FitJob {
  private final FitRequest request;
  private final Progress progress;
  private final Planner planner;
  private final Optional<CheckpointFiles> checkpoints;
  private final Optional<MatchedModel> matched;
  private final Stopwatch stopwatch = new Stopwatch();

  /** Refuses a wrong start or checkpoint directory before any row is read. */
  public FitJob(FitRequest request, Progress progress) throws IOException {
    this.request = request;
    this.progress = progress;
    planner = Planner.of(request);
    matched =
        Optional.ofNullable(request.match())
            .map(saved -> new MatchedModel(ModelStore.loadModel(saved).single(), request.roles()));
    Location directory = request.checkpointDir();
    checkpoints =
        directory == null
            ? Optional.empty()
            : Optional.of(new CheckpointFiles(directory, request.partitions(), progress::notice));
  }

  /** How the source is to be cut, which a checkpoint of an earlier release has a say in. */
  public Partitioning partitioning() {
    return new Partitioning(request.partitions(), checkpointVersion() < 3);
  }

  private int checkpointVersion() {
    return checkpoints.map(CheckpointFiles::formatVersion).orElse(Document.VERSION);
  }

  public JobResult run(Source source) {
    var resolver = new ColumnResolver(source.schema(), request.roles());
    ResolvedMethod provisional = planner.forColumns(resolver);
    ResolvedColumns columns = resolve(resolver, provisional);
    planner.check(columns);
    matched.ifPresent(earlier -> earlier.check(source.schema(), provisional.maxK()));
    var input = new InputRows(source, columns, provisional);
    return input.use(() -> fit(input, resolver));
  }

  private JobResult fit(InputRows input, ColumnResolver first) {
    List<Warning> warnings = new ArrayList<>(input.schema().warnings());
    ColumnResolver resolver = first;
    var counts = new CategoryCounts(input.rows(), input.columns().layout());
    // A column that proves to name the rows is carried to the output, unless it is a feature.
    while (!request.roles().asFeatures() && !counts.identifiers().isEmpty()) {
      warnings.add(CategoryCounts.leftOut(counts.identifiers()));
      resolver = resolver.without(counts.identifiers());
      counts = repack(input, resolver, planner.forColumns(resolver));
    }
    MissingCodes.warning(input.rows(), input.columns().layout()).ifPresent(warnings::add);
    Optional.ofNullable(request.roles().id())
        .flatMap(id -> RepeatedIds.warning(input.rows(), id))
        .ifPresent(warnings::add);
    stopwatch.lap("read");

    Planner.Chooser chooser = planner.forRows(resolver, input.columns());
    if (!input.columns().by().isEmpty()) {
      warnings.addAll(input.columns().warnings());
      return fitGroups(input, planner.forColumns(resolver), chooser, counts, warnings);
    }
    MethodChoice choice = chooser.choose(input.rows(), progress);
    if (choice.sentence() != null) {
      stopwatch.lap("choose");
    }
    ResolvedMethod method = choice.appliedTo(request.settings());
    if (!method.encoder().rowCheck().equals(input.rowCheck())) {
      counts = repack(input, resolver, method);
    }
    warnings.addAll(input.columns().warnings());

    Checkpoints kept = checkpoints.isPresent() ? checkpoints.get() : Checkpoints.NONE;
    var fitter =
        new Fitter(
            request.settings(), choice, Kernels.Choice.FASTEST, progress, kept, planner.earlier());
    Fit found = fitter.fit(input.rows(), input.columns().layout(), counts, input.columns().input());
    Fit fit = matched.map(earlier -> earlier.match(found, input)).orElse(found);
    matched.flatMap(MatchedModel::warning).ifPresent(warnings::add);
    stopwatch.lap("fit");
    return new SingleResult(
        input,
        fit.model(),
        fit.assessor(),
        fit::summary,
        choice.options(),
        warnings,
        request.frontEnd(),
        stopwatch);
  }

  private JobResult fitGroups(
      InputRows input,
      ResolvedMethod provisional,
      Planner.Chooser chooser,
      CategoryCounts counts,
      List<Warning> warnings) {
    ResolvedColumns columns = input.columns();
    provisional.check(columns.layout());
    RowRules rules = provisional.rules(columns.layout());
    List<GroupFit> fits =
        new GroupFitter(
                request.settings(),
                chooser,
                rules,
                columns.input(),
                planner.earlier(),
                request.frontEnd())
            .fitAll(input.rows(), provisional.maxK(), progress);
    Map<List<String>, Model> models = new LinkedHashMap<>();
    fits.stream()
        .filter(fit -> fit.model() != null)
        .forEach(fit -> models.put(fit.result().key(), fit.model()));
    var model =
        new GroupedModel(
            columns.by(),
            provisional,
            ResolvedMethod.of(request.settings()).spec().name(),
            columns.layout(),
            columns.input().withCategories(counts.listed()),
            models);
    stopwatch.lap("fit");
    return new GroupedResult(
        input,
        model,
        GroupSummaries.of(model, input.rows(), fits),
        warnings,
        request.frontEnd(),
        stopwatch);
  }

  private CategoryCounts repack(InputRows input, ColumnResolver resolver, ResolvedMethod method) {
    input.repack(resolve(resolver, method), method);
    return new CategoryCounts(input.rows(), input.columns().layout());
  }

  private ResolvedColumns resolve(ColumnResolver resolver, ResolvedMethod method) {
    ResolvedColumns columns = resolver.forFit(method.kind());
    return checkpointVersion() == 1 ? columns.asInFormatVersion1() : columns;
  }

  /**
   * Deletes the checkpoints. Call it once the result is safe, so that tomorrow's run on new data is
   * not refused.
   */
  public void finish() {
    checkpoints.ifPresent(CheckpointFiles::clear);
  }
}
