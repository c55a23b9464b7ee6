package softcluster.internal.fit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.PartitionIndex;
import softcluster.internal.data.Rows;
import softcluster.internal.index.Assessment;
import softcluster.internal.index.Interpretation;
import softcluster.internal.method.Detail;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.encoding.Encoding;
import softcluster.internal.method.twomode.BlockMeans;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Version;
import softcluster.internal.util.Warning;

/**
 * The content of summary.json. Its keys are public; docs/output.md describes them. What is null is
 * left out.
 */
public record Summary(
    int formatVersion,
    String version,
    String method,
    int k,
    @Nullable List<String> names,
    long rows,
    long skippedRows,
    List<String> variables,
    List<String> columns,
    Map<String, Object> settings,
    double objective,
    @Nullable Integer iterations,
    @Nullable Boolean converged,
    double @Nullable [] objectiveHistory,
    @Nullable Starts starts,
    double @Nullable [][] prototypes,
    double @Nullable [][] weights,
    @Nullable ClusterProfiles profiles,
    @Nullable List<ClusterDescription> descriptions,
    long[] sizes,
    double[] fuzzySizes,
    Assessment.@Nullable Outliers outliers,
    Map<String, Double> validity,
    @Nullable Map<String, Double> agreement,
    Assessment.@Nullable Sampling sampling,
    @Nullable Interpretation interpretation,
    @Nullable List<Candidate> candidates,
    @Nullable Details details,
    @Nullable List<ClusterMatching.Match> matching,
    @Nullable MeasuredDrift drift,
    List<Warning.Text> warnings,
    Run run) {
  private static final int FORMAT_VERSION = 1;

  /** How many starts were tried, and how many of them reached the best objective. */
  public record Starts(int tried, int reachedBest) {}

  /** Where it ran and for how long. {@code passes} are those of the last loop. */
  public record Run(
      String engine,
      String kernel,
      int partitions,
      @Nullable Integer passes,
      Map<String, Double> seconds) {}

  /** The keys that only a fit can give. */
  record Training(
      double objective,
      @Nullable Integer iterations,
      @Nullable Boolean converged,
      double @Nullable [] objectiveHistory,
      @Nullable Starts starts,
      double @Nullable [][] prototypes,
      double @Nullable [][] weights,
      @Nullable ClusterProfiles profiles,
      @Nullable List<Candidate> candidates,
      @Nullable Details details,
      @Nullable Integer passes) {
    static Training ofScoring(double objective, @Nullable Details details) {
      return new Training(objective, null, null, null, null, null, null, null, null, details, null);
    }

    /**
     * {@code last} is the end of the loop that gave the model, and {@code learnt} its description.
     */
    static Training of(
        Model model,
        SummaryBuilder learnt,
        IterationState last,
        double objective,
        Assessment assessment,
        @Nullable Starts starts,
        @Nullable List<Candidate> candidates,
        List<Detail> details) {
      return new Training(
          objective,
          last.iterations(),
          last.converged(),
          last.history(),
          starts,
          Numbers.mapRows(learnt.prototypes(), model::shown),
          learnt.weights(),
          assessment.dispersion().isPresent()
              ? ClusterProfiles.of(model.scaler(), model.state(), assessment.fuzzySizes())
              : null,
          candidates,
          details.isEmpty() ? null : new Details(details),
          last.passes());
    }
  }

  static Summary of(
      AnyModel model,
      Map<String, Object> settings,
      Rows rows,
      Assessment assessment,
      Training training,
      @Nullable List<ClusterDescription> descriptions,
      List<Warning.Text> warnings,
      Map<String, Double> seconds) {
    Predictor widest = model.widest();
    Encoding encoding = widest.encoding();
    PartitionIndex index = rows.partitionIndex();
    return new Summary(
        FORMAT_VERSION,
        Version.CURRENT,
        model.askedMethod(),
        widest.state().k(),
        widest.names().isEmpty() ? null : widest.names(),
        index.rows(),
        index.skipped(),
        encoding.variables(),
        encoding.decoded().columns(),
        settings,
        training.objective,
        training.iterations,
        training.converged,
        training.objectiveHistory,
        training.starts,
        training.prototypes,
        training.weights,
        training.profiles,
        descriptions,
        assessment.sizes(),
        assessment.fuzzySizes(),
        assessment.outliers(),
        assessment.validity(),
        assessment.agreement(),
        assessment.sampling(),
        assessment
            .dispersion()
            .map(coded -> Interpretation.of(coded.gathered(encoding::gather)))
            .orElse(null),
        training.candidates,
        training.details,
        null,
        null,
        warnings,
        new Run(rows.engine(), assessment.kernel(), index.partitions(), training.passes, seconds));
  }

  /** The settings of a fit, with those that it derived from the data. */
  static Map<String, Object> settings(Model model, SummaryBuilder learnt) {
    Map<String, Object> settings = model.settings().asMap();
    settings.putAll(learnt.settings());
    Optional.ofNullable(model.input().spatial())
        .ifPresent(weight -> settings.put("spatial", weight));
    return settings;
  }

  /** How well a model suits new rows. It leaves out the keys of the fit. */
  public static Summary ofPrediction(
      Model model, Rows rows, Assessment assessment, @Nullable MeasuredDrift drift, Notes notes) {
    var training = Training.ofScoring(assessment.objective(), null);
    List<Warning> ofDrift =
        Optional.ofNullable(drift).flatMap(MeasuredDrift::warning).stream().toList();
    List<Warning.Text> warnings = notes.warningsWith(List.of(ofDrift, assessment.warnings()));
    Map<String, Object> settings = settings(model, model.describe());
    Summary scored =
        of(model, settings, rows, assessment, training, null, warnings, notes.seconds());
    return scored.with(scored.names, null, drift);
  }

  Summary with(
      @Nullable List<String> called,
      @Nullable List<ClusterMatching.Match> matched,
      @Nullable MeasuredDrift drifted) {
    return new Summary(
        formatVersion,
        version,
        method,
        k,
        called,
        rows,
        skippedRows,
        variables,
        columns,
        settings,
        objective,
        iterations,
        converged,
        objectiveHistory,
        starts,
        prototypes,
        weights,
        profiles,
        descriptions,
        sizes,
        fuzzySizes,
        outliers,
        validity,
        agreement,
        sampling,
        interpretation,
        candidates,
        details,
        matched,
        drifted,
        warnings,
        run);
  }

  /** This summary of a fit, with the sizes and the indices of other rows in place of its own. */
  public Summary on(Model model, Rows others, Assessment assessment, Notes notes) {
    var training =
        new Training(
            objective,
            iterations,
            converged,
            objectiveHistory,
            starts,
            prototypes,
            weights,
            profiles,
            candidates,
            details,
            null);
    List<Warning.Text> all =
        Stream.concat(
                warnings.stream(), notes.warningsWith(List.of(assessment.warnings())).stream())
            .distinct()
            .toList();
    return of(
        model, settings, others, assessment, training, notes.descriptions(), all, notes.seconds());
  }

  /** Whether this cluster of the columns, of so many, is the one for noise. */
  public boolean isNoiseColumnCluster(int cluster, int count) {
    return cluster == count - 1 && settings.containsKey(BlockMeans.CELL_NOISE_COSTS.name());
  }

  public <T extends Detail> Optional<T> detail(Class<T> kind) {
    return details == null ? Optional.empty() : details.find(kind);
  }
}
