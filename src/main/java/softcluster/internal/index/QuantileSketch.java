package softcluster.internal.index;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Weighted values in a bounded number of bins, after UDDSketch (Epicoco et al. 2020). Values share
 * a bin if their leading bits are equal, and whenever there are too many bins one more bit is
 * dropped. The bins therefore do not depend on the order of the values.
 */
final class QuantileSketch implements Serializable {
  private static final int MOST_BINS = 512;
  private static final int LEAST_BINS = 32;
  private static final int BINS_OF_ALL_CLUSTERS = 1 << 16;

  private final int capacity;
  private int droppedBits;
  private int size;
  private long[] keys = new long[0];
  private double[] lows = new double[0];
  private double[] highs = new double[0];
  private double[] weights = new double[0];

  /** A sketch for one of k clusters. */
  QuantileSketch(int k) {
    capacity = Math.max(LEAST_BINS, Math.min(MOST_BINS, BINS_OF_ALL_CLUSTERS / k));
  }

  /** Keys rise with their values, negative ones too. */
  private long key(double value) {
    long bits = Double.doubleToRawLongBits(value + 0.0);
    return (bits < 0 ? bits ^ Long.MAX_VALUE : bits) >> droppedBits;
  }

  /** Adds values from low to high that have this total weight. */
  void add(double low, double high, double weight) {
    while (key(low) != key(high) && droppedBits < Long.SIZE - 1) {
      dropBit();
    }
    int at = Arrays.binarySearch(keys, 0, size, key(low));
    if (at >= 0) {
      widen(at, low, high, weight);
      return;
    }
    makeRoom(-at - 1);
    set(-at - 1, low, high, weight);
    while (size > capacity) {
      dropBit();
    }
  }

  void add(QuantileSketch other) {
    for (int at = 0; at < other.size; at++) {
      add(other.lows[at], other.highs[at], other.weights[at]);
    }
  }

  private void set(int at, double low, double high, double weight) {
    keys[at] = key(low);
    lows[at] = low;
    highs[at] = high;
    weights[at] = weight;
  }

  private void widen(int at, double low, double high, double weight) {
    lows[at] = Math.min(lows[at], low);
    highs[at] = Math.max(highs[at], high);
    weights[at] += weight;
  }

  private void makeRoom(int at) {
    if (size == keys.length) {
      int length = Math.min(capacity, 2 * size) + 1;
      keys = Arrays.copyOf(keys, length);
      lows = Arrays.copyOf(lows, length);
      highs = Arrays.copyOf(highs, length);
      weights = Arrays.copyOf(weights, length);
    }
    for (Object array : new Object[] {keys, lows, highs, weights}) {
      System.arraycopy(array, at, array, at + 1, size - at);
    }
    size++;
  }

  private void dropBit() {
    droppedBits++;
    int kept = 0;
    for (int at = 0; at < size; at++) {
      if (kept > 0 && keys[kept - 1] == key(lows[at])) {
        widen(kept - 1, lows[at], highs[at], weights[at]);
      } else {
        set(kept++, lows[at], highs[at], weights[at]);
      }
    }
    size = kept;
  }

  CostDistribution distribution() {
    double[] cumulative = new double[size];
    Arrays.setAll(cumulative, at -> weights[at] + (at == 0 ? 0 : cumulative[at - 1]));
    return new CostDistribution(
        new double[][] {Arrays.copyOf(lows, size), Arrays.copyOf(highs, size), cumulative});
  }
}
