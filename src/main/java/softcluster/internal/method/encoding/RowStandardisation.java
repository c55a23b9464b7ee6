package softcluster.internal.method.encoding;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Block;
import softcluster.internal.data.Layout;
import softcluster.internal.data.RowCheck;

/**
 * Takes each row less its own mean, over its own standard deviation, so that only its shape counts.
 * Missing cells stay missing. Prototypes are left in those units.
 */
public record RowStandardisation(Layout input) implements Encoding {

  /** A constant row has no shape. */
  public record HasShape() implements RowCheck {
    @Override
    public @Nullable String whyMissing(double[] cells, IntFunction<String> column) {
      var range = Arrays.stream(cells).filter(cell -> !Double.isNaN(cell)).summaryStatistics();
      return range.getMin() >= range.getMax()
          ? "all its values are equal, so the row has no shape and counts as missing."
          : null;
    }

    @Override
    public boolean needsZeros() {
      return true;
    }
  }

  @Override
  public UnaryOperator<Block> encoder() {
    return given -> {
      Block block = given.dense();
      double[] values = block.values().clone();
      for (int row = 0; row < block.rows(); row++) {
        standardise(values, row, block.span());
      }
      return block.withValues(values);
    };
  }

  /** Standardises, in place, the values that lie a span apart from the first. */
  public static void standardise(double[] values, int row, int span) {
    int count = 0;
    double sum = 0;
    double largest = 0;
    for (int at = row; at < values.length; at += span) {
      if (!Double.isNaN(values[at])) {
        count++;
        sum += values[at];
        largest = Math.max(largest, Math.abs(values[at]));
      }
    }
    // In units of the largest value no square vanishes. A skipped row is all zeros, and stays so.
    double unit = largest > 0 ? largest : 1;
    double squares = 0;
    for (int at = row; at < values.length; at += span) {
      values[at] = (values[at] - sum / count) / unit;
      squares += Double.isNaN(values[at]) ? 0 : values[at] * values[at];
    }
    double deviation = squares > 0 ? Math.sqrt(squares / (count - 1)) : 1;
    for (int at = row; at < values.length; at += span) {
      values[at] /= deviation;
    }
  }

  @Override
  public double[] encodePrototype(double[] prototype) {
    return prototype;
  }
}
