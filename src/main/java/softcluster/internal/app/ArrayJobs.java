package softcluster.internal.app;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import softcluster.internal.fit.AnyModel;
import softcluster.internal.fit.Baseline;
import softcluster.internal.fit.FittedModel;
import softcluster.internal.fit.MeasuredDrift;
import softcluster.internal.fit.Predictor;
import softcluster.internal.fit.Progress;
import softcluster.internal.fit.Update;
import softcluster.internal.io.ModelStore;
import softcluster.internal.io.output.ArraySink;
import softcluster.internal.io.source.ArraySource;
import softcluster.internal.io.source.Engine;
import softcluster.internal.io.source.LocalEngine;
import softcluster.internal.io.source.Source;
import softcluster.internal.method.Scores;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.schema.ColumnRoles;
import softcluster.internal.schema.DeclaredColumns;
import softcluster.internal.schema.Field;
import softcluster.internal.settings.Settings;
import softcluster.internal.storage.Location;
import softcluster.internal.util.FrontEnd;
import softcluster.internal.util.Warning;

/** The jobs on rows that a caller holds in memory, and whose results it takes there. */
public record ArrayJobs(FrontEnd frontEnd, Progress progress) {
  /** The caller's rows. */
  public interface Table extends ArraySource.Array {
    Source open(DeclaredColumns.Hints hints, Engine engine);
  }

  /** Which columns follow each row's cluster. */
  public enum Results implements ResultColumns.Choice {
    CLUSTER,
    /**
     * Or the typicalities, if the method has only those. With top, each rank's cluster and its
     * degree.
     */
    MEMBERSHIPS,
    COSTS,
    /** The least cost and its percentile. */
    LEAST_COST,
    /** The numbers of memberships.csv. */
    ALL;

    @Override
    public ResultColumns of(Predictor predictor) {
      List<Predictor.Output> outputs =
          switch (this) {
            case CLUSTER, LEAST_COST -> List.of();
            case MEMBERSHIPS -> predictor.outputs().subList(0, 1);
            case COSTS -> List.of(Predictor.Output.of(Scores.Kind.COST, predictor.state().k()));
            case ALL -> predictor.outputs();
          };
      int top = this == MEMBERSHIPS || this == ALL ? predictor.top() : 0;
      return new ResultColumns(
          List.of(),
          outputs,
          top,
          predictor.scaler(),
          this == LEAST_COST ? predictor.costs() : null);
    }

    /** The names of the columns, from the cluster on. */
    public List<String> names(AnyModel model) {
      return of(model.widest()).fields().stream().map(Field::name).toList();
    }
  }

  /** Fits with settings of the method and of the job, and hands over each row's cluster. */
  public ModelStore.Stage fit(Settings given, Table table, ArraySink.Receiver clusters)
      throws IOException {
    FitRequest request = FitRequest.ofFeatures(given, Location::local, frontEnd);
    var job = new FitJob(request, progress);
    var engine =
        new LocalEngine(job.partitioning(), share -> progress.reportShare("Reading", share));
    var hints = DeclaredColumns.Hints.ofFeatures(ResolvedMethod.of(request.settings()).kind());
    try (JobResult result = job.run(table.open(hints, engine))) {
      var writer = new MembershipWriter(new ArraySink(clusters), Results.CLUSTER, true);
      FittedModel fitted = result.finish(writer, false).fitted();
      job.finish();
      fitted.summary().warnings().forEach(progress::warn);
      return result.input().stage(fitted);
    }
  }

  public void predict(AnyModel model, Table table, Results results, ArraySink.Receiver receiver) {
    if (results == Results.LEAST_COST && model.widest().costs().isEmpty()) {
      warn(Warning.of("no-baseline", Baseline.lacking("it gives no percentiles of costs")));
    }
    job(model, null)
        .write(open(model, table, List.of()), results, new ArraySink(receiver))
        .forEach(this::warn);
  }

  /**
   * The model's objective on these rows. Here and below, {@code weight} names the field of their
   * weights.
   */
  public double objective(AnyModel model, Table table, @Nullable String weight) {
    return job(model, weight).objective(open(model, table, List.of()), this::warn);
  }

  public MeasuredDrift drift(AnyModel model, Table table, @Nullable String weight) {
    return job(model, weight).drift(open(model, table, List.of()));
  }

  /** Empty if nothing changes. */
  public Optional<FittedModel> update(Update update, Table table, @Nullable String weight) {
    return new UpdateJob(
            update, ColumnRoles.ofFeatures(List.of(), null, weight), frontEnd, progress)
        .run(() -> open(update.model(), table, List.of()));
  }

  private PredictJob job(AnyModel model, @Nullable String weight) {
    return new PredictJob(model, ColumnRoles.ofFeatures(List.of(), null, weight), frontEnd);
  }

  private void warn(Warning warning) {
    progress.warn(warning.text(frontEnd));
  }

  /** The page report.html. {@code others} are the fields that only describe the clusters. */
  public String report(FittedModel fitted, Table table, List<String> others) {
    ColumnRoles roles = ColumnRoles.ofFeatures(List.of(), null, null).without(others);
    return new PredictJob(fitted.any(), roles, frontEnd)
        .report(open(fitted.any(), table, others), fitted.summary());
  }

  private static Source open(AnyModel model, Table table, List<String> others) {
    return table.open(
        DeclaredColumns.Hints.ofModel(
            model.layout(), model.input(), model.input().lengths(), others),
        LocalEngine.QUIET);
  }
}
