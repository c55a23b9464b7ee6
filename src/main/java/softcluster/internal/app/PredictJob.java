package softcluster.internal.app;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import softcluster.internal.fit.Baseline;
import softcluster.internal.fit.MeasuredDrift;
import softcluster.internal.fit.Model;
import softcluster.internal.fit.Notes;
import softcluster.internal.fit.Summary;
import softcluster.internal.fit.UnseenCategories;
import softcluster.internal.index.Assessment;
import softcluster.internal.index.Assessor;
import softcluster.internal.index.ScoringPass;
import softcluster.internal.io.output.Sink;
import softcluster.internal.io.source.Source;
import softcluster.internal.report.Report;
import softcluster.internal.schema.ColumnResolver;
import softcluster.internal.schema.ColumnRoles;
import softcluster.internal.schema.Packer;
import softcluster.internal.schema.ResolvedColumns;
import softcluster.internal.schema.Schema;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.DataException;
import softcluster.internal.util.FrontEnd;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Warning;

/** What every front end does with a fitted model and new rows. */
public record PredictJob(Model model, ColumnRoles roles, FrontEnd frontEnd) {
  /** Reads the rows. The summary shows the settings of {@code asFitted}. */
  public JobResult run(Source source, Model asFitted) {
    var stopwatch = new Stopwatch();
    InputRows input = read(source);
    stopwatch.lap("read");
    return input.use(() -> assess(input, asFitted, stopwatch));
  }

  private JobResult assess(InputRows input, Model asFitted, Stopwatch stopwatch) {
    Assessor assessor = model.assessor(input.rows(), false);
    List<Warning> warnings = new ArrayList<>(input.schema().warnings());
    warnings.addAll(UnseenCategories.warnings(model, input.rows()));
    Supplier<Optional<MeasuredDrift>> drift = MeasuredDrift.join(model, input.rows(), assessor);
    if (model.baseline() == null) {
      warnings.add(
          Warning.of(
              "no-baseline", Baseline.lacking("it gives neither drift nor percentiles of costs")));
    }
    stopwatch.lap("fit");
    BiFunction<Assessment, Notes, Summary> summariser =
        (assessment, notes) ->
            Summary.ofPrediction(
                asFitted, input.rows(), assessment, drift.get().orElse(null), notes);
    return new JobResult(
        input, model, assessor, summariser, List.of(), warnings, frontEnd, stopwatch);
  }

  /** Refuses a model that cannot tell whether rows have drifted. */
  public void requireBaseline() {
    if (model.baseline() == null) {
      throw new DataException(Baseline.lacking("it cannot tell whether these have drifted"));
    }
  }

  public MeasuredDrift drift(Source source) {
    requireBaseline();
    try (InputRows input = read(source)) {
      return MeasuredDrift.join(model, input.rows(), model.assessor(input.rows(), false))
          .get()
          .orElseThrow(
              () ->
                  new DataException(
                      "There are no rows to compare with the fit's. Check the input."));
    }
  }

  /** The model's objective on these rows. It tells of categories that the fit never saw. */
  double objective(Source source, Consumer<Warning> warn) {
    try (InputRows input = read(source)) {
      UnseenCategories.warnings(model, input.rows()).forEach(warn);
      return model.assessor(input.rows(), false).objective();
    }
  }

  /** The page report.html for these rows, given the summary of the model's fit. */
  public String report(Source source, Summary ofFit) {
    if (model.state().k() == 1) {
      throw new SettingException(
          "A report compares clusters, but this model has only one. Fit it with a larger ",
          Settings.K_IN_WORDS,
          ".");
    }
    try (InputRows input = read(source)) {
      if (input.rows().statistics().rows() == 0) {
        throw new DataException("There are no rows to report on. Check the input.");
      }
      Assessor assessor = model.assessor(input.rows(), true);
      var report = new Report(model, assessor, input.rows(), input.schema(), input.columns());
      Assessment assessment = assessor.finish();
      var notes = new Notes(frontEnd, Map.of(), List.of(), List.of(), report.descriptions());
      Summary summary = ofFit.on(model, input.rows(), assessment, notes);
      return report.html(summary, source.schema().description(), "");
    }
  }

  /** Gives a sink the rows' numbers and results, and takes no indices. It returns the warnings. */
  List<Warning> write(Source source, ResultColumns results, Sink sink) {
    try (InputRows input = read(source)) {
      var pass =
          new ScoringPass(model.points(input.rows()), model.resolved().method(), model.state());
      sink.commit(new MembershipWriter(sink, results, true).join(pass).get());
      return UnseenCategories.warnings(model, input.rows());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What turns records of this schema into the model's blocks. */
  public Packer packer(Schema schema) {
    return new Packer(schema, resolve(schema).selection(), model.rules());
  }

  InputRows read(Source source) {
    return new InputRows(source, resolve(source.schema()), model.resolved());
  }

  private ResolvedColumns resolve(Schema schema) {
    return new ColumnResolver(schema, roles).forModel(model.layout(), model.reading());
  }
}
