package softcluster.internal.kernel;

import static softcluster.internal.kernel.VectorLanes.SPECIES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** A panel of floats, of which a vector holds twice as many. */
final class VectorFloats extends Panel {
  private static final VectorSpecies<Float> FLOATS = SPECIES.withLanes(float.class);
  private static final int FLOAT_LANES = FLOATS.length();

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
      a0.add(FloatVector.fromArray(FLOATS, out, at)).intoArray(out, at);
      a1.add(FloatVector.fromArray(FLOATS, out, at + FLOAT_LANES)).intoArray(out, at + FLOAT_LANES);
      b0.add(FloatVector.fromArray(FLOATS, out, at + STRIDE)).intoArray(out, at + STRIDE);
      b1.add(FloatVector.fromArray(FLOATS, out, at + STRIDE + FLOAT_LANES))
          .intoArray(out, at + STRIDE + FLOAT_LANES);
      c0.add(FloatVector.fromArray(FLOATS, out, at + 2 * STRIDE)).intoArray(out, at + 2 * STRIDE);
      c1.add(FloatVector.fromArray(FLOATS, out, at + 2 * STRIDE + FLOAT_LANES))
          .intoArray(out, at + 2 * STRIDE + FLOAT_LANES);
      d0.add(FloatVector.fromArray(FLOATS, out, at + 3 * STRIDE)).intoArray(out, at + 3 * STRIDE);
      d1.add(FloatVector.fromArray(FLOATS, out, at + 3 * STRIDE + FLOAT_LANES))
          .intoArray(out, at + 3 * STRIDE + FLOAT_LANES);
      e0.add(FloatVector.fromArray(FLOATS, out, at + 4 * STRIDE)).intoArray(out, at + 4 * STRIDE);
      e1.add(FloatVector.fromArray(FLOATS, out, at + 4 * STRIDE + FLOAT_LANES))
          .intoArray(out, at + 4 * STRIDE + FLOAT_LANES);
      f0.add(FloatVector.fromArray(FLOATS, out, at + 5 * STRIDE)).intoArray(out, at + 5 * STRIDE);
      f1.add(FloatVector.fromArray(FLOATS, out, at + 5 * STRIDE + FLOAT_LANES))
          .intoArray(out, at + 5 * STRIDE + FLOAT_LANES);
      return;
    }
    a0.intoArray(out, at);
    a1.intoArray(out, at + FLOAT_LANES);
    b0.intoArray(out, at + STRIDE);
    b1.intoArray(out, at + STRIDE + FLOAT_LANES);
    c0.intoArray(out, at + 2 * STRIDE);
    c1.intoArray(out, at + 2 * STRIDE + FLOAT_LANES);
    d0.intoArray(out, at + 3 * STRIDE);
    d1.intoArray(out, at + 3 * STRIDE + FLOAT_LANES);
    e0.intoArray(out, at + 4 * STRIDE);
    e1.intoArray(out, at + 4 * STRIDE + FLOAT_LANES);
    f0.intoArray(out, at + 5 * STRIDE);
    f1.intoArray(out, at + 5 * STRIDE + FLOAT_LANES);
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
    a.intoArray(cells, column + into * STRIDE);
    b.intoArray(cells, column + into * STRIDE + FLOAT_LANES);
  }

  @Override
  void putDown(double[] values, int at, int count) {
    for (int row = 0; row < count; row++) {
      cells[at + row * STRIDE] = (float) (values[row] + FLUSH - FLUSH);
    }
  }

  @Override
  void get(int at, double[] values, int count) {
    for (int column = 0; column < count; column++) {
      values[column] = cells[at + column];
    }
  }
}
