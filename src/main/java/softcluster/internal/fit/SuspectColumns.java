package softcluster.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import softcluster.internal.data.ColumnStatistics;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Rows;
import softcluster.internal.method.encoding.DistinctCount;

/** Finds variables that look like ids, codes or dates, and so are no measurements. */
record SuspectColumns(Rows rows, Layout layout) {
  private static final int LEAST_ROWS = 5;
  private static final double DISTINCT_SHARE = 0.9;

  /** Such as id, customer_id and orderID, but not humid or ACID. */
  private static final Pattern ID = Pattern.compile("(?:(?:^|[_. -])(?i:id)|[a-z]I[dD])$");

  /** Whole numbers under such a name are codes even if they repeat. */
  private static final Pattern CODE =
      Pattern.compile(
          "(?i)(?<!of[_. -]?)(?:code|(?:^|[_. -])(?:zip|postal|plz|fips|sku|isbn|ean))$");

  /** Under such a name they may be counts, unless nearly all differ. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?:(?:^|[_. -])(?i:no|nr|num|number|key|ref|serial)|[a-z](?:No|Nr|Number|Key)|#)\\.?$");

  private static final Pattern DATE =
      Pattern.compile(
          "(?i:date$|(?:^|[_."
              + " -])(?:date|day|datum|fecha|dob|born|birthday|joined|hired|created|updated|signup|since)(?:$|[_."
              + " -]))|^[dD]ate[A-Z]");

  /** The days from 1927 to 2063 as a spreadsheet counts them, and dates written as 20240131. */
  private static final double[][] DATE_RANGES = {{10_000, 60_000}, {19_000_101, 21_001_231}};

  /** The columns that name the rows or stand for a code. */
  List<String> ids() {
    ColumnStatistics statistics = rows.statistics();
    int[] named = numbers().filter(column -> has(column, CODE) || has(column, NUMBER)).toArray();
    double[] distinct =
        named.length == 0 ? new double[0] : DistinctCount.ofWholeNumbers(rows, named);
    IntPredicate isCode =
        column -> {
          int at = Arrays.binarySearch(named, column);
          double least = has(column, CODE) ? 0 : DISTINCT_SHARE * (double) statistics.rows();
          return at >= 0 && distinct[at] >= Math.max(LEAST_ROWS, least);
        };
    IntPredicate isRowNumber =
        column -> statistics.rows() >= LEAST_ROWS && statistics.column(column).risesByOne();
    IntPredicate isId = column -> !layout.isCategorical(column) && has(column, ID);
    return layout.columns().size() <= 1
        ? List.of()
        : names(varying().filter(isRowNumber.or(isId).or(isCode)));
  }

  List<String> dates() {
    return names(numbers().filter(column -> has(column, DATE) && liesAmongDates(column)));
  }

  private boolean liesAmongDates(int column) {
    ColumnStatistics.Column cells = rows.statistics().column(column);
    return Arrays.stream(DATE_RANGES)
        .anyMatch(range -> cells.min() >= range[0] && cells.min() + cells.range() <= range[1]);
  }

  private IntStream varying() {
    return IntStream.range(0, layout.columns().size())
        .filter(column -> !rows.statistics().column(column).isConstant());
  }

  private IntStream numbers() {
    return varying().filter(column -> !layout.isCategorical(column));
  }

  private boolean has(int column, Pattern name) {
    return name.matcher(layout.columns().get(column)).find();
  }

  private List<String> names(IntStream columns) {
    return columns.mapToObj(layout.columns()::get).toList();
  }
}
