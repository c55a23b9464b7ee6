package softcluster.internal.method.curves;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Block;
import softcluster.internal.data.Layout;
import softcluster.internal.method.Detail;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.encoding.Encoding;
import softcluster.internal.util.Matrices;
import softcluster.internal.util.Numbers;

/**
 * A linear map on each interval, fuzzy number or curve of a row. The coded columns are those of
 * each piece in turn.
 */
public record LinearEncoding(Layout input, Layout coded, List<Piece> pieces) implements Encoding {
  /**
   * The map for some of the input's columns.
   *
   * @param forward from them to the coded values
   * @param backward from the coded values to them, less the offset
   * @param spline for a curve, the spline that fills in missing points. If it is null, a missing
   *     cell makes every coded value that depends on it missing
   */
  public record Piece(
      int[] columns,
      double[][] forward,
      double[][] backward,
      double[] offset,
      @Nullable Spline spline)
      implements Serializable {}

  @Override
  public UnaryOperator<Block> encoder() {
    return given -> {
      Block block = given.dense();
      int span = block.span();
      double[] values = new double[coded.columns().size() * span];
      int first = 0;
      for (Piece piece : pieces) {
        for (int at = 0; at < piece.forward.length; at++) {
          combine(block, piece.columns, piece.forward[at], values, (first + at) * span);
        }
        if (piece.spline != null && block.hasMissing()) {
          fillMissing(block, piece, piece.spline, values, first);
        }
        first += piece.forward.length;
      }
      return block.withValues(values);
    };
  }

  private static void combine(Block block, int[] columns, double[] factors, double[] out, int to) {
    int span = block.span();
    double[] values = block.values();
    for (int at = 0; at < columns.length; at++) {
      int from = columns[at] * span;
      double factor = factors[at];
      for (int row = 0; factor != 0 && row < span; row++) {
        out[to + row] += factor * values[from + row];
      }
    }
  }

  private static void fillMissing(
      Block block, Piece piece, Spline spline, double[] out, int first) {
    for (int row = 0; row < block.rows(); row++) {
      int own = row;
      double[] points =
          Numbers.vector(piece.columns.length, at -> block.value(own, piece.columns[at]));
      if (Arrays.stream(points).anyMatch(Double::isNaN)) {
        double[] whole = Matrices.times(piece.forward, spline.through(points));
        for (int at = 0; at < whole.length; at++) {
          out[(first + at) * block.span() + row] = whole[at];
        }
      }
    }
  }

  @Override
  public double[] decode(double[] values) {
    double[] row = new double[input.columns().size()];
    int first = 0;
    for (Piece piece : pieces) {
      double[] own = Arrays.copyOfRange(values, first, first + piece.forward.length);
      double[] part = Matrices.times(piece.backward, own);
      for (int at = 0; at < part.length; at++) {
        row[piece.columns[at]] = part[at] + piece.offset[at];
      }
      first += piece.forward.length;
    }
    return row;
  }

  @Override
  public void describe(double[][] codedPrototypes, SummaryBuilder summary) {
    List<Detail.Curves.Grid> curves = new ArrayList<>();
    for (Piece piece : pieces) {
      if (piece.spline != null) {
        List<String> names = Numbers.pick(input.columns(), piece.columns);
        curves.add(new Detail.Curves.Grid(names, piece.spline.grid(), piece.spline.name()));
        summary.setting(CurveEncoder.BASIS_SIZE, piece.spline.basis()[0].length);
      }
    }
    if (!curves.isEmpty()) {
      summary.detail(new Detail.Curves(curves, codedPrototypes));
    }
  }
}
