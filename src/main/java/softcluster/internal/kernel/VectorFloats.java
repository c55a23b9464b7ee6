package softcluster.internal.kernel;

import static softcluster.internal.kernel.VectorLanes.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** A panel of floats, of which a vector holds twice as many. */
final class VectorFloats extends Panel {
  private static final VectorSpecies<Float> FLOATS = SPECIES.withLanes(float.class);
  private static final int FLOAT_LANES = FLOATS.length();

  /** See {@link VectorLanes#ZERO}. */
  private static final FloatVector ZERO = FloatVector.zero(FLOATS);

  /**
   * Adding and subtracting this turns values into 0 whose products would be subnormal, and so slow.
   */
  private static final double FLUSH = 0x1p-30;

  private final float[] cells;

  VectorFloats(int rows, int columns) {
    super(rows, columns);
    cells = new float[size()];
  }

  @Override
  int lanes() {
    return FLOAT_LANES;
  }

  @Override
  void addProduct(
      Panel left, int leftAt, Panel right, int rightAt, int depth, int at, boolean adds) {
    float[] factors = ((VectorFloats) left).cells;
    float[] lines = ((VectorFloats) right).cells;
    float[] out = cells;
    FloatVector a0 = FloatVector.zero(FLOATS),
        a1 = a0,
        b0 = a0,
        b1 = a0,
        c0 = a0,
        c1 = a0,
        d0 = a0,
        d1 = a0,
        e0 = a0,
        e1 = a0,
        f0 = a0,
        f1 = a0;
    for (int j = 0; j < depth; j++) {
      var x0 = FloatVector.fromArray(FLOATS, lines, rightAt + j * STRIDE);
      var x1 = FloatVector.fromArray(FLOATS, lines, rightAt + j * STRIDE + FLOAT_LANES);
      var factor = FloatVector.broadcast(FLOATS, factors[leftAt + j]);
      a0 = x0.fma(factor, a0);
      a1 = x1.fma(factor, a1);
      factor = FloatVector.broadcast(FLOATS, factors[leftAt + j + STRIDE]);
      b0 = x0.fma(factor, b0);
      b1 = x1.fma(factor, b1);
      factor = FloatVector.broadcast(FLOATS, factors[leftAt + j + 2 * STRIDE]);
      c0 = x0.fma(factor, c0);
      c1 = x1.fma(factor, c1);
      factor = FloatVector.broadcast(FLOATS, factors[leftAt + j + 3 * STRIDE]);
      d0 = x0.fma(factor, d0);
      d1 = x1.fma(factor, d1);
      factor = FloatVector.broadcast(FLOATS, factors[leftAt + j + 4 * STRIDE]);
      e0 = x0.fma(factor, e0);
      e1 = x1.fma(factor, e1);
      factor = FloatVector.broadcast(FLOATS, factors[leftAt + j + 5 * STRIDE]);
      f0 = x0.fma(factor, f0);
      f1 = x1.fma(factor, f1);
    }
    if (adds) {
      FloatVector.fromArray(FLOATS, out, at).add(a0).intoArray(out, at);
      FloatVector.fromArray(FLOATS, out, at + FLOAT_LANES).add(a1).intoArray(out, at + FLOAT_LANES);
      FloatVector.fromArray(FLOATS, out, at + STRIDE).add(b0).intoArray(out, at + STRIDE);
      FloatVector.fromArray(FLOATS, out, at + STRIDE + FLOAT_LANES)
          .add(b1)
          .intoArray(out, at + STRIDE + FLOAT_LANES);
      FloatVector.fromArray(FLOATS, out, at + 2 * STRIDE).add(c0).intoArray(out, at + 2 * STRIDE);
      FloatVector.fromArray(FLOATS, out, at + 2 * STRIDE + FLOAT_LANES)
          .add(c1)
          .intoArray(out, at + 2 * STRIDE + FLOAT_LANES);
      FloatVector.fromArray(FLOATS, out, at + 3 * STRIDE).add(d0).intoArray(out, at + 3 * STRIDE);
      FloatVector.fromArray(FLOATS, out, at + 3 * STRIDE + FLOAT_LANES)
          .add(d1)
          .intoArray(out, at + 3 * STRIDE + FLOAT_LANES);
      FloatVector.fromArray(FLOATS, out, at + 4 * STRIDE).add(e0).intoArray(out, at + 4 * STRIDE);
      FloatVector.fromArray(FLOATS, out, at + 4 * STRIDE + FLOAT_LANES)
          .add(e1)
          .intoArray(out, at + 4 * STRIDE + FLOAT_LANES);
      FloatVector.fromArray(FLOATS, out, at + 5 * STRIDE).add(f0).intoArray(out, at + 5 * STRIDE);
      FloatVector.fromArray(FLOATS, out, at + 5 * STRIDE + FLOAT_LANES)
          .add(f1)
          .intoArray(out, at + 5 * STRIDE + FLOAT_LANES);
      return;
    }
    ZERO.add(a0).intoArray(out, at);
    ZERO.add(a1).intoArray(out, at + FLOAT_LANES);
    ZERO.add(b0).intoArray(out, at + STRIDE);
    ZERO.add(b1).intoArray(out, at + STRIDE + FLOAT_LANES);
    ZERO.add(c0).intoArray(out, at + 2 * STRIDE);
    ZERO.add(c1).intoArray(out, at + 2 * STRIDE + FLOAT_LANES);
    ZERO.add(d0).intoArray(out, at + 3 * STRIDE);
    ZERO.add(d1).intoArray(out, at + 3 * STRIDE + FLOAT_LANES);
    ZERO.add(e0).intoArray(out, at + 4 * STRIDE);
    ZERO.add(e1).intoArray(out, at + 4 * STRIDE + FLOAT_LANES);
    ZERO.add(f0).intoArray(out, at + 5 * STRIDE);
    ZERO.add(f1).intoArray(out, at + 5 * STRIDE + FLOAT_LANES);
  }

  // JDK 17 boxes a vector that is converted between doubles and floats, so these loops are scalar.
  @Override
  void put(double[] values, int from, double centre, double factor, int at, int count) {
    for (int column = 0; column < count; column++) {
      cells[at + column] = (float) ((values[from + column] - centre) * factor);
    }
  }

  /** The centre is taken off in two parts, so that a column far from zero keeps its digits. */
  @Override
  void put(float[] values, int from, double centre, double factor, int at, int count) {
    float coarse = (float) centre;
    float fine = (float) (centre - coarse);
    float scale = (float) Math.min(factor, Float.MAX_VALUE);
    for (int column = 0; column < count; column += FLOAT_LANES) {
      FloatVector.fromArray(FLOATS, values, from + column)
          .sub(coarse)
          .sub(fine)
          .mul(scale)
          .intoArray(cells, at + column);
    }
  }

  @Override
  void addTo(int at, double[] totals) {
    for (int column = 0; column < totals.length; column++) {
      totals[column] += cells[at + column];
    }
  }

  @Override
  void sumSquaresOfTwoVectors(int rows, int into, int column) {
    FloatVector a = FloatVector.zero(FLOATS), b = a;
    for (int row = 0; row < rows; row++) {
      var x = FloatVector.fromArray(FLOATS, cells, column + row * STRIDE);
      a = x.fma(x, a);
      x = FloatVector.fromArray(FLOATS, cells, column + row * STRIDE + FLOAT_LANES);
      b = x.fma(x, b);
    }
    ZERO.add(a).intoArray(cells, column + into * STRIDE);
    ZERO.add(b).intoArray(cells, column + into * STRIDE + FLOAT_LANES);
  }

  @Override
  void putDown(
      double[] first, double[] second, double[] third, double[] fourth, int at, int count) {
    for (int row = 0; row < count; row++) {
      cells[at + row * STRIDE] = (float) (first[row] + FLUSH - FLUSH);
      cells[at + row * STRIDE + 1] = (float) (second[row] + FLUSH - FLUSH);
      cells[at + row * STRIDE + 2] = (float) (third[row] + FLUSH - FLUSH);
      cells[at + row * STRIDE + 3] = (float) (fourth[row] + FLUSH - FLUSH);
    }
  }

  @Override
  void get(int at, double[] values, int count) {
    for (int column = 0; column < count; column++) {
      values[column] = cells[at + column];
    }
  }

  @Override
  boolean findLeastTwo(int rows, int columns, Nearest out) {
    float[] found = new float[3 * STRIP];
    Arrays.fill(found, 0, 2 * STRIP, Float.POSITIVE_INFINITY);
    for (int row = 0; row < rows; row++) {
      lower(row, columns, found);
    }
    for (int column = 0; column < columns; column++) {
      out.first()[column] = found[column];
      out.second()[column] = found[STRIP + column];
      out.centres()[column] = found[2 * STRIP + column];
    }
    return true;
  }

  /**
   * {@code found} holds the least of each column, then the second least, and then the least's row.
   */
  private void lower(int row, int columns, float[] found) {
    for (int column = 0; column < columns; column += FLOAT_LANES) {
      var value = FloatVector.fromArray(FLOATS, cells, row * STRIDE + column);
      var first = FloatVector.fromArray(FLOATS, found, column);
      var second = FloatVector.fromArray(FLOATS, found, STRIP + column);
      var leads = value.lt(first);
      second.blend(value, value.lt(second)).blend(first, leads).intoArray(found, STRIP + column);
      first.blend(value, leads).intoArray(found, column);
      FloatVector.fromArray(FLOATS, found, 2 * STRIP + column)
          .blend((float) row, leads)
          .intoArray(found, 2 * STRIP + column);
    }
  }
}
