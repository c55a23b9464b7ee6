package softcluster.internal.app;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Block;
import softcluster.internal.data.ColumnStatistics;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Rows;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Json;
import softcluster.internal.util.Message;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Warning;
import softcluster.internal.util.Words;

/**
 * Finds values such as -999 that stand for a gap: a column repeats them, they lie far from its
 * other values, and they look like a code. The last keeps many true zeros or a cap from counting.
 */
final class MissingCodes {
  private static final double[] CODES = codes();

  /** Grids of floats fill their gaps with values beyond any measurement, such as 9.97e36. */
  private static final double LEAST_FILL = 1e20;

  private static final int MOST_CODES = 8;

  private MissingCodes() {}

  private static double[] codes() {
    DoubleStream.Builder sizes = DoubleStream.builder();
    DoubleStream.of(9, 77, 88, 999.25, 32_767, 32_768, 65_535, 0x1p31 - 1, 0x1p31).forEach(sizes);
    for (long nines = 99; nines < 10_000_000_000L; nines = 10 * nines + 9) {
      for (double size : new double[] {0, -1, -2, 0.9, 0.99, 0.999}) {
        double code = BigDecimal.valueOf(size).add(BigDecimal.valueOf(nines)).doubleValue();
        sizes.add(code).add(size > 0 && nines < 10_000 ? (float) code : code);
      }
      for (int digit = 1; nines > 99 && digit < 9; digit++) {
        sizes.add((double) nines / 9 * digit);
      }
    }
    return sizes.build().flatMap(size -> DoubleStream.of(size, -size)).sorted().toArray();
  }

  private static boolean isCode(double value) {
    return Math.abs(value) >= LEAST_FILL || Arrays.binarySearch(CODES, value) >= 0;
  }

  /** It takes a pass only if some column's least or greatest value looks like a code. */
  static Optional<Warning> warning(Rows rows, Layout layout) {
    ColumnStatistics statistics = rows.statistics();
    IntPredicate endsInCode =
        column ->
            isCode(statistics.column(column).min()) || isCode(statistics.column(column).max());
    int[] suspects =
        Numbers.where(layout.columns().size(), endsInCode.and(at -> !layout.isCategorical(at)));
    if (suspects.length == 0 || statistics.cellsPerRow() < layout.columns().size()) {
      return Optional.empty();
    }
    Tally[] tallies =
        rows.aggregate(
            new Aggregation<>(
                "look for codes of missing values", () -> start(suspects), MissingCodes::merge));
    Set<Double> codes = new TreeSet<>();
    List<String> columns = new ArrayList<>();
    for (int at = 0; at < suspects.length; at++) {
      List<Double> far = tallies[at].farCodes();
      codes.addAll(far);
      columns.addAll(far.isEmpty() ? List.of() : List.of(layout.columns().get(suspects[at])));
    }
    return codes.isEmpty() ? Optional.empty() : Optional.of(warning(columns, codes));
  }

  private static Warning warning(List<String> columns, Set<Double> codes) {
    List<String> marks = codes.stream().limit(MOST_CODES).map(Words::number).toList();
    String found =
        "In %s, %s stands in several rows and far from the other values, yet is used as a measurement."
            .formatted(Words.list(columns), String.join(" or ", marks));
    var cure =
        new Message(
            marks.stream()
                .map(mark -> JobSettings.NA.flag() + " " + mark)
                .collect(Collectors.joining(" ")),
            "na=" + Json.write(marks));
    return Warning.of(
        "missing-code",
        found,
        " If it marks a gap, give ",
        cure,
        " and ",
        Settings.MISSING.setTo("partial"),
        ".");
  }

  private static Aggregation.Accumulator<Tally[]> start(int[] columns) {
    Tally[] tallies = Stream.generate(Tally::new).limit(columns.length).toArray(Tally[]::new);
    return new Aggregation.Accumulator<>(
        (block, position) -> {
          for (int at = 0; at < columns.length; at++) {
            tallies[at].add(block, columns[at]);
          }
        },
        () -> tallies);
  }

  private static Tally[] merge(Tally[] earlier, Tally[] later) {
    for (int at = 0; at < earlier.length; at++) {
      earlier[at].add(later[at]);
    }
    return earlier;
  }

  /** How often a column has each code, and the range of its other values. */
  private static final class Tally implements Serializable {
    private final HashMap<Double, Long> counts = new HashMap<>();
    private double least = Double.POSITIVE_INFINITY;
    private double greatest = Double.NEGATIVE_INFINITY;

    void add(Block block, int column) {
      for (int row = 0; row < block.rows(); row++) {
        double value = block.value(row, column);
        if (block.weight(row) == 0
            || Double.isNaN(value)
            || (value >= least && value <= greatest)) {
          continue;
        }
        // A column of nothing but huge values has no codes, and must not fill the memory.
        if (isCode(value) && (counts.size() < CODES.length || counts.containsKey(value))) {
          counts.merge(value, 1L, Long::sum);
        } else {
          least = Math.min(least, value);
          greatest = Math.max(greatest, value);
        }
      }
    }

    void add(Tally later) {
      later.counts.forEach((code, count) -> counts.merge(code, count, Long::sum));
      least = Math.min(least, later.least);
      greatest = Math.max(greatest, later.greatest);
    }

    List<Double> farCodes() {
      boolean oneRepeats =
          counts.entrySet().stream().anyMatch(code -> code.getValue() > 1 && isFar(code.getKey()));
      return counts.keySet().stream().filter(code -> oneRepeats && isFar(code)).toList();
    }

    private boolean isFar(double code) {
      double gap = Math.max(least - code, code - greatest);
      return least < greatest && (gap > (greatest - least) / 2 || (code < 0 && least >= 0));
    }
  }
}
