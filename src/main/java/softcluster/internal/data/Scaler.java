package softcluster.internal.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import softcluster.internal.util.Numbers;

/**
 * Maps the input's columns to the coordinates that methods work in: constant variables are dropped,
 * and the rest are centred and scaled. It belongs to the model, so a row's result never depends on
 * the rows beside it.
 *
 * @param sources for each coordinate, its column in the input
 * @param centres for each column of the input, the value that maps to 0
 * @param units for each coordinate, the length in the input that maps to 1
 * @param variances of each coordinate, with the total weight as divisor
 * @param levels each coordinate's mean before centring, measured from 0 if the column is unscaled
 *     and never negative, and otherwise from its minimum
 * @param weight the total weight of the rows that were fitted
 */
public record Scaler(
    Layout layout,
    int[] sources,
    double[] centres,
    double[] units,
    double[] variances,
    double[] levels,
    double weight)
    implements Serializable {

  /**
   * The scaler for rows with these column statistics.
   *
   * @param keepConstants whether constant variables stay, as they must when given prototypes are
   *     only scored
   */
  public static Scaler of(
      Layout layout, ColumnStatistics statistics, Scale scale, boolean keepConstants) {
    int width = layout.kind().width();
    IntPredicate varies =
        column -> variable(statistics, column, width).anyMatch(cells -> !cells.isConstant());
    int[] sources = Numbers.where(layout.columns().size(), varies.or(column -> keepConstants));
    double[] units = new double[sources.length];
    double[] variances = new double[sources.length];
    double[] levels = new double[sources.length];
    for (int at = 0; at < sources.length; at++) {
      int column = sources[at];
      ColumnStatistics.Column cells = statistics.column(column);
      int parts = layout.kind().unitParts();
      List<ColumnStatistics.Column> measured =
          parts == 0 ? List.of(cells) : variable(statistics, column, width).limit(parts).toList();
      double unit = layout.isCategorical(column) ? 1 : unit(measured, scale);
      units[at] = unit > 0 ? unit : 1;
      variances[at] = varies.test(column) ? cells.variance() / (units[at] * units[at]) : 1;
      double floor = scale == Scale.NONE && cells.min() >= 0 ? 0 : cells.min();
      levels[at] = (cells.mean() - floor) / units[at];
    }
    double[] centres =
        Numbers.vector(layout.columns().size(), column -> statistics.column(column).mean());
    return new Scaler(layout, sources, centres, units, variances, levels, statistics.weight());
  }

  /** All columns of the variable that this column belongs to. */
  private static Stream<ColumnStatistics.Column> variable(
      ColumnStatistics statistics, int column, int width) {
    int first = column / width * width;
    return IntStream.range(first, first + width).mapToObj(statistics::column);
  }

  /** One unit for all of a variable's columns, so that an interval keeps its shape. */
  private static double unit(List<ColumnStatistics.Column> parts, Scale scale) {
    Function<ToDoubleFunction<ColumnStatistics.Column>, DoubleSummaryStatistics> over =
        figure -> parts.stream().mapToDouble(figure).summaryStatistics();
    double min = over.apply(ColumnStatistics.Column::min).getMin();
    return switch (scale) {
      case NONE, ROWS -> 1;
      case STANDARD -> Math.sqrt(over.apply(ColumnStatistics.Column::sampleVariance).getAverage());
      case RANGE -> over.apply(cells -> cells.min() - min + cells.range()).getMax();
    };
  }

  /** Some of the coordinates, each as a variable of its own. */
  public Scaler restrictedTo(int[] coordinates) {
    return picking(coordinates, Layout.of(Layout.Kind.NUMBER, layout.columns()));
  }

  public Scaler withLayout(Layout other) {
    return new Scaler(other, sources, centres, units, variances, levels, weight);
  }

  /** Without the indicators of any categorical variable, which follow the numbers. */
  public Scaler ofNumbers() {
    int[] numbers = Numbers.where(layout.columns().size(), column -> !layout.isCategorical(column));
    return numbers.length == layout.columns().size()
        ? this
        : picking(
            Numbers.where(sources.length, at -> sources[at] < numbers.length),
            Layout.of(Layout.Kind.NUMBER, Numbers.pick(layout.columns(), numbers)));
  }

  /** Without the indicators of these categorical variables, by their {@link Layout#group}. */
  public Scaler without(Set<Integer> groups) {
    return picking(
        Numbers.where(sources.length, at -> !groups.contains(layout.group(sources[at]))), layout);
  }

  private Scaler picking(int[] coordinates, Layout named) {
    double[][] some = Numbers.columns(new double[][] {units, variances, levels}, coordinates);
    int[] columns = Arrays.stream(coordinates).map(at -> sources[at]).toArray();
    return new Scaler(named, columns, centres, some[0], some[1], some[2], weight);
  }

  /**
   * For each categorical variable, the coordinates of its categories. They follow those of the
   * numbers.
   */
  public List<int[]> categoricalGroups() {
    Map<Integer, IntStream.Builder> groups = new TreeMap<>();
    for (int at : Numbers.where(sources.length, at -> layout.isCategorical(sources[at]))) {
      groups.computeIfAbsent(layout.group(sources[at]), any -> IntStream.builder()).add(at);
    }
    return groups.values().stream().map(group -> group.build().toArray()).toList();
  }

  public int dimensions() {
    return sources.length;
  }

  /** The number of coordinates in one variable. */
  public int width() {
    return layout.kind().width();
  }

  /** The number of variables that are not left out as constant. */
  public int variables() {
    return dimensions() / width();
  }

  public String variableName(int variable) {
    return layout.variables().get(sources[variable * width()] / width());
  }

  /** The variables that were left out as constant. */
  public List<String> constantVariables() {
    double[] kept = perInputVariable(Numbers.vector(variables(), variable -> 1));
    return IntStream.range(0, kept.length)
        .filter(variable -> kept[variable] == 0)
        .mapToObj(layout.variables()::get)
        .toList();
  }

  /** Adds up the coordinates of each variable. */
  public double[] perVariable(double[] perCoordinate) {
    double[] sums = new double[variables()];
    for (int at = 0; at < perCoordinate.length; at++) {
      sums[at / width()] += perCoordinate[at];
    }
    return sums;
  }

  /**
   * Expands one value for each kept variable to one for each variable of the input, with 0 for
   * those left out.
   */
  public double[] perInputVariable(double[] perVariable) {
    double[] all = new double[layout.variables().size()];
    for (int variable = 0; variable < perVariable.length; variable++) {
      all[sources[variable * width()] / width()] = perVariable[variable];
    }
    return all;
  }

  /**
   * Each coordinate's standard deviation; a constant part of an interval or fuzzy number takes that
   * of its whole variable.
   */
  public double[] deviations() {
    double[] pooled = perVariable(variances);
    return Numbers.vector(
        dimensions(), at -> Math.sqrt(variances[at] > 0 ? variances[at] : pooled[at / width()]));
  }

  /** A row of the input as a point. A missing cell becomes 0, the column's mean. */
  public double[] toPoint(double[] row) {
    return Numbers.vector(dimensions(), at -> toCoordinate(row[sources[at]], at));
  }

  /**
   * Rounds exactly as the kernel does, so that a row is at distance 0 from a prototype made of it.
   */
  public double toCoordinate(double cell, int coordinate) {
    return Double.isNaN(cell) ? 0 : (cell - centres[sources[coordinate]]) * (1 / units[coordinate]);
  }

  /** A point in the input's columns and units. */
  public double[] toRow(double[] point) {
    double[] row = centres.clone();
    for (int at = 0; at < point.length; at++) {
      row[sources[at]] += point[at] * units[at];
    }
    return row;
  }
}
