package softcluster.internal.fit;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import softcluster.internal.data.Scale;
import softcluster.internal.kernel.Nearest;
import softcluster.internal.kernel.SquaredDistances;
import softcluster.internal.method.Method;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.Sample;
import softcluster.internal.method.Scorer;
import softcluster.internal.method.Scores;
import softcluster.internal.method.TilePass;
import softcluster.internal.method.Trait;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SeededHash;
import softcluster.internal.util.Words;

/**
 * The rows that the search runs on, held by the driver.
 *
 * @param mostClusters how many distinct rows there are, counted up to the largest k that is wanted
 * @param cellsPerRow how many cells of a row a pass visits
 * @param dimensions those of the rows, which are more than the points have in a {@link RowSpace}
 * @param thinned a part to work on first; empty if the whole is cheap enough. Most groups show in a
 *     few dozen rows each, and the whole then has only the rest to find
 */
record SearchSample(
    Sample sample,
    Points points,
    int mostClusters,
    long cellsPerRow,
    int dimensions,
    Optional<SearchSample> thinned) {
  SearchSample(
      Sample sample,
      Points points,
      int mostClusters,
      long cellsPerRow,
      Optional<SearchSample> thinned) {
    this(sample, points, mostClusters, cellsPerRow, points.scaler().dimensions(), thinned);
  }

  private static final int LEAST_ROWS = 20_000;
  private static final int ROWS_PER_CLUSTER = 100;
  private static final int MOST_CELLS = 1 << 23;
  private static final int LEAST_ROWS_PER_CLUSTER = 10;
  private static final int LEAST_THINNED_ROWS = 4000;
  private static final int THINNED_ROWS_PER_CLUSTER = 32;

  /** Multiply-adds, for the distances of one pass. */
  private static final double COSTLY_PASS = 1 << 28;

  /** In shorter passes, floats save less time than the JIT takes to compile their loops. */
  private static final double WORTH_FLOATS = 1 << 24;

  /** Draws the sample, and refuses data with fewer distinct rows than the least k. */
  static SearchSample draw(TrainingData data, ResolvedMethod method) {
    Points all = data.training();
    int mostK = method.maxK();
    long cellsPerRow =
        method.method().traits().contains(Trait.SPARSE)
            ? data.statistics().cellsPerRow()
            : all.scaler().layout().columns().size();
    long wanted =
        Math.min(Math.max(LEAST_ROWS, (long) ROWS_PER_CLUSTER * mostK), MOST_CELLS / cellsPerRow);
    long size = method.settings().given(Settings.SAMPLE_ROWS).map(Long::valueOf).orElse(wanted);
    // Likelihoods are compared across scalings and categories, so their sample depends on neither.
    Points drawn =
        method.method().hasLikelihood() ? all.in(data.scaler(Scale.STANDARD).ofNumbers()) : all;
    Sample sample =
        Sample.draw(
            drawn,
            (int) Math.max(size, (long) LEAST_ROWS_PER_CLUSTER * mostK),
            method.settings().get(Settings.SEED));
    return of(sample, all, method, cellsPerRow);
  }

  /** A sample that has been drawn from these points, made fit to search on. */
  static SearchSample of(Sample given, Points all, ResolvedMethod method, long cellsPerRow) {
    int mostK = method.maxK();
    Sample sample = given;
    Points drawn = all.over(sample.asRows());
    List<double[]> distinct = DistinctRows.first(drawn, mostK);
    if (distinct.size() < mostK && !sample.isWhole()) {
      distinct = DistinctRows.first(all, mostK);
      sample = sample.with(distinct);
      drawn = all.over(sample.asRows());
    }
    if (distinct.size() < method.k()) {
      throw new DataException(
          Settings.K_IN_WORDS,
          " is "
              + method.k()
              + ", but only "
              + Words.count(distinct.size(), "distinct row")
              + " exist. Choose a smaller k.");
    }
    var whole = new SearchSample(sample, drawn, distinct.size(), cellsPerRow, Optional.empty());
    return new SearchSample(sample, drawn, distinct.size(), cellsPerRow, whole.thin(method.k()));
  }

  private Optional<SearchSample> thin(int k) {
    double share =
        (double) Math.max(LEAST_THINNED_ROWS, (long) THINNED_ROWS_PER_CLUSTER * mostClusters)
            / size();
    if (share > 0.5 || operations(k) < COSTLY_PASS) {
      return Optional.empty();
    }
    Sample part = sample.keeping(row -> SeededHash.uniform(k, row) < share);
    // The weights go on standing for all rows, since some costs and priors are scaled to their
    // total.
    Sample scaled =
        new Sample(
            part.rows(),
            part.width(),
            Numbers.map(part.weights(), weight -> weight / share),
            false);
    Points drawn = points.over(scaled.asRows());
    return Optional.of(new SearchSample(scaled, drawn, k, cellsPerRow, Optional.empty()))
        .filter(any -> DistinctRows.first(drawn, k).size() == k);
  }

  private double operations(int k) {
    return (double) size() * k * (double) cellsPerRow;
  }

  int size() {
    return sample.rows().length;
  }

  /** Each row's top cluster. */
  int[] clusters(Method method, ModelState model) {
    int[] clusters = new int[size()];
    visit(
        points,
        tile -> {
          Scorer scorer = method.scorer(tile, model);
          return () -> {
            Scores scores = scorer.score();
            for (int row = 0; row < tile.rows(); row++) {
              clusters[(int) tile.position(row)] = scores.cluster(row);
            }
          };
        });
    return clusters;
  }

  /**
   * Runs an action for each tile. The sample is in this JVM, so actions may write to its arrays.
   */
  private static void visit(Points some, TilePass.OnTile<Runnable> actions) {
    some.sum("visit the sample", tile -> TilePass.Sums.of(new double[0][], actions.on(tile)));
  }

  /**
   * Takes the squared distances of one tile's rows, as [centre][row], and where the first of those
   * rows stands in the sample.
   */
  interface DistanceSink extends Serializable {
    void accept(double[][] distances, int first, int rows);
  }

  /**
   * Measures every row against some centres. Tiles arrive on several threads, so a sink may write
   * only to its rows' own places.
   */
  void measure(double[][] centres, DistanceSink sink) {
    visit(
        points,
        tile -> {
          var distances = new SquaredDistances(tile, centres);
          return () -> sink.accept(distances.measure(), (int) tile.position(0), tile.rows());
        });
  }

  /**
   * Each row's two nearest centres, with a place in the arrays for every row of the sample. They
   * are found in floats where that is faster, since they only lead to a start.
   */
  Nearest nearest(double[][] centres) {
    var all = new Nearest(new double[size()], new double[size()], new double[size()]);
    visit(
        operations(centres.length) >= WORTH_FLOATS ? points.inFloats() : points,
        tile -> {
          var distances = new SquaredDistances(tile, centres);
          var found = new Nearest();
          return () -> {
            distances.findNearest(found);
            found.copyTo(all, (int) tile.position(0), tile.rows());
          };
        });
    return all;
  }

  /** The squared distance that all but this share of the weight lies within, given each row's. */
  double quantile(double[] distances, double share) {
    double[] weights = sample.weights();
    double beyond = share * Numbers.sum(weights);
    double log =
        Numbers.root(
            bound -> {
              double distance = Math.exp(bound);
              double outside = 0;
              for (int row = 0; row < distances.length; row++) {
                outside += distances[row] > distance ? weights[row] : 0;
              }
              return beyond - outside;
            },
            -700,
            700,
            16);
    return log < -699 ? Double.POSITIVE_INFINITY : Math.exp(log);
  }
}
