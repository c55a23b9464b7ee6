package softcluster.internal.io.text;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import softcluster.internal.io.source.Engine;
import softcluster.internal.schema.NumberReader;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.RowException;
import softcluster.internal.util.Warning;
import softcluster.internal.util.Words;

/**
 * The last rows of a table, if they are marked as totals or means. They are left out if their
 * values are those of the rows above, which takes one more pass to find out.
 */
record TotalRows(LineSource source, Header header, List<NumberReader> readers, int[] numeric) {
  private static final Pattern MARK =
      Pattern.compile(
          "(?iu)[\\s*]*((grand |overall"
              + " )?totals?|totale?|sum|summe|somme|gesamt|insgesamt|jumlah|razem|\u0438\u0442\u043E\u0433\u043E|\u5408\u8A08|\u5408\u8BA1|mean|average|avg|all)[\\s:*]*");
  private static final int MOST_ROWS = 3;

  /** Rows that were rounded one by one need not add up to the digit. */
  private static final double ROUNDING = 0.002;

  /** The sums of a part's rows, but for the marked ones at its end. */
  private record Sums(
      double[] sums, double[] counts, ArrayList<Long> lines, ArrayList<String[]> marked)
      implements Serializable {}

  static Optional<String> mark(List<String> cells) {
    return cells.stream().filter(cell -> MARK.matcher(cell).matches()).findFirst();
  }

  /** The header with the end of the data. What to tell the user is added to the warnings. */
  Header leaveOut(Engine engine, List<Warning> warnings) {
    // The task must not capture the source, which cannot be sent to an executor.
    Header known = header;
    List<NumberReader> numbers = readers;
    int[] fields = numeric;
    List<Sums> parts =
        engine.map(
            "add up the columns",
            source.split(engine, header.lastLine()),
            part -> add(new DataLines(part, known), numbers, fields));
    Sums last = parts.get(parts.size() - 1);
    if (last.marked.isEmpty()) {
      return header;
    }
    double[] sums = Numbers.columnSums(parts.stream().map(Sums::sums).toArray(double[][]::new));
    double[] counts = Numbers.columnSums(parts.stream().map(Sums::counts).toArray(double[][]::new));
    long line = last.lines.get(0);
    String rows = last.marked.size() == 1 ? "The last row (line " : "The last rows (from line ";
    rows += line + "), marked " + Words.quote(mark(List.of(last.marked.get(0))).orElseThrow());
    boolean areTotals = last.marked.stream().allMatch(cells -> sumsUp(cells, sums, counts));
    String verdict =
        areTotals
            ? ", holds the sums or means of the others, and is left out."
            : ", does not hold the sums or means of the others, and is used as data. If"
                + " it is no data, remove it.";
    warnings.add(Warning.of("total-row", rows + verdict));
    return areTotals ? header.endingAt(line) : header;
  }

  private static Sums add(Lines lines, List<NumberReader> readers, int[] fields) {
    int count = fields.length;
    var sums = new Sums(new double[count], new double[count], new ArrayList<>(), new ArrayList<>());
    Consumer<String[]> add =
        cells -> {
          for (int at = 0; at < count; at++) {
            double value = number(cells[fields[at]], readers.get(fields[at]));
            sums.sums[at] += Double.isNaN(value) ? 0 : value;
            sums.counts[at] += Double.isNaN(value) ? 0 : 1;
          }
        };
    try (lines) {
      for (String[] cells = lines.next(); cells != null; cells = lines.next()) {
        boolean isMarked = mark(Arrays.asList(cells)).isPresent();
        if (!isMarked || sums.marked.size() == MOST_ROWS) {
          sums.marked.forEach(add);
          sums.marked.clear();
          sums.lines.clear();
        }
        if (isMarked) {
          sums.marked.add(cells);
          sums.lines.add(lines.line());
        } else {
          add.accept(cells);
        }
      }
    } catch (RowException metAgainWhenItsRowIsRead) {
      sums.marked.clear();
    }
    return sums;
  }

  private static double number(String cell, NumberReader reader) {
    try {
      return reader.read(cell);
    } catch (RowException notANumber) {
      return Double.NaN;
    }
  }

  /**
   * Most of its numbers must agree, since a column of ratios has neither a sum nor a plain mean
   * there.
   */
  private boolean sumsUp(String[] cells, double[] sums, double[] counts) {
    int agreeing = 0;
    int numbers = 0;
    for (int at = 0; at < numeric.length; at++) {
      double value = number(cells[numeric[at]], readers.get(numeric[at]));
      if (!Double.isNaN(value)) {
        numbers++;
        agreeing += isRounded(value, sums[at]) || isRounded(value, sums[at] / counts[at]) ? 1 : 0;
      }
    }
    return 2 * agreeing > numbers;
  }

  private static boolean isRounded(double written, double exact) {
    double lastDigit =
        Double.isFinite(written)
            ? Math.pow(10, -Math.max(0, BigDecimal.valueOf(written).stripTrailingZeros().scale()))
            : 0;
    return Math.abs(written - exact) <= Math.max(lastDigit / 2, ROUNDING * Math.abs(exact));
  }
}
