package softcluster.internal.io.parquet;

import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Values;

/** Cells of a {@link RareType}, which are decoded only when they are asked for. */
final class RareValues extends Values {
  final Values stored;
  private final RareType type;
  private final int scale;

  RareValues(Values stored, RareType type, int scale) {
    this.stored = stored;
    this.type = type;
    this.scale = scale;
  }

  @Override
  public @Nullable Object get(int row) {
    Object cell = stored.get(row);
    return cell == null ? null : type.decode(cell, scale);
  }

  @Override
  public boolean isNull(int row) {
    return stored.isNull(row);
  }

  @Override
  public void copyNumbers(int rows, double[] into, int from) {
    if (type.compareTo(RareType.UNSIGNED_SHORT) <= 0) {
      stored.copyNumbers(rows, into, from);
    } else {
      super.copyNumbers(rows, into, from);
    }
  }
}
