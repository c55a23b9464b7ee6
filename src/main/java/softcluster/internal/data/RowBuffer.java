package softcluster.internal.data;

import org.jspecify.annotations.Nullable;

/** One row on its way from a reader into a block. */
public final class RowBuffer {
  /** The variables' cells; NaN where one is missing. */
  public final double[] values;

  public double weight = 1;
  public @Nullable String label;

  /** Cells for the output. The packer keeps the array, so a reader makes a new one for each row. */
  public @Nullable Object[] carried = new Object[0];

  public RowBuffer(int columns) {
    values = new double[columns];
  }
}
