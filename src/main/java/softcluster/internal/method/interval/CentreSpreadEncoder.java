package softcluster.internal.method.interval;

import java.util.List;
import java.util.stream.IntStream;
import softcluster.internal.data.Layout;
import softcluster.internal.method.Points;
import softcluster.internal.method.curves.LinearEncoding;
import softcluster.internal.method.encoding.CategoryCounts;
import softcluster.internal.method.encoding.Encoder;

/**
 * Encodes each interval as its midpoint and radius, or each fuzzy number as its centres and
 * spreads.
 */
public record CentreSpreadEncoder(Layout.Kind coded) implements Encoder {
  private static final double[][] FROM_BOUNDS = {{0.5, 0.5}, {-0.5, 0.5}};
  private static final double[][] TO_BOUNDS = {{1, -1}, {1, 1}};
  private static final double[][] FROM_CORNERS = {
    {0, 1, 0, 0}, {0, 0, 1, 0}, {-1, 1, 0, 0}, {0, 0, -1, 1}
  };
  private static final double[][] TO_CORNERS = {
    {1, 0, -1, 0}, {1, 0, 0, 0}, {0, 1, 0, 0}, {0, 1, 0, 1}
  };

  @Override
  public Layout.Kind takes() {
    return coded.width() == 2 ? Layout.Kind.INTERVAL : Layout.Kind.FUZZY;
  }

  @Override
  public Learnt learn(Points input, CategoryCounts counts) {
    Layout layout = input.scaler().layout();
    int width = coded.width();
    List<String> parts =
        width == 2 ? List.of("_mid", "_radius") : List.of("_c1", "_c2", "_left", "_right");
    List<String> columns =
        layout.variables().stream()
            .flatMap(variable -> parts.stream().map(part -> variable + part))
            .toList();
    return new Learnt(
        new LinearEncoding(
            layout,
            new Layout(coded, layout.variables(), columns, List.of()),
            IntStream.range(0, layout.variables().size())
                .mapToObj(
                    variable ->
                        new LinearEncoding.Piece(
                            IntStream.range(variable * width, (variable + 1) * width).toArray(),
                            width == 2 ? FROM_BOUNDS : FROM_CORNERS,
                            width == 2 ? TO_BOUNDS : TO_CORNERS,
                            new double[width],
                            null))
                .toList()));
  }
}
