package softcluster.internal.settings;

import java.util.List;
import java.util.Set;
import softcluster.internal.util.Message;
import softcluster.internal.util.Words;

/**
 * The settings that say where a job finds its data and puts its results. They are not settings of
 * the method.
 */
public final class JobSettings {
  public static final Setting<String[]> INPUT_COLS =
      columns("inputCols", "The columns to cluster, in place of featuresCol.")
          .flagged("--columns")
          .keyworded("X");
  public static final Setting<String[]> CATEGORICAL =
      columns("categorical", "The features that are numbers but stand for categories.");

  public static final Setting<String[]> GROUP_COLS =
      columns("groupCols", "Fit a model for each value of these columns.").flagged("--by");
  public static final Setting<String[]> NA =
      new Setting<>(
          "na",
          String[].class,
          "texts or numbers",
          marks -> true,
          "Further marks for a missing cell, such as - or -999.");
  public static final Setting<String[]> ORDINAL =
      new Setting<>(
          "ordinal",
          String[].class,
          "texts such as size=low<middle<high",
          orders -> true,
          "Columns of ordered answers, which are coded from 1, each given as"
              + " NAMES=low<middle<high.");
  public static final Setting<String> BELOW_LIMIT =
      new Setting<>(
          "belowLimit",
          String.class,
          "one of half, limit, zero",
          Set.of("half", "limit", "zero")::contains,
          "What a cell such as <0.5 stands for: half of the limit, the limit, or zero.");
  public static final Setting<String> FEATURES_COL =
      column("featuresCol", "The column of vectors or arrays to cluster.").orElse("features");
  public static final Setting<String> WEIGHT_COL =
      column("weightCol", "The column of row weights.")
          .flagged("--weight")
          .keyworded("sample_weight");
  public static final Setting<String> LABEL_COL =
      column("labelCol", "The column of known classes, used only to score the result.")
          .flagged("--label");
  public static final Setting<String> PREDICTION_COL =
      column("predictionCol", "The column to add for the cluster of the highest membership.")
          .orElse("prediction");
  public static final Setting<String> PROBABILITY_COL =
      column("probabilityCol", "The column to add for the memberships.").orElse("probability");
  public static final Setting<String> NOISE_COL =
      column("noiseCol", "The column to add for the membership in the noise cluster.")
          .orElse("noise");
  public static final Setting<String> TYPICALITY_COL =
      column("typicalityCol", "The column to add for the typicalities.").orElse("typicality");
  public static final Setting<String> CLUSTER_NAME_COL =
      column(
              "clusterNameCol",
              "The column to add for the cluster's name, if the clusters have names.")
          .orElse("cluster_name");
  public static final Setting<String> COST_COL =
      column("costCol", "The column to add for each row's least cost.").flagged("--cost");
  public static final Setting<String> COST_PERCENTILE_COL =
      column(
              "costPercentileCol",
              "The column to add for the share of the fit's rows in that cluster whose cost was"
                  + " lower, from 0 to 100.")
          .flagged("--cost");
  public static final Setting<String> CHECKPOINT_DIR =
      Setting.text(
              "checkpointDir",
              "a path",
              "Keep checkpoints in this directory, and resume from them.")
          .flagged("--checkpoint");
  public static final Setting<String> INITIAL_MODEL =
      Setting.text(
              "initialModel",
              "a path",
              "Start from this saved model, output of a fit, or prototypes.csv.")
          .flagged("--init")
          .keyworded("init");

  public static final Setting<String> MATCH_MODEL =
      Setting.text(
              "matchModel",
              "a path",
              "Give the clusters the numbers and names of this saved model's, by how they overlap.")
          .flagged("--match");

  /** An argument of an update, and so no param. */
  public static final Setting<Double> DECAY =
      Setting.share("decay", "What the weight of all earlier rows is multiplied by.").orElse(1.0);

  public static final List<Setting<?>> ALL =
      List.of(
          INPUT_COLS,
          CATEGORICAL,
          GROUP_COLS,
          NA,
          ORDINAL,
          BELOW_LIMIT,
          FEATURES_COL,
          WEIGHT_COL,
          LABEL_COL,
          PREDICTION_COL,
          PROBABILITY_COL,
          NOISE_COL,
          TYPICALITY_COL,
          CLUSTER_NAME_COL,
          COST_COL,
          COST_PERCENTILE_COL,
          CHECKPOINT_DIR,
          INITIAL_MODEL,
          MATCH_MODEL);

  /** Those that a fit of an array has a use for. */
  public static final List<Setting<?>> OF_ARRAYS =
      List.of(
          CATEGORICAL,
          GROUP_COLS,
          NA,
          ORDINAL,
          BELOW_LIMIT,
          CHECKPOINT_DIR,
          INITIAL_MODEL,
          MATCH_MODEL);

  /** Completes "leave it out ...", since only the command line has an option for that. */
  public static final Message BY_EXCLUDING = new Message("with --exclude", "of the features");

  /** What to do with a column that names the rows. It completes "If it names the rows, ...". */
  public static final Message USE_AS_ID = new Message("give it as --id", "leave it out");

  public static final Message SAY_WHAT_LIMITS_MEAN =
      Message.of(
          "Say what such a cell stands for with ", BELOW_LIMIT.setTo("half"), ", limit or zero.");

  private JobSettings() {}

  /** The way out that ends the refusal of a bad cell. */
  public static Message orAsMissing(String cell) {
    String mark = Words.printable(cell.strip(), 40);
    return new Message(
        ", or give --na " + Words.forShell(mark) + " if it stands for a missing value",
        ", or add " + Words.quote(mark) + " to na if it stands for a missing value");
  }

  private static Setting<String> column(String name, String help) {
    return Setting.text(name, "a column's name", help);
  }

  private static Setting<String[]> columns(String name, String help) {
    return new Setting<>(name, String[].class, "names of columns", names -> true, help);
  }
}
