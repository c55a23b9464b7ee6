package softcluster.internal.method.cmeans;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Block;
import softcluster.internal.data.Layout;
import softcluster.internal.data.RowCheck;
import softcluster.internal.method.encoding.Encoding;

/**
 * Scales each row to length 1, so that only its direction counts. Prototypes are left at that
 * length.
 */
public record UnitLength(Layout input) implements Encoding {

  /** A row of zeros has no direction. */
  public record HasDirection() implements RowCheck {
    @Override
    public @Nullable String whyMissing(double[] cells, IntFunction<String> column) {
      return Arrays.stream(cells).allMatch(cell -> cell == 0)
          ? "every value is 0, so the row has no direction and counts as missing."
          : null;
    }
  }

  @Override
  public UnaryOperator<Block> encoder() {
    return Block::toUnitLength;
  }
}
