package softcluster.internal.fit;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import softcluster.internal.data.Numbers;
import softcluster.internal.index.Interpretation;

/** The variables that most set each cluster apart. */
public final class Traits {
  private static final int MOST = 3;

  /** A variable is named if it contributes at least this share of what the first does. */
  private static final double LEAST_SHARE = 0.25;

  private final Summary summary;

  /** A variable in which a cluster lies above or below the centre of all. */
  public record Trait(String variable, boolean isHigh) {}

  public Traits(Summary summary) {
    this.summary = summary;
  }

  /** None for a summary that has no prototypes. */
  public List<Trait> of(int cluster) {
    double[][] prototypes = summary.prototypes();
    if (prototypes == null) {
      return List.of();
    }
    double[][] offsets = offsets(prototypes);
    Interpretation interpretation = summary.interpretation();
    Map<String, double[][]> cells = interpretation == null ? null : interpretation.cells();
    // A matrix mixes the variables, so there the offsets in standard deviations stand in for CTR.
    double[] shares =
        cells != null
            ? requireNonNull(cells.get("CTR"))[cluster]
            : Numbers.map(offsets[cluster], offset -> offset * offset);
    double largest = Numbers.max(shares);
    return IntStream.range(0, shares.length)
        .filter(variable -> shares[variable] > LEAST_SHARE * largest)
        .boxed()
        .sorted(Comparator.comparingDouble(variable -> -shares[variable]))
        .limit(MOST)
        .map(
            variable ->
                new Trait(summary.variables().get(variable), offsets[cluster][variable] > 0))
        .toList();
  }

  /** How many standard deviations each cluster lies from the mean, as [cluster][variable]. */
  public double[][] offsets(double[][] prototypes) {
    Summary.ColumnFigures columns = requireNonNull(summary.columnFigures());
    int width = summary.columns().size() / summary.variables().size();
    return Numbers.matrix(
        prototypes.length,
        summary.variables().size(),
        (cluster, variable) ->
            Numbers.mean(
                Numbers.vector(
                    width,
                    part -> {
                      int column = variable * width + part;
                      return columns.deviations()[column] > 0
                          ? (prototypes[cluster][column] - columns.means()[column])
                              / columns.deviations()[column]
                          : 0;
                    })));
  }
}
