package softcluster.internal.method.relational;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Block;
import softcluster.internal.data.Categories;
import softcluster.internal.data.Category;
import softcluster.internal.data.Layout;
import softcluster.internal.method.Detail;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.encoding.Encoding;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SeededHash;

/**
 * Encodes a row as its dissimilarities to the landmarks, which are all the distinct rows, or a
 * sample of them if there are too many. Each executor works out its own rows of that matrix, so it
 * is never held whole, and only for warping are they kept between passes.
 *
 * @param rows the landmarks; for a given matrix, only the index of each one's column
 * @param keys a hash of each landmark's values, to recognise a row that is a landmark
 * @param categories the categories that occur in the landmarks
 * @param units what each column's differences are divided by
 * @param largest the largest similarity
 * @param neighbours of each landmark in the graph for geodesic distances
 * @param exact whether every row that was fitted is a landmark
 * @param kernel null for another dissimilarity
 * @param warping null for another dissimilarity
 */
public record Landmarks(
    Layout input,
    Dissimilarity dissimilarity,
    double[][] rows,
    long[] keys,
    List<Category> categories,
    double[] units,
    double largest,
    int neighbours,
    boolean exact,
    @Nullable GaussianKernel kernel,
    @Nullable Warping warping)
    implements Encoding {
  /** The kernel exp(-gamma d), for a squared distance d. */
  public record GaussianKernel(double gamma) implements Serializable {}

  static long key(double[] row) {
    long hash = 0;
    for (double value : row) {
      hash = SeededHash.hash(hash, Double.doubleToLongBits(value + 0.0));
    }
    return hash;
  }

  @Override
  public Layout coded() {
    return Layout.of(Layout.Kind.DISSIMILARITY, Numbers.list(rows.length, at -> "landmark_" + at));
  }

  @Override
  public UnaryOperator<Block> encoder() {
    UnaryOperator<Block> encoder = encoder(Numbers.range(rows.length));
    // The keys stand for the landmarks' values, so this covers all that the dissimilarities use.
    return warping == null
        ? encoder
        : CodedBlocks.remembering(
            Arrays.stream(keys).reduce(warping.digest(), SeededHash::hash), encoder);
  }

  /** Measures the rows against the wanted landmarks alone, unless paths lead through the others. */
  @Override
  public UnaryOperator<Block> encoder(int[] wanted) {
    int[] measured = dissimilarity == Dissimilarity.GEODESIC ? Numbers.range(rows.length) : wanted;
    Map<Long, Integer> numbers =
        IntStream.range(0, keys.length).boxed().collect(Collectors.toMap(at -> keys[at], at -> at));
    Function<Block, double[][]> measure = new LandmarkDistances(this, measured)::apply;
    return given -> {
      Block block = given.dense();
      int span = block.span();
      double[][] distances = measure.apply(block);
      double[] values = new double[(rows.length + 1) * span];
      for (int at = 0; at < measured.length; at++) {
        System.arraycopy(distances[at], 0, values, measured[at] * span, block.rows());
      }
      for (int row = 0; row < block.rows(); row++) {
        int own = numbers.getOrDefault(key(block.row(row)), -1);
        values[rows.length * span + row] = own;
        if (own >= 0) {
          values[own * span + row] = 0;
        }
      }
      return block.withValues(values);
    };
  }

  /**
   * A relational cluster has no prototype, so this gives its most central landmark, or for a given
   * matrix its mean row.
   */
  @Override
  public double[] decode(double[] coded) {
    if (!dissimilarity.isMatrix()) {
      return rows[Numbers.argMin(Numbers.map(Arrays.copyOf(coded, rows.length), Numbers::coarse))];
    }
    double[] row = Numbers.filled(input.columns().size(), Double.NaN);
    for (int landmark = 0; landmark < rows.length; landmark++) {
      row[(int) rows[landmark][0]] =
          dissimilarity == Dissimilarity.GIVEN ? coded[landmark] : largest - coded[landmark];
    }
    return row;
  }

  @Override
  public List<String> variables() {
    return input.variables();
  }

  @Override
  public void describe(double[][] codedPrototypes, SummaryBuilder summary) {
    summary.detail(new Detail.Landmarks(new Detail.Landmarks.Count(rows.length, exact)));
    if (dissimilarity == Dissimilarity.GEODESIC) {
      summary.setting(LandmarkEncoder.NEIGHBOURS, neighbours);
    }
    if (kernel != null) {
      summary.setting(Settings.GAMMA, kernel.gamma());
    }
    if (warping != null) {
      summary.setting(Warping.WINDOW, warping.window());
    }
    if (!categories.isEmpty()) {
      summary.detail(new Detail.Modes(categoriesOf(codedPrototypes)));
    }
  }

  /** By variable, the category of each cluster's central landmark. */
  private Map<String, List<String>> categoriesOf(double[][] codedPrototypes) {
    Map<Double, String> names = new HashMap<>();
    categories.forEach(category -> names.putIfAbsent(category.key(), category.name()));
    Map<String, List<String>> byVariable = new LinkedHashMap<>();
    for (double[] central : Numbers.mapRows(codedPrototypes, this::decode)) {
      for (int at = 0; at < central.length; at++) {
        if (input.isCategorical(at)) {
          String name = requireNonNull(names.get(Categories.key(central[at])));
          byVariable.computeIfAbsent(input.columns().get(at), any -> new ArrayList<>()).add(name);
        }
      }
    }
    return byVariable;
  }
}
