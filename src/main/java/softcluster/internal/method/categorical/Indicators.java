package softcluster.internal.method.categorical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import softcluster.internal.data.Block;
import softcluster.internal.data.Categories;
import softcluster.internal.data.Category;
import softcluster.internal.data.Layout;
import softcluster.internal.method.Detail;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.encoding.Encoding;
import softcluster.internal.util.Numbers;

/**
 * One-hot encoding: the numeric columns, followed by a 0/1 indicator for each category. A cluster's
 * mean of the indicators is its distribution over the categories. For an unseen category all
 * indicators are 0.
 *
 * @param categories for each input column, sorted by name; none for a number or a column left out
 */
public record Indicators(Layout input, List<List<Category>> categories) implements Encoding {

  /** For each coded column, the input's column. */
  private int[] owners() {
    int[] all = Numbers.range(categories.size());
    IntStream numbers = Arrays.stream(all).filter(column -> !input.isCategorical(column));
    IntStream indicators =
        Arrays.stream(all).flatMap(at -> categories.get(at).stream().mapToInt(any -> at));
    return IntStream.concat(numbers, indicators).toArray();
  }

  /** For each input column, its first coded one. */
  private int[] starts() {
    int[] owners = owners();
    int[] starts = new int[categories.size()];
    for (int at = owners.length - 1; at >= 0; at--) {
      starts[owners[at]] = at;
    }
    return starts;
  }

  @Override
  public Layout coded() {
    int[] owners = owners();
    int[] starts = starts();
    List<String> names = new ArrayList<>();
    for (int at = 0; at < owners.length; at++) {
      List<Category> own = categories.get(owners[at]);
      String suffix = own.isEmpty() ? "" : "=" + own.get(at - starts[owners[at]]).name();
      names.add(input.columns().get(owners[at]) + suffix);
    }
    List<Integer> groups = Arrays.stream(owners).mapToObj(input::group).toList();
    return new Layout(Layout.Kind.MIXED, names, names, groups);
  }

  @Override
  public UnaryOperator<Block> encoder() {
    int width = owners().length;
    int[] starts = starts();
    boolean hasNumbers = !IntStream.range(0, starts.length).allMatch(input::isCategorical);
    List<Map<Double, Integer>> codes = new ArrayList<>();
    for (List<Category> own : categories) {
      Map<Double, Integer> byKey = new HashMap<>();
      own.forEach(category -> byKey.put(category.key(), byKey.size()));
      codes.add(byKey);
    }
    return given -> {
      Block block = given.dense();
      int span = block.span();
      // A block of floats is widened whole on each call, so this is asked for at most once.
      double[] numbers = hasNumbers ? block.values() : new double[0];
      double[] values = new double[width * span];
      for (int column = 0; column < starts.length; column++) {
        if (!input.isCategorical(column)) {
          System.arraycopy(numbers, column * span, values, starts[column] * span, span);
        }
        for (int row = 0; !codes.get(column).isEmpty() && row < block.rows(); row++) {
          Integer code = codes.get(column).get(Categories.key(block.value(row, column)));
          if (code != null) {
            values[(starts[column] + code) * span + row] = 1;
          }
        }
      }
      return block.withValues(values);
    };
  }

  private double[] shares(double[] coded, int start, int column) {
    // Centring leaves a share of 0 or 1 off by a rounding error.
    return Numbers.map(
        Arrays.copyOfRange(coded, start, start + categories.get(column).size()),
        share -> Math.rint(share * 1e14) / 1e14 + 0.0);
  }

  private Category mode(double[] coded, int start, int column) {
    return categories.get(column).isEmpty()
        ? new Category("", Categories.EMPTY)
        : categories.get(column).get(Numbers.argMax(shares(coded, start, column)));
  }

  /** A categorical column gets the key of the cluster's commonest category. */
  @Override
  public double[] decode(double[] coded) {
    int[] starts = starts();
    IntToDoubleFunction key = column -> mode(coded, starts[column], column).key();
    return Numbers.vector(
        starts.length, at -> input.isCategorical(at) ? key.applyAsDouble(at) : coded[starts[at]]);
  }

  @Override
  public List<String> variables() {
    return input.variables();
  }

  @Override
  public Map<String, List<Category>> knownCategories() {
    return IntStream.range(0, categories.size())
        .filter(column -> !categories.get(column).isEmpty())
        .boxed()
        .collect(Collectors.toMap(input.columns()::get, categories::get, (first, second) -> first));
  }

  @Override
  public double[] gather(double[] perCodedVariable) {
    int[] owners = owners();
    double[] sums = new double[categories.size()];
    for (int at = 0; at < owners.length; at++) {
      sums[owners[at]] += perCodedVariable[at];
    }
    return sums;
  }

  /** By variable: each cluster's commonest category, and by category each cluster's share of it. */
  @Override
  public void describe(double[][] codedPrototypes, SummaryBuilder summary) {
    int[] starts = starts();
    Map<String, List<String>> modes = new LinkedHashMap<>();
    Map<String, Map<String, double[]>> distributions = new LinkedHashMap<>();
    for (int column : Numbers.where(starts.length, input::isCategorical)) {
      String name = input.columns().get(column);
      double[][] shares =
          Numbers.mapRows(codedPrototypes, row -> shares(row, starts[column], column));
      Map<String, double[]> byCategory = new LinkedHashMap<>();
      double[][] byCode = Numbers.transpose(shares);
      for (int code = 0; code < byCode.length; code++) {
        byCategory.put(categories.get(column).get(code).name(), byCode[code]);
      }
      distributions.put(name, byCategory);
      modes.put(
          name,
          Stream.of(codedPrototypes).map(row -> mode(row, starts[column], column).name()).toList());
    }
    summary.detail(new Detail.Modes(modes));
    summary.detail(new Detail.Distributions(distributions));
  }
}
