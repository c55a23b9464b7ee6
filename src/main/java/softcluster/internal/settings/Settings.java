package softcluster.internal.settings;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import softcluster.internal.util.Message;

/**
 * Values for some settings, and the declarations of the settings that belong to no single part. A
 * setting of one part is declared in that part.
 */
public final class Settings implements Serializable {

  public static final Setting<String> METHOD =
      Setting.text("method", "a method's name", "The clustering method.").orElse("fcm");
  public static final Setting<Integer> K =
      Setting.whole(
              "k",
              2,
              1_000_000,
              "The number of clusters. Without it the command tries 2 to 10, and the estimator"
                  + " takes 2.")
          .keyworded("n_clusters");

  /** How a sentence speaks of the number of clusters. */
  public static final Message K_IN_WORDS = new Message("k", "k", K.keyword());

  public static final Setting<Integer> MAX_K =
      Setting.whole(
              "maxK",
              2,
              1_000_000,
              "Try every number of clusters from k to this, and keep the best.")
          .keyworded(K.keyword());
  public static final Setting<String> SELECT_BY =
      Setting.choice(
          "selectBy",
          List.of(
              "silhouette",
              "fuzzy-silhouette",
              "xie-beni",
              "partition-coefficient",
              "modified-partition-coefficient",
              "partition-entropy",
              "c-index",
              "bic",
              "icl"),
          "The index that picks k from a range. For categories and Gaussian clusters it is bic"
              + " unless given.");
  public static final Setting<Double> M =
      Setting.fuzzifier("m", "The fuzzifier: the nearer to 1, the crisper the memberships.")
          .orElse(2.0);

  public static final Setting<String> SCALE =
      Setting.choice(
          "scale",
          List.of("none", "standard", "range", "rows"),
          "How to put the variables on one scale; rows standardises each row, to cluster profiles"
              + " by shape.");
  public static final Setting<String[]> LOG =
      new Setting<>(
              "logCols",
              String[].class,
              "names of columns",
              names -> true,
              "Cluster these columns on a logarithmic scale. They may hold zeros and negative"
                  + " values.")
          .flagged("--log")
          .keyworded("log");
  public static final Setting<String[]> IGNORE =
      new Setting<>(
              "ignoredCols",
              String[].class,
              "names of columns",
              names -> true,
              "Variables of categories that are read, but have no say in the clusters.")
          .flagged("--ignore")
          .keyworded("ignore");
  public static final Setting<String> MISSING =
      Setting.choice(
              "handleInvalid",
              List.of("error", "skip", "partial"),
              "What to do with a row that lacks a number. Curves, gower and dtw default to"
                  + " partial.")
          .flagged("--missing")
          .keyworded("missing");
  public static final Setting<Integer> STARTS =
      Setting.whole(
              "starts",
              1,
              100_000,
              "How many starts to try. Unless it is given, fewer are tried where each is costly.")
          .orElse(10)
          .keyworded("n_init");
  public static final Setting<Integer> SAMPLE_ROWS =
      Setting.whole(
          "sampleRows",
          100,
          1_000_000,
          "About how many rows the start, m and k are searched on; by default 20,000, or 100 for"
              + " each cluster.");
  public static final Setting<Long> SEED =
      new Setting<>(
              "seed", Long.class, "a whole number", seed -> true, "The seed of all random draws.")
          .orElse(1L)
          .keyworded("random_state");
  public static final Setting<String> SEEDING =
      Setting.choice(
          "seeding", List.of("kmeans++", "rows", "memberships"), "How starts are drawn.");
  public static final Setting<double[][]> INITIAL_PROTOTYPES =
      new Setting<>(
              "initialPrototypes",
              double[][].class,
              "two or more rows of numbers, each at most 1e100 in size",
              rows ->
                  rows.length >= 2
                      && Arrays.stream(rows)
                          .flatMapToDouble(Arrays::stream)
                          .noneMatch(value -> Math.abs(value) > 1e100),
              "Start from these prototypes, in the input's units. With a larger k, the rest are"
                  + " found.")
          .flagged("--init")
          .keyworded("init");
  public static final Setting<int[]> INIT_ROWS =
      new Setting<>(
          "initRows",
          int[].class,
          "two or more row numbers, counted from 1",
          rows -> rows.length >= 2 && Arrays.stream(rows).allMatch(row -> row >= 1),
          "Start from these rows, such as 1,51,101.");
  public static final Setting<Integer> MAX_ITER =
      Setting.whole(
              "maxIter", 0, Integer.MAX_VALUE, "The most updates to make; 0 only scores the start.")
          .orElse(300);
  public static final Setting<Double> TOL =
      Setting.number(
              "tol",
              "a finite number, 0 or more",
              tol -> tol >= 0,
              "Stop when no prototype moves by more than this many standard deviations.")
          .orElse(1e-4);
  public static final Setting<Boolean> ACCELERATE =
      Setting.toggle(
              "accelerate", true, "Whether to extrapolate between updates, which saves passes.")
          .flagged("--no-accelerate");

  public static final Setting<String> PRECISION =
      Setting.choice(
          "precision",
          List.of("double", "single"),
          "The arithmetic of the passes. Single is faster for many clusters of many variables; the"
              + " last passes are in double either way. Unless it is given, a costly fit that"
              + " searches for its start takes single.");
  public static final Setting<Boolean> AS_PUBLISHED =
      Setting.toggle(
          "asPublished",
          false,
          "Use the paper's equations and constants, without the practical departures.");

  public static final Setting<Integer> TOP =
      Setting.whole(
          "top",
          1,
          1_000_000,
          "Give only this many of each row's memberships, the highest, in place of all k.");
  public static final Setting<Double> MIN_SIZE =
      Setting.number(
          "minSize",
          "a finite number, 0 or more",
          size -> size >= 0,
          "Give each cluster at least this many rows, or with weights this much weight.");
  public static final Setting<Double> MAX_SIZE =
      Setting.positive(
          "maxSize", "Give each cluster at most this many rows, or with weights this much weight.");
  public static final Setting<Boolean> PER_VARIABLE =
      Setting.toggle(
          "perVariable",
          false,
          "Also give each row's membership in every variable of every cluster.");

  public static final Setting<String> PROTOTYPE =
      Setting.choice(
          "prototype",
          List.of("mean", "medoid", "median", "mode"),
          "What stands for a cluster, in place of the method's own choice.");

  public static final Setting<Double> PILOT_M =
      Setting.fuzzifier(
              "pilotM",
              "The fuzzifier of the fuzzy c-means that gives the method its start and its"
                  + " scales.")
          .orElse(2.0);

  public static final Setting<Double> COLUMN_TEMPERATURE =
      Setting.positive("columnTemperature", "The temperature of the columns' memberships.");

  public static final Setting<Double> GAMMA =
      Setting.positive("gamma", "The rate of the Gaussian kernel, exp(-gamma |x - y|^2).")
          .requiring("the method kernel, or the dissimilarity of that name");

  /** Every method takes these, even where they change nothing. */
  public static final List<Setting<?>> GENERAL =
      List.of(
          METHOD,
          K,
          MAX_K,
          SELECT_BY,
          SCALE,
          LOG,
          IGNORE,
          MISSING,
          STARTS,
          SAMPLE_ROWS,
          SEED,
          SEEDING,
          INITIAL_PROTOTYPES,
          INIT_ROWS,
          MAX_ITER,
          TOL,
          ACCELERATE,
          PRECISION,
          AS_PUBLISHED,
          MIN_SIZE,
          MAX_SIZE,
          TOP);

  public static final Settings NONE = new Settings(Map.of());

  private final Map<String, Object> given;

  private Settings(Map<String, Object> given) {
    this.given = given;
  }

  /** These settings and one more, whose value is checked. */
  public Settings with(Setting<?> setting, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(given);
    // scikit-learn's conventions need a fit of one cluster. The other front ends refuse it
    // beforehand.
    more.put(setting.name(), setting.equals(K) && value.equals(1) ? value : setting.check(value));
    return new Settings(more);
  }

  /** These settings, overruled by others. */
  public Settings with(Settings others) {
    Map<String, Object> more = new LinkedHashMap<>(given);
    more.putAll(others.given);
    return new Settings(more);
  }

  public Settings without(Setting<?> setting) {
    Map<String, Object> fewer = new LinkedHashMap<>(given);
    fewer.remove(setting.name());
    return new Settings(fewer);
  }

  public boolean has(Setting<?> setting) {
    return given.containsKey(setting.name());
  }

  public <T> Optional<T> given(Setting<T> setting) {
    return Optional.ofNullable(given.get(setting.name())).map(setting.type()::cast);
  }

  /** The value given, or else the default. */
  public <T> T get(Setting<T> setting) {
    Object value = given.get(setting.name());
    return value != null
        ? setting.type().cast(value)
        : requireNonNull(setting.defaultValue(), setting.name());
  }

  /** The value of a choice, as the enum constant of the same name. */
  public <E extends Enum<E>> E get(Setting<String> choice, Class<E> constants) {
    return Enum.valueOf(constants, get(choice).toUpperCase(Locale.ROOT));
  }

  /** The values by name, in the order in which they were first given. */
  public Map<String, Object> asMap() {
    return new LinkedHashMap<>(given);
  }

  /** The values of these settings alone, in this order. */
  public Settings inOrder(List<Setting<?>> order) {
    Map<String, Object> ordered = new LinkedHashMap<>();
    order.forEach(setting -> given(setting).ifPresent(value -> ordered.put(setting.name(), value)));
    return new Settings(ordered);
  }
}
