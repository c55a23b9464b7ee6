package softcluster.internal.app;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.NumberedRows;
import softcluster.internal.fit.ClusterDescription;
import softcluster.internal.fit.FittedModel;
import softcluster.internal.fit.Model;
import softcluster.internal.fit.Notes;
import softcluster.internal.fit.Summary;
import softcluster.internal.index.Assessment;
import softcluster.internal.index.Assessor;
import softcluster.internal.method.Detail;
import softcluster.internal.report.Report;
import softcluster.internal.util.FrontEnd;
import softcluster.internal.util.Warning;

/**
 * The result of a job with one model.
 *
 * @param summariser makes the summary once all is known
 * @param warnings about the input
 */
record SingleResult(
    InputRows input,
    Model model,
    Assessor assessor,
    BiFunction<Assessment, Notes, Summary> summariser,
    List<String> chosenOptions,
    List<Warning> warnings,
    FrontEnd frontEnd,
    Stopwatch stopwatch)
    implements JobResult {
  @Override
  public FittedModel finish() {
    Assessment assessment = assessor.finish();
    stopwatch.lap("fit");
    return summarised(assessment, List.of(), null);
  }

  @Override
  public Written finish(MembershipWriter writer, boolean plansReport) {
    Report report =
        plansReport
            ? new Report(model, assessor, input.rows(), input.schema(), input.columns())
            : null;
    Supplier<ArrayList<String>> parts = writer.join(assessor.secondPass(), model.predictor());
    Assessment assessment = assessor.finish();
    List<String> written = parts.get();
    stopwatch.lap("write");
    FittedModel fitted =
        report == null
            ? summarised(assessment, List.of(), null)
            : summarised(assessment, medoidIds(), report.descriptions());
    return new Written(
        fitted,
        written,
        (name, command, views) ->
            Objects.requireNonNull(report).html(fitted.summary(), name, command, views));
  }

  private FittedModel summarised(
      Assessment assessment,
      List<Detail> details,
      @Nullable List<ClusterDescription> descriptions) {
    var notes = new Notes(frontEnd, stopwatch.seconds(), warnings, details, descriptions);
    return new FittedModel(model, summariser.apply(assessment, notes));
  }

  /** The medoids' names, if there are medoids and the rows have names. */
  private List<Detail> medoidIds() {
    long[] medoids = input.columns().hasId() ? model.medoidRows() : new long[0];
    if (medoids.length == 0) {
      return List.of();
    }
    Map<Long, String> names =
        NumberedRows.fetch(
            input.rows(),
            "name the medoids",
            medoids,
            (block, row) -> block.annotations().name(row));
    return List.of(new Detail.MedoidIds(Arrays.stream(medoids).mapToObj(names::get).toList()));
  }
}
