package softcluster.internal.method;

import java.util.List;
import java.util.Map;

/**
 * A result that only some methods have. The names of each record's components are keys of "details"
 * in summary.json, so they must not change.
 */
public sealed interface Detail {
  /** Each variable's delta, its weight after each update, and the variables that frfcm dropped. */
  record FeatureSelection(double[] delta, double[][] weightsByIteration, List<String> dropped)
      implements Detail {}

  /** Each cluster's matrix A, over the input's variables. */
  record NormMatrices(List<double[][]> normMatrices) implements Detail {}

  /**
   * Each Gaussian cluster's share, and its covariance in the input's units; for one along the axes,
   * a single row.
   */
  record Gaussians(double[] shares, List<double[][]> covariances) implements Detail {}

  /**
   * The share of the kept rows that belong wholly to one cluster, because their cost there is not
   * positive.
   */
  record CrispShare(double crispShare) implements Detail {}

  /**
   * What auto chose.
   *
   * @param choice what and why, in a sentence
   * @param options those that take the place of auto in a command that repeats the fit
   */
  record Choice(String choice, List<String> options) implements Detail {}

  /** The mean of each block, as [cluster of rows][cluster of columns]. */
  record BlockMeans(double[][] blockMeans) implements Detail {}

  /** The columns' memberships in a two-mode method, as [column][cluster]. */
  record ColumnMemberships(double[][] columnMemberships) implements Detail {}

  /** How much the centres of fuzzy numbers or intervals count against their spreads. */
  record CentreWeight(double centreWeight) implements Detail {}

  /** What a relational fit added to the dissimilarities to keep its costs from being negative. */
  record Spread(double spread) implements Detail {}

  /** By variable, each cluster's commonest category. */
  record Modes(Map<String, List<String>> modes) implements Detail {}

  /** By variable and category, its share in each cluster. */
  record Distributions(Map<String, Map<String, double[]>> distributions) implements Detail {}

  /** The landmarks of a relational fit. */
  record Landmarks(Count landmarks) implements Detail {
    /** {@code exact} says whether every row was a landmark. */
    public record Count(int count, boolean exact) {}
  }

  /** The curves of a row, and each prototype's coefficients. */
  record Curves(List<Grid> curves, double[][] coefficients) implements Detail {
    /** The columns of one curve, and the times that they stand for. */
    public record Grid(List<String> columns, double[] grid, String name) {}
  }

  /** The times along which memberships vary. */
  record TimeGrid(double[] grid) implements Detail {}

  /** The row that is each cluster's medoid, counted from 1. */
  record MedoidRows(long[] medoidRows) implements Detail {}

  /** The names of those rows. */
  record MedoidIds(List<String> medoidIds) implements Detail {}

  /** Each cluster's omega, the scale of the costs in its typicalities. */
  record Omega(double[] omega) implements Detail {}

  /** A row is trimmed if its term of J is above this value. */
  record TrimmingCut(double trimmingCut) implements Detail {}

  /** The columns that the rows are grouped by, and how each group fared, in the keys' order. */
  record Groups(List<String> by, List<GroupResult> groups) implements Detail {}

  /** By column on a logarithmic scale, the s of its asinh(x / s). */
  record LogScales(Map<String, Double> logScales) implements Detail {}

  /** What is added to each cluster's cost to keep the sizes within their bounds. */
  record Offsets(double[] sizeOffsets) implements Detail {}
}
