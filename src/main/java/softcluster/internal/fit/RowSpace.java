package softcluster.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Scale;
import softcluster.internal.data.Scaler;
import softcluster.internal.data.SparseRow;
import softcluster.internal.method.Composition;
import softcluster.internal.method.Method;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.Prototype;
import softcluster.internal.method.Sample;
import softcluster.internal.method.Trait;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.util.Numbers;

/**
 * The space that a few long rows span. In an orthonormal basis of it, n rows have at most n
 * coordinates and keep their lengths and distances, and so do their means. The search then no
 * longer grows with the columns.
 *
 * @param basis as [direction][coordinate of the input]
 * @param sample the rows in that basis
 */
record RowSpace(Scaler input, double[][] basis, SearchSample sample) {
  /**
   * Finding the basis costs as much as n / k passes, and beyond this many rows saves too little.
   */
  private static final int MOST_ROWS = 500;

  private static final int LEAST_COLUMNS = 1000;
  private static final int LEAST_COLUMNS_PER_ROW = 10;

  /** What is left of a row below this share of its length is rounding error. */
  private static final double ROUNDING = 1e-13;

  /** Empty unless the rows are few, long and whole, and the method is the same in any basis. */
  static Optional<RowSpace> of(SearchSample wide, ResolvedMethod resolved) {
    Scaler scaler = wide.points().scaler();
    boolean suits =
        scaler.layout().kind() == Layout.Kind.NUMBER
            && wide.size() <= MOST_ROWS
            && Math.min(scaler.dimensions(), wide.cellsPerRow())
                >= Math.max(LEAST_COLUMNS, LEAST_COLUMNS_PER_ROW * wide.size())
            && !wide.points().rows().statistics().hasMissing()
            && ignoresRotation(resolved.method())
            && ignoresRotation(Starts.searching(resolved));
    return suits ? Optional.of(spanning(wide, scaler)) : Optional.empty();
  }

  private static boolean ignoresRotation(Method method) {
    return method.traits().contains(Trait.EUCLIDEAN)
        && method instanceof Composition parts
        && parts.prototype().equals(Prototype.MEANS);
  }

  /**
   * By modified Gram-Schmidt, on rows that are scaled but not centred, since directions count from
   * the origin.
   */
  private static RowSpace spanning(SearchSample wide, Scaler scaler) {
    int count = wide.size();
    double[] origin = scaler.toPoint(new double[scaler.centres().length]);
    double[][] left =
        Numbers.rows(count, row -> Numbers.minus(wide.sample().point(row, scaler), origin));
    double[] lengths = Numbers.vector(count, row -> Numbers.norm(left[row]));
    double[][] coordinates = new double[count][count];
    List<double[]> basis = new ArrayList<>();
    for (int first = 0; first < count; first++) {
      if (Numbers.norm(left[first]) > ROUNDING * lengths[first]) {
        double[] direction = Numbers.unit(left[first]);
        int at = basis.size();
        basis.add(direction);
        IntStream.range(first, count)
            .parallel()
            .forEach(row -> coordinates[row][at] = takeOut(direction, left[row]));
      }
    }
    SparseRow[] rows = Stream.of(coordinates).map(SparseRow::of).toArray(SparseRow[]::new);
    var narrow = new Sample(rows, basis.size(), wide.sample().weights(), wide.sample().isWhole());
    Rows held = narrow.asRows();
    Layout layout = Layout.of(Layout.Kind.NUMBER, Numbers.list(basis.size(), Integer::toString));
    // Defaults that follow the number of variables must still see the input's.
    Scaler centring =
        Scaler.of(layout, held.statistics(), Scale.NONE, false).withLayout(scaler.layout());
    var points = new Points(held, centring, wide.points().kernels());
    return new RowSpace(
        scaler,
        basis.toArray(double[][]::new),
        new SearchSample(
            narrow,
            points,
            wide.mostClusters(),
            basis.size(),
            wide.dimensions(),
            Optional.empty()));
  }

  /** Removes a row's part along a direction, and returns its length. */
  private static double takeOut(double[] direction, double[] row) {
    double length = Numbers.dot(direction, row);
    addMultiple(-length, direction, row);
    return length;
  }

  private static void addMultiple(double factor, double[] direction, double[] into) {
    for (int at = 0; at < into.length; at++) {
      into[at] += factor * direction[at];
    }
  }

  /** A model of the sample, in the input's coordinates. */
  ModelState restore(ModelState model) {
    return model.withPrototypes(Numbers.mapRows(model.prototypes(), this::restore));
  }

  private double[] restore(double[] prototype) {
    double[] coordinates = sample.points().scaler().toRow(prototype);
    double[] point = input.toPoint(new double[input.centres().length]);
    for (int at = 0; at < basis.length; at++) {
      addMultiple(coordinates[at], basis[at], point);
    }
    return point;
  }
}
