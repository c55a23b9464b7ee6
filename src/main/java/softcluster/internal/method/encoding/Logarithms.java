package softcluster.internal.method.encoding;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import softcluster.internal.data.Block;
import softcluster.internal.data.Category;
import softcluster.internal.data.Layout;
import softcluster.internal.method.Detail;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.util.Numbers;

/**
 * Puts some columns on a logarithmic scale, before another encoding. A value x becomes asinh(x /
 * s), which is ln x plus a constant where x is well above the column's s, and runs straight through
 * 0.
 *
 * @param scales each column's s; 0 for one that stays as it is
 */
public record Logarithms(double[] scales, Encoding inner) implements Encoding {
  /** From here on x^2 + 1 is x^2, and beyond 1e154 it would overflow. */
  private static final double LARGE = 1e10;

  private static double asinh(double x) {
    double size = Math.abs(x);
    return Math.copySign(
        size > LARGE
            ? Math.log(2 * size)
            : Math.log1p(size + size * size / (1 + Math.sqrt(1 + size * size))),
        x);
  }

  @Override
  public Layout input() {
    return inner.input();
  }

  @Override
  public Layout coded() {
    return inner.coded();
  }

  @Override
  public Encoding afterLogarithms() {
    return inner;
  }

  @Override
  public UnaryOperator<Block> encoder() {
    UnaryOperator<Block> next = inner.encoder();
    int[] logged = Numbers.where(scales.length, column -> scales[column] > 0);
    return given -> {
      Block block = given.dense();
      double[] values = block.holdsFloats() ? block.values() : block.values().clone();
      for (int column : logged) {
        for (int at = column * block.span(), end = at + block.rows(); at < end; at++) {
          values[at] = asinh(values[at] / scales[column]);
        }
      }
      return next.apply(block.withValues(values));
    };
  }

  @Override
  public double[] decode(double[] coded) {
    double[] row = inner.decode(coded);
    return Numbers.vector(
        row.length, at -> scales[at] > 0 ? scales[at] * Math.sinh(row[at]) : row[at]);
  }

  @Override
  public List<String> variables() {
    return inner.variables();
  }

  @Override
  public double[] gather(double[] perCodedVariable) {
    return inner.gather(perCodedVariable);
  }

  @Override
  public void describe(double[][] codedPrototypes, SummaryBuilder summary) {
    inner.describe(codedPrototypes, summary);
    Map<String, Double> byName = new LinkedHashMap<>();
    for (int column : Numbers.where(scales.length, at -> scales[at] > 0)) {
      byName.put(input().columns().get(column), scales[column]);
    }
    summary.detail(new Detail.LogScales(byName));
  }

  @Override
  public Map<String, List<Category>> knownCategories() {
    return inner.knownCategories();
  }
}
