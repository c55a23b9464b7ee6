package softcluster.internal.kernel;

import static softcluster.internal.kernel.VectorLanes.LANES;
import static softcluster.internal.kernel.VectorLanes.SPECIES;
import static softcluster.internal.kernel.VectorLanes.ZERO;

import jdk.incubator.vector.DoubleVector;

/** A panel of doubles. */
final class VectorDoubles extends Panel {
  private final double[] cells;

  VectorDoubles(int rows, int columns) {
    super(rows, columns);
    cells = new double[size()];
  }

  @Override
  int lanes() {
    return LANES;
  }

  @Override
  void addProduct(
      Panel left, int leftAt, Panel right, int rightAt, int depth, int at, boolean adds) {
    double[] factors = ((VectorDoubles) left).cells;
    double[] lines = ((VectorDoubles) right).cells;
    double[] out = cells;
    DoubleVector a0 = DoubleVector.zero(SPECIES),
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
      var x0 = DoubleVector.fromArray(SPECIES, lines, rightAt + j * STRIDE);
      var x1 = DoubleVector.fromArray(SPECIES, lines, rightAt + j * STRIDE + LANES);
      var factor = DoubleVector.broadcast(SPECIES, factors[leftAt + j]);
      a0 = x0.fma(factor, a0);
      a1 = x1.fma(factor, a1);
      factor = DoubleVector.broadcast(SPECIES, factors[leftAt + j + STRIDE]);
      b0 = x0.fma(factor, b0);
      b1 = x1.fma(factor, b1);
      factor = DoubleVector.broadcast(SPECIES, factors[leftAt + j + 2 * STRIDE]);
      c0 = x0.fma(factor, c0);
      c1 = x1.fma(factor, c1);
      factor = DoubleVector.broadcast(SPECIES, factors[leftAt + j + 3 * STRIDE]);
      d0 = x0.fma(factor, d0);
      d1 = x1.fma(factor, d1);
      factor = DoubleVector.broadcast(SPECIES, factors[leftAt + j + 4 * STRIDE]);
      e0 = x0.fma(factor, e0);
      e1 = x1.fma(factor, e1);
      factor = DoubleVector.broadcast(SPECIES, factors[leftAt + j + 5 * STRIDE]);
      f0 = x0.fma(factor, f0);
      f1 = x1.fma(factor, f1);
    }
    if (adds) {
      DoubleVector.fromArray(SPECIES, out, at).add(a0).intoArray(out, at);
      DoubleVector.fromArray(SPECIES, out, at + LANES).add(a1).intoArray(out, at + LANES);
      DoubleVector.fromArray(SPECIES, out, at + STRIDE).add(b0).intoArray(out, at + STRIDE);
      DoubleVector.fromArray(SPECIES, out, at + STRIDE + LANES)
          .add(b1)
          .intoArray(out, at + STRIDE + LANES);
      DoubleVector.fromArray(SPECIES, out, at + 2 * STRIDE).add(c0).intoArray(out, at + 2 * STRIDE);
      DoubleVector.fromArray(SPECIES, out, at + 2 * STRIDE + LANES)
          .add(c1)
          .intoArray(out, at + 2 * STRIDE + LANES);
      DoubleVector.fromArray(SPECIES, out, at + 3 * STRIDE).add(d0).intoArray(out, at + 3 * STRIDE);
      DoubleVector.fromArray(SPECIES, out, at + 3 * STRIDE + LANES)
          .add(d1)
          .intoArray(out, at + 3 * STRIDE + LANES);
      DoubleVector.fromArray(SPECIES, out, at + 4 * STRIDE).add(e0).intoArray(out, at + 4 * STRIDE);
      DoubleVector.fromArray(SPECIES, out, at + 4 * STRIDE + LANES)
          .add(e1)
          .intoArray(out, at + 4 * STRIDE + LANES);
      DoubleVector.fromArray(SPECIES, out, at + 5 * STRIDE).add(f0).intoArray(out, at + 5 * STRIDE);
      DoubleVector.fromArray(SPECIES, out, at + 5 * STRIDE + LANES)
          .add(f1)
          .intoArray(out, at + 5 * STRIDE + LANES);
      return;
    }
    ZERO.add(a0).intoArray(out, at);
    ZERO.add(a1).intoArray(out, at + LANES);
    ZERO.add(b0).intoArray(out, at + STRIDE);
    ZERO.add(b1).intoArray(out, at + STRIDE + LANES);
    ZERO.add(c0).intoArray(out, at + 2 * STRIDE);
    ZERO.add(c1).intoArray(out, at + 2 * STRIDE + LANES);
    ZERO.add(d0).intoArray(out, at + 3 * STRIDE);
    ZERO.add(d1).intoArray(out, at + 3 * STRIDE + LANES);
    ZERO.add(e0).intoArray(out, at + 4 * STRIDE);
    ZERO.add(e1).intoArray(out, at + 4 * STRIDE + LANES);
    ZERO.add(f0).intoArray(out, at + 5 * STRIDE);
    ZERO.add(f1).intoArray(out, at + 5 * STRIDE + LANES);
  }

  @Override
  void put(double[] values, int from, double centre, double factor, int at, int count) {
    for (int column = 0; column < count; column += LANES) {
      DoubleVector.fromArray(SPECIES, values, from + column)
          .sub(centre)
          .mul(factor)
          .intoArray(cells, at + column);
    }
  }

  @Override
  void put(float[] values, int from, double centre, double factor, int at, int count) {
    for (int column = 0; column < count; column++) {
      cells[at + column] = (values[from + column] - centre) * factor;
    }
  }

  @Override
  void addTo(int at, double[] totals) {
    for (int column = 0; column < totals.length; column += LANES) {
      DoubleVector.fromArray(SPECIES, cells, at + column)
          .add(DoubleVector.fromArray(SPECIES, totals, column))
          .intoArray(totals, column);
    }
  }

  @Override
  void sumSquaresOfTwoVectors(int rows, int into, int column) {
    DoubleVector a = DoubleVector.zero(SPECIES), b = a;
    for (int row = 0; row < rows; row++) {
      var x = DoubleVector.fromArray(SPECIES, cells, column + row * STRIDE);
      a = x.fma(x, a);
      x = DoubleVector.fromArray(SPECIES, cells, column + row * STRIDE + LANES);
      b = x.fma(x, b);
    }
    ZERO.add(a).intoArray(cells, column + into * STRIDE);
    ZERO.add(b).intoArray(cells, column + into * STRIDE + LANES);
  }

  @Override
  void putDown(
      double[] first, double[] second, double[] third, double[] fourth, int at, int count) {
    for (int row = 0; row < count; row++) {
      cells[at + row * STRIDE] = first[row];
      cells[at + row * STRIDE + 1] = second[row];
      cells[at + row * STRIDE + 2] = third[row];
      cells[at + row * STRIDE + 3] = fourth[row];
    }
  }

  @Override
  void get(int at, double[] values, int count) {
    System.arraycopy(cells, at, values, 0, count);
  }
}
