package softcluster.internal.fit;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Census;
import softcluster.internal.data.Numbers;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Space;
import softcluster.internal.data.Warning;
import softcluster.internal.index.Assessment;
import softcluster.internal.index.Interpretation;
import softcluster.internal.method.Findings;
import softcluster.internal.method.Parameters;
import softcluster.internal.method.Points;
import softcluster.internal.method.catalogue.Plan;

/**
 * The content of summary.json. Its keys are public; docs/output.md describes them. What is null is
 * left out.
 */
public record Summary(
    int formatVersion,
    String version,
    String method,
    int k,
    long rows,
    long skippedRows,
    List<String> variables,
    List<String> columns,
    @Nullable ColumnFigures columnFigures,
    Map<String, Object> settings,
    double objective,
    @Nullable Integer iterations,
    @Nullable Boolean converged,
    double @Nullable [] objectiveHistory,
    @Nullable Starts starts,
    double @Nullable [][] prototypes,
    double @Nullable [][] weights,
    long[] sizes,
    double[] fuzzySizes,
    Map<String, Double> validity,
    @Nullable Map<String, Double> agreement,
    Assessment.@Nullable Sampling sampling,
    @Nullable Interpretation interpretation,
    @Nullable List<Map<String, Object>> candidates,
    @Nullable Map<String, Object> details,
    List<Warning> warnings,
    Run run) {
  private static final int FORMAT_VERSION = 1;

  /** Each column's mean and standard deviation, in the input's units. */
  public record ColumnFigures(double[] means, double[] deviations) {
    static ColumnFigures of(Space space) {
      double[] deviations = new double[space.centres().length];
      for (int at = 0; at < space.dimensions(); at++) {
        deviations[space.sources()[at]] = Math.sqrt(space.variances()[at]) * space.units()[at];
      }
      return new ColumnFigures(space.centres(), deviations);
    }
  }

  /** How many starts were tried, and how many of them reached the best objective. */
  public record Starts(int tried, int reachedBest) {}

  /** Where it ran and for how long. {@code passes} are those of the last loop. */
  public record Run(
      String engine,
      String kernel,
      int partitions,
      @Nullable Integer passes,
      Map<String, Double> seconds) {}

  static Summary ofFit(
      Points points,
      Fitter.Result result,
      Assessment assessment,
      List<Warning> warnings,
      double seconds) {
    Space space = points.space();
    Plan plan = result.plan();
    Parameters model = result.model();
    Iterate last = result.last();
    var findings = new Findings();
    plan.method().describe(space, model, findings);
    Map<String, Object> settings = plan.settings().asMap();
    settings.putAll(findings.settings());
    Census census = points.rows().census();
    return new Summary(
        FORMAT_VERSION,
        Version.CURRENT,
        plan.entry().name(),
        model.k(),
        census.rows(),
        census.skipped(),
        space.layout().variables(),
        space.layout().columns(),
        ColumnFigures.of(space),
        settings,
        last.objective(),
        last.iterations(),
        last.converged(),
        last.history(),
        result.starts(),
        Numbers.rows(model.k(), cluster -> space.toRow(model.prototypes()[cluster])),
        findings.weights(),
        assessment.sizes(),
        assessment.fuzzySizes(),
        assessment.validity(),
        assessment.agreement(),
        assessment.sampling(),
        Interpretation.of(plan.method().dispersion(points, model)),
        result.candidates(),
        findings.details().isEmpty() ? null : findings.details(),
        Stream.of(warnings, findings.warnings(), assessment.warnings())
            .flatMap(List::stream)
            .toList(),
        new Run(
            points.rows().engine(),
            assessment.kernel(),
            census.partitions(),
            last.passes(),
            Map.of("fit", seconds)));
  }

  /** The summary of the same model on other rows. */
  Summary on(Rows others, Assessment assessment) {
    Census census = others.census();
    return new Summary(
        FORMAT_VERSION,
        Version.CURRENT,
        method,
        k,
        census.rows(),
        census.skipped(),
        variables,
        columns,
        null,
        settings,
        assessment.objective(),
        null,
        null,
        null,
        null,
        null,
        null,
        assessment.sizes(),
        assessment.fuzzySizes(),
        assessment.validity(),
        assessment.agreement(),
        assessment.sampling(),
        null,
        null,
        null,
        assessment.warnings(),
        new Run(others.engine(), assessment.kernel(), census.partitions(), null, Map.of()));
  }

  /**
   * This summary with what only the command around the fit knows: its timings, and warnings from
   * reading.
   */
  public Summary with(Map<String, Double> seconds, List<Warning> earlier) {
    return new Summary(
        formatVersion,
        version,
        method,
        k,
        rows,
        skippedRows,
        variables,
        columns,
        columnFigures,
        settings,
        objective,
        iterations,
        converged,
        objectiveHistory,
        starts,
        prototypes,
        weights,
        sizes,
        fuzzySizes,
        validity,
        agreement,
        sampling,
        interpretation,
        candidates,
        details,
        Stream.concat(earlier.stream(), warnings.stream()).toList(),
        new Run(run.engine, run.kernel, run.partitions, run.passes, seconds));
  }
}
