package softcluster.internal.method;

import java.util.List;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Scaler;
import softcluster.internal.util.Numbers;

/**
 * A distance written out: each cluster's cost is its offset, plus some sums of squares, plus the
 * mismatch of categories, plus minus the logarithm of a normal density, plus the squared distance
 * from the nearest of its points.
 *
 * @param mismatch null if there are no categories
 * @param covariances those of the normal densities, as [cluster][row][column], with one row alone
 *     if they are diagonal; none if there is no such term. Missing cells are marginalised out
 * @param points as [cluster][point][coordinate]; none if there is no such term
 */
public record CostFormula(
    List<Squares> squares,
    double[] offsets,
    @Nullable Mismatches mismatch,
    double[][][] covariances,
    double[][][] points) {
  public CostFormula(List<Squares> squares, double[] offsets, @Nullable Mismatches mismatch) {
    this(squares, offsets, mismatch, new double[0][][], new double[0][][]);
  }

  public static CostFormula normal(double[][][] covariances, double[] offsets) {
    return new CostFormula(List.of(), offsets, null, covariances, new double[0][][]);
  }

  public static CostFormula nearest(double[][][] points, double[] offsets) {
    return new CostFormula(List.of(), offsets, null, new double[0][][], points);
  }

  /**
   * A sum of squares in a row's differences from the prototype. Where cells are missing, it is
   * multiplied by (all coordinates) / (those present).
   *
   * @param others how many further coordinates count in that ratio, and are never missing
   * @param factors what each square is multiplied by, as [cluster][square]
   * @param maps from the differences to what is squared, as [cluster][square][difference]; none if
   *     that is the differences themselves
   */
  public record Squares(int[] coordinates, int others, double[][] factors, double[][][] maps) {
    Squares times(double factor) {
      return new Squares(
          coordinates,
          others,
          Numbers.mapRows(factors, row -> Numbers.map(row, own -> factor * own)),
          maps);
    }
  }

  /**
   * The cost of the categories: a constant plus a term for each that a row has.
   *
   * @param terms as [cluster][category], for the last coordinates
   * @param rounder is added and taken away again, so that equal counts of mismatches tie exactly
   */
  public record Mismatches(double constant, double[][] terms, double rounder) {}

  /** {@code factors} are as [cluster][coordinate]. */
  public static CostFormula diagonal(double[][] factors) {
    return of(new Squares(Numbers.range(factors[0].length), 0, factors, new double[0][][]));
  }

  public static CostFormula euclidean(Scaler scaler, ModelState model) {
    return diagonal(Numbers.matrix(model.k(), scaler.dimensions(), (cluster, at) -> 1));
  }

  public static CostFormula of(Squares... squares) {
    return new CostFormula(List.of(squares), new double[squares[0].factors.length], null);
  }

  /** Each cost times a slope, plus its cluster's addend. It is only for sums of squares. */
  public CostFormula affine(double slope, double[] addends) {
    return new CostFormula(
        squares.stream().map(sum -> sum.times(slope)).toList(),
        Numbers.vector(offsets.length, cluster -> slope * offsets[cluster] + addends[cluster]),
        null);
  }
}
