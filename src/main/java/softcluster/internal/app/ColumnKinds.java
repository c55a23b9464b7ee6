package softcluster.internal.app;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import softcluster.internal.data.Collect;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Scale;
import softcluster.internal.fit.MethodChoice;
import softcluster.internal.method.Sample;
import softcluster.internal.schema.ColumnResolver;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Words;

/** The methods that auto gives to columns that are not a table of plain numbers. */
final class ColumnKinds {
  /** More numbers than this are taken for one long vector. */
  private static final int MOST_TABLE_COLUMNS = 100;

  /** A table of counts has at least this many columns, and at least this share of zeros. */
  private static final int LEAST_COUNT_COLUMNS = 20;

  private static final double LEAST_ZEROS = 0.5;
  private static final int INSPECTED_ROWS = 500;

  private ColumnKinds() {}

  /** The choice that the columns' names and types settle, before any row is read. */
  static Optional<MethodChoice> bySchema(ColumnResolver resolver, Settings given) {
    if (resolver.offersOnly(Layout.Kind.INTERVAL)) {
      return Optional.of(
          MethodChoice.of(
              "ifcmadc",
              "The variables are intervals, and ifcmadc learns how much each counts in each"
                  + " cluster."));
    }
    if (resolver.offersOnly(Layout.Kind.FUZZY)) {
      return Optional.of(
          standardised(
              MethodChoice.of(
                  "lr",
                  "The variables are fuzzy numbers, and lr weighs their centres against their"
                      + " spreads."),
              given));
    }
    if (resolver.numbersOffered() > MOST_TABLE_COLUMNS) {
      return Optional.of(
          takesDirections(given)
              ? MethodChoice.of(
                  "cosine",
                  "The rows are long vectors, which are best compared by their directions, as"
                      + " cosine does.")
              : MethodChoice.of(
                  "fcm",
                  "The rows are long vectors, and with a scale or missing cells they have no"
                      + " direction, so fcm compares them."));
    }
    Layout layout = resolver.forFit(Layout.Kind.MIXED).layout();
    List<String> categories =
        IntStream.range(0, layout.columns().size())
            .filter(layout::isCategorical)
            .mapToObj(layout.columns()::get)
            .toList();
    if (categories.size() == layout.columns().size()) {
      return Optional.of(
          MethodChoice.of(
              "fuzzy-centroids",
              "The variables are categories, and fuzzy-centroids gives each cluster its shares of"
                  + " them."));
    }
    if (!categories.isEmpty()) {
      return Optional.of(
          MethodChoice.of(
              "k-prototypes",
              "The table has numbers and categories ("
                  + Words.list(categories)
                  + "), and k-prototypes takes both."));
    }
    return Optional.empty();
  }

  /** The choice for numbers that no Gaussian mixture suits. */
  static Optional<MethodChoice> byValues(Rows rows, Layout layout, Settings given) {
    if (given.get(Settings.MISSING, Missing.class) == Missing.PARTIAL && hasMissingCells(rows)) {
      return Optional.of(
          standardised(
              MethodChoice.of(
                  "fcm-dfcv",
                  "Some rows lack numbers, which rules out a mixture. fcm-dfcv takes such rows, and"
                      + " learns each cluster's spread in each variable."),
              given));
    }
    if (takesDirections(given) && areSparseCounts(rows, layout.columns().size())) {
      var choice =
          MethodChoice.of(
              "cosine",
              "The cells are counts and most are 0, so cosine compares the rows' proportions and"
                  + " not their totals. It skips rows that are all 0 or lack a count.");
      // A row of zeros has no proportions. Any row that lacks a number has been refused by now.
      return Optional.of(choice.with(Settings.MISSING, "skip"));
    }
    return Optional.empty();
  }

  private static MethodChoice standardised(MethodChoice choice, Settings given) {
    return given.has(Settings.SCALE) ? choice : choice.with(Settings.SCALE, "standard");
  }

  private static boolean takesDirections(Settings given) {
    return given.get(Settings.SCALE, Scale.class) == Scale.NONE
        && given.get(Settings.MISSING, Missing.class) != Missing.PARTIAL;
  }

  private static boolean hasMissingCells(Rows rows) {
    return !rows.aggregate(
            new Collect<>(
                "look for missing cells",
                (block, position) ->
                    block.hasMissing() ? Stream.of(position) : Stream.<Long>empty()))
        .isEmpty();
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
