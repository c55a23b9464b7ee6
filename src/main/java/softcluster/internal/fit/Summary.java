package softcluster.internal.fit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Categories;
import softcluster.internal.data.PartitionIndex;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Scaler;
import softcluster.internal.index.Assessment;
import softcluster.internal.index.Interpretation;
import softcluster.internal.method.Detail;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.catalogue.AutoMethod;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.method.encoding.Encoding;
import softcluster.internal.method.twomode.BlockMeans;
import softcluster.internal.util.FrontEnd;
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

  static Summary ofFit(
      TrainingData data,
      Fitter.Result result,
      Assessment assessment,
      List<Warning> warnings,
      FrontEnd frontEnd) {
    Points points = data.all();
    Scaler scaler = points.scaler();
    Encoding encoding = data.encoding();
    ResolvedMethod resolved = result.resolved();
    ModelState model = result.model();
    IterationState last = result.last();
    var learnt =
        new SummaryBuilder(
            Numbers.rows(model.k(), cluster -> scaler.toRow(model.prototypes()[cluster])));
    resolved.method().describe(scaler, model, learnt);
    encoding.describe(learnt.prototypes(), learnt);
    Map<String, Object> settings = resolved.settings().asMap();
    settings.putAll(learnt.settings());
    // The key of a category's name means nothing to a reader; the details have the name.
    double[][] prototypes =
        Numbers.rows(
            model.k(),
            cluster ->
                Numbers.map(
                    encoding.decode(learnt.prototypes()[cluster]),
                    value ->
                        Categories.isText(value) && encoding.input().kind().takesCategories()
                            ? Double.NaN
                            : value));

    PartitionIndex partitionIndex = points.rows().partitionIndex();
    return new Summary(
        FORMAT_VERSION,
        Version.CURRENT,
        resolved.spec().name(),
        model.k(),
        partitionIndex.rows(),
        partitionIndex.skipped(),
        encoding.variables(),
        encoding.decoded().columns(),
        settings,
        data.training().rows().partitionIndex().rows() == partitionIndex.rows()
            ? last.objective()
            : assessment.objective(),
        last.iterations(),
        last.converged(),
        last.history(),
        result.starts(),
        prototypes,
        learnt.weights(),
        assessment.dispersion().isPresent()
            ? ClusterProfiles.of(scaler, model, assessment.fuzzySizes())
            : null,
        null,
        assessment.sizes(),
        assessment.fuzzySizes(),
        assessment.outliers(),
        assessment.validity(),
        assessment.agreement(),
        assessment.sampling(),
        interpret(assessment, encoding),
        result.candidates(),
        learnt.details().isEmpty() ? null : new Details(learnt.details()),
        Stream.of(warnings, learnt.warnings(), assessment.warnings())
            .flatMap(List::stream)
            .map(warning -> warning.text(frontEnd))
            .toList(),
        new Run(
            points.rows().engine(),
            assessment.kernel(),
            partitionIndex.partitions(),
            last.passes(),
            result.seconds()));
  }

  private static @Nullable Interpretation interpret(Assessment assessment, Encoding encoding) {
    return assessment
        .dispersion()
        .map(coded -> Interpretation.of(coded.gathered(encoding::gather)))
        .orElse(null);
  }

  /**
   * The summary of the same model on other rows. Given the model's encoding, it keeps what it says
   * of the fit; otherwise those keys are left out.
   */
  Summary on(Rows others, Assessment assessment, @Nullable Encoding encoding, FrontEnd frontEnd) {
    PartitionIndex index = others.partitionIndex();
    boolean keepsFit = encoding != null;
    return new Summary(
        FORMAT_VERSION,
        Version.CURRENT,
        method,
        k,
        index.rows(),
        index.skipped(),
        variables,
        columns,
        settings,
        keepsFit ? objective : assessment.objective(),
        keepsFit ? iterations : null,
        keepsFit ? converged : null,
        keepsFit ? objectiveHistory : null,
        keepsFit ? starts : null,
        keepsFit ? prototypes : null,
        keepsFit ? weights : null,
        keepsFit ? profiles : null,
        null,
        assessment.sizes(),
        assessment.fuzzySizes(),
        assessment.outliers(),
        assessment.validity(),
        assessment.agreement(),
        assessment.sampling(),
        encoding == null ? null : interpret(assessment, encoding),
        keepsFit ? candidates : null,
        keepsFit ? details : null,
        Stream.concat(
                keepsFit ? warnings.stream() : Stream.empty(),
                assessment.warnings().stream().map(warning -> warning.text(frontEnd)))
            .distinct()
            .toList(),
        new Run(others.engine(), assessment.kernel(), index.partitions(), null, Map.of()));
  }

  /**
   * This summary with what only the job around the fit knows: its timings, its own warnings, more
   * details, and the clusters' descriptions.
   */
  public Summary with(
      Map<String, Double> seconds,
      List<Warning.Text> earlier,
      List<Detail> more,
      @Nullable List<ClusterDescription> described) {
    return with(method, candidates, seconds, earlier, more, described);
  }

  private Summary with(
      String name,
      @Nullable List<Candidate> tried,
      Map<String, Double> seconds,
      List<Warning.Text> earlier,
      List<Detail> more,
      @Nullable List<ClusterDescription> described) {
    Map<String, Double> allSeconds = new LinkedHashMap<>(seconds);
    run.seconds.forEach(allSeconds::putIfAbsent);
    List<Detail> all = Stream.concat(allDetails(), more.stream()).toList();
    return new Summary(
        formatVersion,
        version,
        name,
        k,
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
        described,
        sizes,
        fuzzySizes,
        outliers,
        validity,
        agreement,
        sampling,
        interpretation,
        tried,
        all.isEmpty() ? null : new Details(all),
        Stream.concat(earlier.stream(), warnings.stream()).toList(),
        new Run(run.engine, run.kernel, run.partitions, run.passes, allSeconds));
  }

  /**
   * The summary of a method that auto chose from these. Its settings still name the method itself.
   */
  Summary ofAuto(List<Candidate> tried, List<Warning.Text> earlier, Detail.Choice choice) {
    return with(AutoMethod.SPEC.name(), tried, Map.of(), earlier, List.of(choice), descriptions);
  }

  /** Whether this cluster of the columns, of so many, is the one for noise. */
  public boolean isNoiseColumnCluster(int cluster, int count) {
    return cluster == count - 1 && settings.containsKey(BlockMeans.CELL_NOISE_COSTS.name());
  }

  public <T extends Detail> Optional<T> detail(Class<T> kind) {
    return allDetails().filter(kind::isInstance).map(kind::cast).findFirst();
  }

  private Stream<Detail> allDetails() {
    return details == null ? Stream.empty() : details.all().stream();
  }
}
