package softcluster.internal.index;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import softcluster.internal.method.Dispersion;
import softcluster.internal.util.Warning;

/**
 * Everything that is measured about a model on some rows, in two passes. A row of weight 2 counts
 * as two rows in every index; only {@code sizes} ignores the weights.
 *
 * @param agreement null unless rows have labels
 * @param sampling null unless an index was estimated from a sample
 * @param separation null for the rows of several models
 * @param dispersion empty unless it was asked for and the method has one
 * @param kernel what the tasks ran on: "vector", or "plain" if any of them did
 */
public record Assessment(
    long[] sizes,
    double[] fuzzySizes,
    @Nullable Outliers outliers,
    double objective,
    Map<String, Double> validity,
    @Nullable Map<String, Double> agreement,
    @Nullable Sampling sampling,
    @Nullable Separation separation,
    Optional<Dispersion> dispersion,
    List<Warning> warnings,
    String kernel) {

  /** All that can be said of the rows of several models together. */
  public static Assessment ofSizes(long[] sizes, double[] fuzzySizes, String kernel) {
    return new Assessment(
        sizes,
        fuzzySizes,
        null,
        Double.NaN,
        Map.of(),
        null,
        null,
        null,
        Optional.empty(),
        List.of(),
        kernel);
  }

  /** How many rows are in cluster -1, and what that means for the indices. */
  public record Outliers(long rows, String note) {}

  /** Which indices were estimated, and from how many rows. */
  public record Sampling(List<String> indices, int rows, long seed) {}
}
