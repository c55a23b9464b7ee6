package softcluster.internal.app;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Scale;
import softcluster.internal.fit.GrowingRange;
import softcluster.internal.fit.MethodChoice;
import softcluster.internal.fit.MixtureTrials;
import softcluster.internal.fit.Progress;
import softcluster.internal.fit.sizes.SizeBounds;
import softcluster.internal.method.Sample;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.method.cmeans.UnitLength;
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
  private final boolean isKOpen;

  AutoPlanner(FitRequest request) {
    given = request.settings();
    isKOpen = request.isKOpen();
    if (request.start() != null) {
      throw new SettingException(
          JobSettings.INITIAL_MODEL,
          " is not used by auto, since a start belongs to one method. Give the method that the"
              + " earlier fit chose.");
    }
  }

  /**
   * Columns that decide nothing are plain numbers, and are read as fcm reads them. A table is read
   * with its gaps, unless the user has said what to do with them.
   */
  @Override
  public ResolvedMethod forColumns(ColumnResolver resolver) {
    MethodChoice choice =
        bySchema(resolver).orElse(MethodChoice.GIVEN.with(Settings.METHOD, "fcm"));
    return (isTable(resolver) && !given.has(Settings.MISSING)
            ? choice.with(Settings.MISSING, "partial")
            : choice)
        .appliedTo(given);
  }

  /** Whether the variables are some plain numbers, with or without categories. */
  private boolean isTable(ColumnResolver resolver) {
    return bySchema(resolver)
        .map(choice -> choice.appliedTo(given).kind() == Layout.Kind.MIXED)
        .orElse(true);
  }

  @Override
  public Chooser forRows(ColumnResolver resolver, ResolvedColumns columns) {
    MethodChoice known = bySchema(resolver).orElse(null);
    Layout layout = columns.layout();
    if (known == null || isTable(resolver)) {
      return (rows, progress) -> withGaps(forTable(known, rows, layout, progress), rows);
    }
    return (rows, progress) -> withLargerK(known, rows, layout, progress);
  }

  /** {@code known} is the choice that the columns' types have made, if they have. */
  private MethodChoice forTable(
      @Nullable MethodChoice known, Rows rows, Layout layout, Progress progress) {
    if (known == null && takesDirections() && areSparseCounts(rows, layout.columns().size())) {
      String reason =
          "The cells are counts and most are 0, so cosine compares the rows' proportions and"
              + " not their totals. It skips rows that are all 0 or lack a count.";
      // A row of zeros has no proportions.
      return choice("cosine", reason).orElseThrow().with(Settings.MISSING, "skip");
    }
    if (known != null
        && IntStream.range(0, layout.columns().size())
            .allMatch(
                at -> layout.isCategorical(at) || rows.statistics().column(at).isConstant())) {
      return known;
    }
    Settings feasible =
        SizeBounds.withFeasibleK(ResolvedMethod.of(given), rows.statistics()).given();
    return MixtureTrials.choose(feasible, rows, layout, progress);
  }

  /** Says what became of rows that were read with their gaps. */
  private MethodChoice withGaps(MethodChoice choice, Rows rows) {
    boolean isGiven = given.has(Settings.MISSING);
    if (rows.statistics().hasMissing()) {
      return isGiven
          ? choice
          : choice.with(
              Settings.MISSING, "partial", "Rows with gaps count by the cells that they have.");
    }
    if (choice.chosen().has(Settings.MISSING)
        || given.get(Settings.MISSING, Missing.class) == Missing.SKIP) {
      return choice;
    }
    // There are no partial rows, and the method that was chosen may take none.
    return rows.partitionIndex().skipped() > 0
        ? choice.with(Settings.MISSING, "skip", "Rows without any number are skipped.")
        : isGiven && choice.appliedTo(given.without(Settings.MISSING)).kind() == Layout.Kind.NUMBER
            ? choice.with(Settings.MISSING, "error")
            : choice;
  }

  /** Embeddings often have many more clusters than the usual range of k holds. */
  private MethodChoice withLargerK(
      MethodChoice choice, Rows rows, Layout layout, Progress progress) {
    ResolvedMethod method = choice.appliedTo(given);
    if (!isKOpen
        || SizeBounds.areIn(given)
        || !(method.encoder().rowCheck() instanceof UnitLength.HasDirection)) {
      return choice;
    }
    OptionalInt k = GrowingRange.beyond(method, rows, layout, progress);
    return k.isEmpty()
        ? choice
        : choice.with(
            Settings.K,
            k.getAsInt(),
            "Of ever larger k, tried on a sample, the silhouette favoured " + k.getAsInt() + ".");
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
