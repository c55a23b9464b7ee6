package softcluster.local;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import softcluster.internal.app.ArrayJobs;
import softcluster.internal.app.Compared;
import softcluster.internal.data.Categories;
import softcluster.internal.data.Category;
import softcluster.internal.data.Missing;
import softcluster.internal.export.Exporter;
import softcluster.internal.fit.AnyModel;
import softcluster.internal.fit.FittedModel;
import softcluster.internal.fit.Model;
import softcluster.internal.fit.Predictor;
import softcluster.internal.fit.Progress;
import softcluster.internal.fit.Update;
import softcluster.internal.fit.VectorPredictor;
import softcluster.internal.io.ModelStore;
import softcluster.internal.io.output.ArraySink;
import softcluster.internal.method.Scores;
import softcluster.internal.report.ComparedResult;
import softcluster.internal.storage.Location;
import softcluster.internal.util.DataException;
import softcluster.internal.util.FrontEnd;
import softcluster.internal.util.Json;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Words;

/**
 * A fitted fuzzy clustering, wherever it was fitted. It never changes, so any number of threads may
 * use it at once. A row's values are in the order of the summary's columns, and its result never
 * depends on the rows beside it. A row that cannot be scored is refused by an
 * IllegalArgumentException.
 */
public final class LocalModel {
  static final ArrayJobs JOBS = new ArrayJobs(FrontEnd.LIBRARY, new Logged());

  private final ModelStore.Stage stage;
  private final AnyModel model;

  /** Null for groups, whose rows are scored as a table. */
  private final @Nullable VectorPredictor predictor;

  private final int k;
  private final Missing missing;
  private final int top;
  private final List<String> textColumns;

  private record Logged() implements Progress {
    @Override
    public void report(String stage, long done, long total) {}

    @Override
    public void notice(String message) {
      System.getLogger("softcluster.fit").log(System.Logger.Level.WARNING, message);
    }
  }

  LocalModel(ModelStore.Stage stage) {
    this.stage = stage;
    model = stage.fitted().any();
    predictor = model instanceof Model single ? new VectorPredictor(single) : null;
    k = model.widest().state().k();
    missing = model.resolved().missing();
    top = model.widest().top();
    textColumns =
        model.reading().categories().entrySet().stream()
            .filter(column -> column.getValue().stream().anyMatch(LocalModel::isText))
            .map(Map.Entry::getKey)
            .sorted()
            .toList();
  }

  private static boolean isText(Category category) {
    return Categories.isText(category.key()) && category.key() != Categories.EMPTY;
  }

  /** Any number would pass for a new category of such a column, and give a senseless result. */
  private void requireNoText() {
    if (!textColumns.isEmpty()) {
      throw new DataException(
          "The model has categories that are text, in "
              + Words.list(textColumns)
              + ". Give each row as a Map from the columns' names to their cells.");
    }
  }

  private <T> T score(double[] row, Function<Predictor.Session, T> result) {
    requireNoText();
    return Objects.requireNonNull(predictor).score(row, missing, result);
  }

  private JavaRows table(double[][] rows) {
    requireNoText();
    return JavaRows.of(rows);
  }

  /**
   * Loads a model that the command, Spark, Python or this class has saved.
   *
   * @param path the directory of a saved model, or the output directory of the fit command
   * @return the model, with its summary
   */
  public static LocalModel load(Path path) {
    return new LocalModel(ModelStore.load(Location.local(path.toString())));
  }

  /**
   * Saves the model, whole or not at all.
   *
   * @param path a directory that is empty or does not exist
   * @throws IOException if it cannot be written
   */
  public void save(Path path) throws IOException {
    save(path, false);
  }

  /**
   * Saves the model, whole or not at all.
   *
   * @param path a directory
   * @param overwrite whether it may replace a model there. Other files are never replaced
   * @throws IOException if it cannot be written
   */
  public void save(Path path, boolean overwrite) throws IOException {
    ModelStore.saveWhole(Location.local(path.toString()), stage, overwrite);
  }

  /**
   * Assigns one row.
   *
   * @param row its values
   * @return the cluster of the highest membership; -1 for a noise row or a trimmed one
   */
  public int predict(double[] row) {
    return predictor == null
        ? predict(new double[][] {row})[0]
        : score(row, session -> session.cluster(0));
  }

  /**
   * Assigns many rows, on all cores.
   *
   * @param rows their values
   * @return each row's cluster; -1 for a noise row, a trimmed one or a skipped one
   */
  public int[] predict(double[][] rows) {
    return clusters(table(rows));
  }

  /**
   * Assigns one row that may hold text.
   *
   * @param cells by the names of the model's columns: numbers, strings, booleans, and null for a
   *     gap
   * @return the cluster of the highest membership; -1 for a noise row, a trimmed one or a skipped
   *     one
   */
  public int predict(Map<String, ?> cells) {
    return clusters(NamedCells.of(cells, model))[0];
  }

  private int[] clusters(ArrayJobs.Table table) {
    return Arrays.stream(columns(table, ArrayJobs.Results.CLUSTER)[0])
        .mapToInt(cluster -> Double.isNaN(cluster) ? Scores.OUTLIER : (int) cluster)
        .toArray();
  }

  /**
   * Scores one row.
   *
   * @param row its values
   * @return the membership in each cluster; for a method that has only typicalities, those. With
   *     top, all but the highest are 0
   */
  public double[] predictProbability(double[] row) {
    if (predictor == null) {
      return predictProbability(new double[][] {row})[0];
    }
    return score(
        row,
        session -> {
          double[] all = session.result(0, 0);
          if (top == 0) {
            return all;
          }
          int[] highest = session.topClusters(0, top);
          return spread(rank -> highest[rank], rank -> all[highest[rank]]);
        });
  }

  /**
   * Scores many rows, on all cores.
   *
   * @param rows their values
   * @return for each row, what {@link #predictProbability(double[])} gives; NaN for a skipped one
   */
  public double[][] predictProbability(double[][] rows) {
    return memberships(table(rows));
  }

  /**
   * Scores one row that may hold text.
   *
   * @param cells by the names of the model's columns: numbers, strings, booleans, and null for a
   *     gap
   * @return what {@link #predictProbability(double[])} gives; NaN if the row is skipped
   */
  public double[] predictProbability(Map<String, ?> cells) {
    return memberships(NamedCells.of(cells, model))[0];
  }

  private double[][] memberships(ArrayJobs.Table table) {
    double[][] columns = columns(table, ArrayJobs.Results.MEMBERSHIPS);
    return Numbers.rows(columns[0].length, row -> memberships(columns, row));
  }

  /** The first column holds the clusters, and is NaN for a skipped row. */
  private double[] memberships(double[][] columns, int row) {
    if (Double.isNaN(columns[0][row])) {
      return Numbers.filled(k, Double.NaN);
    }
    return top == 0
        ? Numbers.vector(k, cluster -> columns[1 + cluster][row])
        : spread(rank -> (int) columns[1 + 2 * rank][row], rank -> columns[2 + 2 * rank][row]);
  }

  /** The top memberships, given by rank, among zeros for the other clusters. */
  private double[] spread(IntUnaryOperator cluster, IntToDoubleFunction membership) {
    double[] all = new double[k];
    // A group with fewer clusters than top has no degree in the last ranks.
    for (int rank = 0; rank < top && !Double.isNaN(membership.applyAsDouble(rank)); rank++) {
      all[cluster.applyAsInt(rank)] = membership.applyAsDouble(rank);
    }
    return all;
  }

  /**
   * Gives every result of the method, such as typicalities and the membership in the noise cluster.
   *
   * @param rows their values
   * @return the columns of results that memberships.csv has, by their names and in their order
   */
  public Map<String, double[]> predictAll(double[][] rows) {
    return byName(rows, ArrayJobs.Results.ALL);
  }

  private Map<String, double[]> byName(double[][] rows, ArrayJobs.Results results) {
    Iterator<double[]> columns = Arrays.asList(columns(table(rows), results)).iterator();
    Map<String, double[]> byName = new LinkedHashMap<>();
    results.names(model).forEach(name -> byName.put(name, columns.next()));
    return byName;
  }

  private double[][] columns(ArrayJobs.Table table, ArrayJobs.Results results) {
    double[][] all = new double[results.names(model).size()][(int) table.rows()];
    ArraySink.Receiver receiver =
        (first, count, columns) -> {
          for (int column = 0; column < all.length; column++) {
            System.arraycopy(columns[column], 0, all[column], (int) first, count);
          }
        };
    if (table.rows() > 0) {
      JOBS.predict(model, table, results, receiver);
    }
    return all;
  }

  /**
   * Tells a row that is far from all clusters from one that lies between them.
   *
   * @param rows their values
   * @return by name, each row's least "cost", and as "cost_percentile" the share of the fit's rows
   *     in that cluster whose cost was lower, from 0 to 100
   */
  public Map<String, double[]> predictCost(double[][] rows) {
    Map<String, double[]> columns = byName(rows, ArrayJobs.Results.LEAST_COST);
    columns.remove("cluster");
    return columns;
  }

  /**
   * Compares rows with those of the fit.
   *
   * @param rows their values
   * @return what has moved, and how far
   */
  public Drift drift(double[][] rows) {
    return Json.convert(JOBS.drift(model, table(rows), null), Drift.class);
  }

  /**
   * Folds new rows into the model, without those that it was fitted on.
   *
   * @param rows their values
   * @param decay what the weight of all earlier rows is multiplied by, from 0 to 1
   * @param batch a name for these rows, by which a replay is known; or null
   * @return the new model, whose summary is of these rows; this one if there are none, or if it has
   *     seen the batch
   */
  public LocalModel update(double[][] rows, double decay, @Nullable String batch) {
    return update(table(rows), decay, batch);
  }

  /**
   * Folds new rows into the model, without those that it was fitted on.
   *
   * @param rows their values
   * @param weights one for each row
   * @param decay what the weight of all earlier rows is multiplied by, from 0 to 1
   * @param batch a name for these rows, by which a replay is known; or null
   * @return the new model, whose summary is of these rows; this one if there are none, or if it has
   *     seen the batch
   */
  public LocalModel update(
      double[][] rows, double[] weights, double decay, @Nullable String batch) {
    return update(table(rows).weighted(weights), decay, batch);
  }

  private LocalModel update(JavaRows rows, double decay, @Nullable String batch) {
    var update = new Update(model.single(), decay, batch);
    Optional<FittedModel> updated =
        rows.count() == 0
            ? Optional.empty()
            : JOBS.update(update, rows, rows.weights() == null ? null : JavaRows.WEIGHT);
    return updated.map(stage::with).map(LocalModel::new).orElse(this);
  }

  /**
   * Names the clusters.
   *
   * @param names one for each cluster, in the order of their numbers
   * @return a copy of this model that has them
   */
  public LocalModel withNames(String... names) {
    return new LocalModel(stage.with(stage.fitted().withNames(List.of(names))));
  }

  /** {@return the clusters' names, in the order of their numbers; none until they are named} */
  public String[] clusterNames() {
    return model.widest().names().toArray(String[]::new);
  }

  /**
   * Shows who moved from an earlier result to one of this model.
   *
   * @param earlier the model of the earlier result
   * @param before each row's cluster under that model, by its id
   * @param after the same under this model
   * @return the moves, and a page that draws them
   */
  public Comparison compare(LocalModel earlier, Map<?, Integer> before, Map<?, Integer> after) {
    return Json.convert(
        Compared.of(
            ComparedResult.of(earlier.stage.fitted().summary()),
            before.entrySet().stream(),
            ComparedResult.of(stage.fitted().summary()),
            after.entrySet().stream()),
        Comparison.class);
  }

  /**
   * Writes the model as SQL, if its method allows that.
   *
   * @param table the name of the table to score, or SCHEMA.NAME
   * @param dialect duckdb, postgres, spark or sqlite
   * @return one SELECT that gives the table's columns, cluster and the memberships
   */
  public String exportSql(String table, String dialect) {
    return new Exporter(model.single(), stage.inputs()).sql(table, dialect);
  }

  /** {@return a Python module that scores rows with numpy alone, if the method allows that} */
  public String exportPython() {
    return new Exporter(model.single(), stage.inputs()).python();
  }

  /**
   * Makes the page that the fit command writes as report.html.
   *
   * @param rows those whose sizes, indices and examples it shows
   * @return one HTML page that needs no other file
   */
  public String report(double[][] rows) {
    return JOBS.report(stage.fitted(), table(rows), List.of());
  }

  /**
   * {@return the prototypes, in the units of the input or as autocorrelations} A category that is
   * text is NaN here; the summary's details name it. With groupCols, those of one group follow
   * those of another, in the order of the summary's groups.
   */
  public double[][] clusterCenters() {
    return Numbers.copy(Objects.requireNonNull(stage.fitted().summary().prototypes()));
  }

  /**
   * {@return for each cluster, the weight of each variable} There are none if the method learns no
   * weights.
   */
  public double[][] featureWeights() {
    return Numbers.copy(
        Objects.requireNonNullElse(stage.fitted().summary().weights(), new double[0][]));
  }

  /** {@return how the fit went, in the form of summary.json} */
  public String summaryJson() {
    return Json.pretty(stage.fitted().summary());
  }
}
