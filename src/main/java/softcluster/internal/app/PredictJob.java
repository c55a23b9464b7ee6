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
import softcluster.internal.data.InputSchema;
import softcluster.internal.fit.AnyModel;
import softcluster.internal.fit.Baseline;
import softcluster.internal.fit.GroupSummaries;
import softcluster.internal.fit.GroupedModel;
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
import softcluster.internal.report.GroupsPage;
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
import softcluster.internal.util.Words;

/** What every front end does with a fitted model and new rows. */
public record PredictJob(AnyModel model, ColumnRoles roles, FrontEnd frontEnd) {
  /** Reads the rows. The summary shows the settings of {@code asFitted}. */
  public JobResult run(Source source, AnyModel asFitted) {
    var stopwatch = new Stopwatch();
    InputRows input = read(source);
    stopwatch.lap("read");
    return input.use(
        () -> {
          List<Warning> warnings = new ArrayList<>(input.schema().warnings());
          warnings.addAll(UnseenCategories.warnings(model, input.rows()));
          warnings.addAll(ofLongerVectors(input.columns().input()));
          return model instanceof GroupedModel groups
              ? new GroupedResult(input, groups, null, warnings, frontEnd, stopwatch)
              : assess(input, asFitted.single(), warnings, stopwatch);
        });
  }

  /** The names of a vector's elements also match the first ones of any longer vector. */
  private List<Warning> ofLongerVectors(InputSchema found) {
    String text =
        "The rows of %s have %s numbers, but those of the fit had %s. The rest are not used.";
    List<Warning> warnings = new ArrayList<>();
    found
        .lengths()
        .forEach(
            (field, length) -> {
              int fitted = model.input().lengths().getOrDefault(field, length);
              if (length > fitted) {
                warnings.add(
                    Warning.of(
                        "longer-vectors", text.formatted(Words.quote(field), length, fitted)));
              }
            });
    return warnings;
  }

  private JobResult assess(
      InputRows input, Model asFitted, List<Warning> warnings, Stopwatch stopwatch) {
    Model single = model.single();
    Assessor assessor = single.assessor(input.rows(), false);
    Supplier<Optional<MeasuredDrift>> drift = MeasuredDrift.join(single, input.rows(), assessor);
    if (single.baseline() == null) {
      warnings.add(
          Warning.of(
              "no-baseline", Baseline.lacking("it gives neither drift nor percentiles of costs")));
    }
    stopwatch.lap("fit");
    BiFunction<Assessment, Notes, Summary> summariser =
        (assessment, notes) ->
            Summary.ofPrediction(
                asFitted, input.rows(), assessment, drift.get().orElse(null), notes);
    return new SingleResult(
        input, single, assessor, summariser, List.of(), warnings, frontEnd, stopwatch);
  }

  /** Refuses a model that cannot tell whether rows have drifted. */
  public void requireBaseline() {
    if (model.single().baseline() == null) {
      throw new DataException(Baseline.lacking("it cannot tell whether these have drifted"));
    }
  }

  public MeasuredDrift drift(Source source) {
    requireBaseline();
    try (InputRows input = read(source)) {
      return MeasuredDrift.join(
              model.single(), input.rows(), model.single().assessor(input.rows(), false))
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
      if (model instanceof GroupedModel groups) {
        ScoredGroups scored = GroupScoring.run(groups, input.rows(), null);
        scored.warnings().forEach(warn);
        return new GroupSummaries(groups, input.rows(), scored.groups(groups), "").objective();
      }
      return model.single().assessor(input.rows(), false).objective();
    }
  }

  /**
   * The page report.html for these rows, given the summary of the model's fit. That of groups shows
   * the fit alone.
   */
  public String report(Source source, Summary ofFit) {
    if (model instanceof GroupedModel) {
      return new GroupsPage(ofFit, "the rows of the fit", "").html();
    }
    Model single = model.single();
    if (single.state().k() == 1) {
      throw new SettingException(
          "A report compares clusters, but this model has only one. Fit it with a larger ",
          Settings.K_IN_WORDS,
          ".");
    }
    try (InputRows input = read(source)) {
      if (input.rows().statistics().rows() == 0) {
        throw new DataException("There are no rows to report on. Check the input.");
      }
      Assessor assessor = single.assessor(input.rows(), true);
      var report = new Report(single, assessor, input.rows(), input.schema(), input.columns());
      Assessment assessment = assessor.finish();
      var notes = new Notes(frontEnd, Map.of(), List.of(), List.of(), report.descriptions());
      Summary summary = ofFit.on(single, input.rows(), assessment, notes);
      return report.html(summary, source.schema().description(), "", null);
    }
  }

  /** Gives a sink the rows' numbers and results, and takes no indices. It returns the warnings. */
  List<Warning> write(Source source, ResultColumns.Choice results, Sink sink) {
    var writer = new MembershipWriter(sink, results, true);
    try (InputRows input = read(source)) {
      List<Warning> warnings = new ArrayList<>(UnseenCategories.warnings(model, input.rows()));
      if (model instanceof GroupedModel groups) {
        ScoredGroups scored = GroupScoring.run(groups, input.rows(), writer);
        sink.commit(scored.parts());
        warnings.addAll(scored.warnings());
      } else {
        Model single = model.single();
        var pass =
            new ScoringPass(
                single.points(input.rows()), single.resolved().method(), single.state());
        sink.commit(writer.join(pass, single.predictor()).get());
      }
      return warnings;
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
    return ColumnResolver.groupedAs(model.by(), schema, roles)
        .forModel(model.layout(), model.reading());
  }
}
