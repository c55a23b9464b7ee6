package softcluster.internal.data;

import java.io.Serializable;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import softcluster.internal.util.RowException;

/** What an encoding asks of a row, beyond numbers of a usable size. */
public interface RowCheck extends Serializable {
  /**
   * Why a row counts as missing as a whole; null if it does not. It throws RowException for one
   * that is wrong. Of a sparse row it gets the cells that are not 0.
   *
   * @param column the name of each cell's column
   */
  @Nullable String whyMissing(double[] cells, IntFunction<String> column);

  /** Whether a row's zeros matter, so that it cannot be checked or kept sparse. */
  default boolean needsZeros() {
    return false;
  }

  /** It takes any row. */
  record None() implements RowCheck {
    @Override
    public @Nullable String whyMissing(double[] cells, IntFunction<String> column) {
      return null;
    }
  }

  /** For counts and dissimilarities. */
  record NonNegative() implements RowCheck {
    @Override
    public @Nullable String whyMissing(double[] cells, IntFunction<String> column) {
      for (int at = 0; at < cells.length; at++) {
        if (cells[at] < 0) {
          throw new RowException(
              "column "
                  + RowRules.show(column.apply(at), cells[at])
                  + " is negative, but counts and dissimilarities must be 0 or more. Correct the"
                  + " cell.");
        }
      }
      return null;
    }
  }
}
