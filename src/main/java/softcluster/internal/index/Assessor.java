package softcluster.internal.index;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import softcluster.internal.data.Layout;
import softcluster.internal.method.Dispersion;
import softcluster.internal.method.IterationSums;
import softcluster.internal.method.Method;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Points;
import softcluster.internal.method.Scores;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Warning;
import softcluster.internal.util.Words;

/**
 * Takes an {@link Assessment} in two passes. The first runs at once. The silhouettes need its sums,
 * and so take a second, which whatever else needs scored rows may join.
 */
public final class Assessor {
  /** Indices over pairs are exact up to this many rows. Beyond, half as many estimate them. */
  private static final int PAIR_ROWS = 2000;

  private static final int PAIR_CELLS = 1 << 19;
  private static final int LEAST_PAIR_ROWS = 100;
  private static final String OUTLIERS_NOTE =
      "The indices leave out noise and trimmed rows, and scale the other rows' memberships to sum"
          + " to 1.";

  private static final Collector<Moments> SCATTER =
      new Collector<>(
          "sum the scatter",
          (tile, scorer) -> scatter((IterationSums.Aggregator) scorer),
          Moments::add);

  private final Points points;
  private final Method method;
  private final ModelState model;
  private final long seed;
  private final IndexSums sums;
  private final LeastCosts costs;
  private final Optional<Moments> scatter;
  private final Optional<Dispersion> dispersion;
  private final ScoringPass secondPass;

  /**
   * With {@code isOfFit}, it also takes what only a fit needs: the scatter within and between the
   * clusters, and the distributions of the costs.
   */
  public Assessor(
      Points points, Method method, ModelState model, Settings settings, boolean isOfFit) {
    this(points, method, model, settings, isOfFit, pairRows(points, model));
  }

  /** Takes the indices over pairs from at most {@code pairRows} rows. */
  public Assessor(
      Points points,
      Method method,
      ModelState model,
      Settings settings,
      boolean isOfFit,
      int pairRows) {
    this.points = points;
    this.method = method;
    this.model = model;
    seed = settings.get(Settings.SEED);
    var firstPass =
        new ScoringPass(
            points,
            tile -> isOfFit ? method.scatterScorer(tile, model) : method.scorer(tile, model));
    Supplier<IndexSums> summed =
        firstPass.join(
            IndexSums.collector(
                model, settings.get(Settings.M), pairRows, seed, points.rows().weightedRows()));
    Supplier<LeastCosts> ranked = firstPass.join(LeastCosts.collector(model.k(), isOfFit));
    scatter =
        isOfFit
            ? Optional.of(firstPass.join(SCATTER).get().about(model.prototypes()))
            : Optional.empty();
    dispersion = scatter.flatMap(moments -> method.dispersion(points.scaler(), model, moments));
    sums = summed.get();
    costs = ranked.get();
    secondPass = new ScoringPass(points, method, model);
  }

  private static Collector.Sums<Moments> scatter(IterationSums.Aggregator scorer) {
    return new Collector.Sums<>(scored -> scorer.addScored(), scorer::finish);
  }

  private static int pairRows(Points points, ModelState model) {
    int width = points.scaler().dimensions() + model.k();
    int most = points.rows().weightedRows() <= PAIR_ROWS ? PAIR_ROWS : PAIR_ROWS / 2;
    return Math.max(LEAST_PAIR_ROWS, Math.min(most, PAIR_CELLS / width));
  }

  public ModelState model() {
    return model;
  }

  public ScoringPass secondPass() {
    return secondPass;
  }

  public long[] sizes() {
    return sums.clusters.sizes;
  }

  public LeastCosts costs() {
    return costs;
  }

  /** The rows' moments about the prototypes; empty unless it is of a fit. */
  public Optional<Moments> scatter() {
    return scatter;
  }

  /** The weight of each cluster's rows. */
  public double[] sizesByWeight() {
    return sums.clusters.hardWeights;
  }

  /** The weight of each cluster's rows, and last that of the outliers. */
  public double[] weights() {
    double[] clustered = sizesByWeight();
    double rest =
        outliers() == 0 ? 0 : Math.max(0, sums.clusters.rowWeight - Numbers.sum(clustered));
    return Numbers.join(clustered, new double[] {rest});
  }

  /**
   * The weighted mean of one coordinate, over the rows that are no outliers; 0 if there are none.
   */
  public double mean(int coordinate) {
    double sum = Numbers.sum(model.k(), cluster -> sums.clusters.hardSums[cluster][coordinate]);
    return sum == 0 ? 0 : sum / Numbers.sum(sums.clusters.hardWeights);
  }

  public double objective() {
    return method.objective(
        points.scaler(), model, sums.clusters.rowTerms, sums.clusters.rowWeight);
  }

  public long outliers() {
    return sums.clusters.outliers;
  }

  /** Whether the rows have labels, and few enough different ones to be counted. */
  public boolean hasClasses() {
    return !sums.classes.isEmpty() && !sums.classes.isOverfull();
  }

  /** The clusters that hold a few far rows, given the number of rows that these stand for. */
  public int[] tinyClusters(long rows) {
    return TinyClusters.in(sums.clusters, model.prototypes(), rows);
  }

  /** Runs the second pass, so call it once, and before asking for any other of its results. */
  public Assessment finish() {
    return finish(sums.sample.members());
  }

  /** The same without the indices over pairs, which take longer than a small fit does. */
  public Assessment finishBriefly() {
    return finish(List.of());
  }

  private Assessment finish(List<PairSample.Member> sample) {
    Map<String, Double> validity = validity(sample);
    List<String> sampled =
        new ArrayList<>(Stream.of(Metric.C_INDEX.key()).filter(validity::containsKey).toList());
    Map<String, Double> agreement = null;
    if (hasClasses()) {
      Map<String, Double> overPairs = FuzzyPairs.of(sample);
      agreement = sums.classes.agreement();
      agreement.putAll(overPairs);
      sampled.addAll(overPairs.keySet());
    }
    boolean mayHaveOutliers =
        method.outlierShare() > 0 || method.outputKinds().contains(Scores.Kind.NOISE);
    return new Assessment(
        sizes(),
        sums.clusters.fuzzySizes,
        mayHaveOutliers ? new Assessment.Outliers(outliers(), OUTLIERS_NOTE) : null,
        objective(),
        validity,
        agreement,
        sums.sample.isWhole() ? null : new Assessment.Sampling(sampled, sample.size(), seed),
        Separation.of(points, method, model, sums),
        dispersion,
        sums.classes.isOverfull() ? List.of(tooManyClasses()) : List.of(),
        sums.kernel);
  }

  /** How clear the partition is. All use squared Euclidean distances, whatever the method. */
  private Map<String, Double> validity(List<PairSample.Member> sample) {
    ClusterSums clusters = sums.clusters;
    int k = model.k();
    double weight = Numbers.sum(clusters.hardWeights);
    double coefficient = clusters.squaredMemberships / weight;
    double[] silhouettes = Silhouettes.of(secondPass, model, clusters);
    Map<String, Double> indices = new LinkedHashMap<>();
    indices.put(Metric.PARTITION_COEFFICIENT.key(), coefficient);
    indices.put(Metric.MODIFIED_PARTITION_COEFFICIENT.key(), 1 - k * (1 - coefficient) / (k - 1));
    indices.put(Metric.PARTITION_ENTROPY.key(), clusters.entropy / weight);
    // Xie-Beni and the C-index need coordinates, which relational data lacks.
    boolean hasPoints = points.scaler().layout().kind() != Layout.Kind.DISSIMILARITY;
    if (hasPoints) {
      indices.put(Metric.XIE_BENI.key(), clusters.compactness / (weight * leastGap()));
    }
    indices.put(Metric.SILHOUETTE.key(), silhouettes[0]);
    indices.put(Metric.FUZZY_SILHOUETTE.key(), silhouettes[1]);
    if (hasPoints) {
      indices.put(Metric.C_INDEX.key(), CIndex.of(sample, points.scaler()));
    }
    return indices;
  }

  private double leastGap() {
    var least = new DoubleAccumulator(Math::min, Double.POSITIVE_INFINITY);
    PointPairs.measure(
        model.prototypes(),
        (point, first, distances, count) ->
            Arrays.stream(distances, 0, count).min().ifPresent(least::accumulate));
    return least.get();
  }

  private static Warning tooManyClasses() {
    return Warning.of(
        "too-many-classes",
        "The label has more than "
            + Words.count(ContingencyTable.MOST)
            + " different values, so no agreement was computed. If it names the rows, ",
        JobSettings.USE_AS_ID,
        ".");
  }
}
