package softcluster.internal.method.encoding;

import java.util.Arrays;
import java.util.List;
import softcluster.internal.data.ColumnStatistics;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Rows;
import softcluster.internal.method.Points;
import softcluster.internal.method.Sample;
import softcluster.internal.util.Numbers;

/** Learns the {@link Logarithms} of some columns. */
public record LogEncoder(NamedVariables logged, Encoder inner) implements Encoder {
  private static final int SAMPLED_ROWS = 2000;

  /**
   * A column that is all positive gets an s so far below its least value that it gets plain
   * logarithms.
   */
  private static final double BELOW_LEAST = 1e-3;

  /**
   * In any other, this share of the values that are not 0 lie on the straight part, near the zeros.
   */
  private static final double STRAIGHT_SHARE = 0.1;

  @Override
  public Layout.Kind takes() {
    return inner.takes();
  }

  @Override
  public Learnt learn(Points input, CategoryCounts counts) {
    Layout layout = input.scaler().layout();
    double[] scales = new double[layout.columns().size()];
    int[] columns = logged.in(layout);
    double[] own = scales(input.rows(), columns);
    for (int at = 0; at < columns.length; at++) {
      scales[columns[at]] = own[at];
    }
    Learnt learnt = inner.learn(input, counts);
    return new Learnt(new Logarithms(scales, learnt.encoding()), null, learnt.warnings());
  }

  /**
   * Each column's s. It is in proportion to the values, so the result does not depend on their
   * units.
   */
  private static double[] scales(Rows rows, int[] columns) {
    ColumnStatistics statistics = rows.statistics();
    List<double[]> sample =
        Arrays.stream(columns).allMatch(column -> statistics.column(column).min() > 0)
            ? List.of()
            : sample(rows, columns);
    return Numbers.vector(
        columns.length,
        at -> {
          ColumnStatistics.Column cells = statistics.column(columns[at]);
          double[] sizes =
              sample.stream()
                  .mapToDouble(row -> Math.abs(row[at]))
                  .filter(size -> size > 0)
                  .sorted()
                  .toArray();
          double scale =
              cells.min() > 0
                  ? BELOW_LEAST * cells.min()
                  : sizes.length > 0
                      ? sizes[(int) (STRAIGHT_SHARE * sizes.length)]
                      : Math.sqrt(cells.variance());
          return scale > 0 ? Math.max(1e-200, scale) : 1;
        });
  }

  /** These columns of about 2,000 rows. */
  public static List<double[]> sample(Rows rows, int[] columns) {
    double chance = (double) SAMPLED_ROWS / (double) rows.weightedRows();
    return Sample.uniformly(
        rows,
        "look at the tails",
        chance,
        0,
        (block, row, at) -> Numbers.pick(block.row(row), columns));
  }
}
