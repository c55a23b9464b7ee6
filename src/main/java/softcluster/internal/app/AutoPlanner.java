package softcluster.internal.app;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Scale;
import softcluster.internal.fit.MethodChoice;
import softcluster.internal.fit.MixtureTrials;
import softcluster.internal.fit.Progress;
import softcluster.internal.fit.sizes.SizeBounds;
import softcluster.internal.method.Sample;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.schema.ColumnResolver;
import softcluster.internal.schema.ResolvedColumns;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/**
 * Chooses the method for auto: by the columns' types, or else by their values, or else by trials.
 */
final class AutoPlanner implements Planner, Serializable {
  /** More numbers than this are taken for one long vector. */
  private static final int MOST_TABLE_COLUMNS = 100;

  /** A table of counts has at least this many columns, and at least this share of zeros. */
  private static final int LEAST_COUNT_COLUMNS = 20;

  private static final double LEAST_ZEROS = 0.5;
  private static final int INSPECTED_ROWS = 500;

  private final Settings given;

  AutoPlanner(FitRequest request) {
    given = request.settings();
    if (request.start() != null) {
      throw new SettingException(
          JobSettings.INITIAL_MODEL,
          " is not used by auto, since a start belongs to one method. Give the method that the"
              + " earlier fit chose.");
    }
  }

  /** Columns that decide nothing are plain numbers, and are read as fcm reads them. */
  @Override
  public ResolvedMethod forColumns(ColumnResolver resolver) {
    return bySchema(resolver)
        .orElse(MethodChoice.GIVEN.with(Settings.METHOD, "fcm"))
        .appliedTo(given);
  }

  @Override
  public Chooser forRows(ColumnResolver resolver, ResolvedColumns columns) {
    MethodChoice known = bySchema(resolver).orElse(null);
    Layout layout = columns.layout();
    return (rows, progress) -> known != null ? known : byRows(rows, layout, progress);
  }

  private MethodChoice byRows(Rows rows, Layout layout, Progress progress) {
    Settings feasible =
        SizeBounds.withFeasibleK(ResolvedMethod.of(given), rows.statistics()).given();
    return byValues(rows, layout)
        .orElseGet(() -> new MixtureTrials(feasible, progress).choose(rows, layout));
  }

  /** The choice that follows from the columns' names and types, before any row is read. */
  private Optional<MethodChoice> bySchema(ColumnResolver resolver) {
    if (resolver.hasOnly(Layout.Kind.INTERVAL)) {
      return choice(
          "ifcmadc",
          "The variables are intervals, and ifcmadc learns how much each counts in each cluster.");
    }
    if (resolver.hasOnly(Layout.Kind.FUZZY)) {
      String reason =
          "The variables are fuzzy numbers, and lr weighs their centres against their spreads.";
      return choice("lr", reason).map(this::standardised);
    }
    if (resolver.numericVariables() > MOST_TABLE_COLUMNS) {
      return takesDirections()
          ? choice(
              "cosine",
              "The rows are long vectors, which are best compared by their directions, as cosine"
                  + " does.")
          : choice(
              "fcm",
              "The rows are long vectors, and with a scale or missing cells they have no"
                  + " direction, so fcm compares them.");
    }
    Layout layout = resolver.forFit(Layout.Kind.MIXED).layout();
    List<String> categories = layout.categoricalColumns();
    if (categories.size() == layout.columns().size()) {
      return choice(
          "fuzzy-centroids",
          "The variables are categories, and fuzzy-centroids gives each cluster its shares of"
              + " them.");
    }
    String reason =
        "The table has numbers and categories ("
            + Words.list(categories)
            + "), and k-prototypes takes both.";
    return categories.isEmpty() ? Optional.empty() : choice("k-prototypes", reason);
  }

  private static Optional<MethodChoice> choice(String method, String sentence) {
    return Optional.of(
        new MethodChoice(
            Settings.NONE.with(Settings.METHOD, method), sentence, List.of(), List.of()));
  }

  /** The choice for numbers that no Gaussian mixture suits. */
  private Optional<MethodChoice> byValues(Rows rows, Layout layout) {
    if (rows.statistics().hasMissing()) {
      String reason =
          "Some rows lack numbers, which rules out a mixture. fcm-dfcv takes such rows, and"
              + " learns each cluster's spread in each variable.";
      return choice("fcm-dfcv", reason).map(this::standardised);
    }
    if (takesDirections() && areSparseCounts(rows, layout.columns().size())) {
      String reason =
          "The cells are counts and most are 0, so cosine compares the rows' proportions and"
              + " not their totals. It skips rows that are all 0 or lack a count.";
      // A row of zeros has no proportions. Any row that lacks a number has been refused by now.
      return choice("cosine", reason).map(choice -> choice.with(Settings.MISSING, "skip"));
    }
    return Optional.empty();
  }

  private MethodChoice standardised(MethodChoice choice) {
    return given.has(Settings.SCALE) ? choice : choice.with(Settings.SCALE, "standard");
  }

  private boolean takesDirections() {
    return given.get(Settings.SCALE, Scale.class) == Scale.NONE
        && given.get(Settings.MISSING, Missing.class) != Missing.PARTIAL;
  }

  private static boolean areSparseCounts(Rows rows, int width) {
    if (width < LEAST_COUNT_COLUMNS) {
      return false;
    }
    double chance = (double) INSPECTED_ROWS / rows.partitionIndex().rows();
    double[] cells =
        Sample.uniformly(rows, "look for counts", chance, 0, (block, row, at) -> block.row(row))
            .stream()
            .flatMapToDouble(Arrays::stream)
            .toArray();
    return cells.length > 0
        && Arrays.stream(cells).allMatch(cell -> cell >= 0 && cell == Math.rint(cell))
        && Arrays.stream(cells).filter(cell -> cell == 0).count() >= LEAST_ZEROS * cells.length;
  }
}
