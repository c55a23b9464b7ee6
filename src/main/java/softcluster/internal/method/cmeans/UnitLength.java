package softcluster.internal.method.cmeans;

import java.util.function.UnaryOperator;
import softcluster.internal.data.Block;
import softcluster.internal.data.Layout;
import softcluster.internal.method.Points;
import softcluster.internal.method.encoding.CategoryCounts;
import softcluster.internal.method.encoding.Encoder;
import softcluster.internal.method.encoding.Encoding;

/**
 * Scales each row to length 1, so that only its direction counts. Prototypes are left at that
 * length.
 */
public record UnitLength(Layout input) implements Encoding {
  /** There is nothing to learn from the rows. */
  public static final Encoder ENCODER =
      new Encoder() {
        @Override
        public Layout.Kind takes() {
          return Layout.Kind.DIRECTION;
        }

        @Override
        public Learnt learn(Points input, CategoryCounts counts) {
          return new Learnt(new UnitLength(input.scaler().layout()));
        }
      };

  @Override
  public Layout coded() {
    return Layout.of(Layout.Kind.NUMBER, input.columns());
  }

  @Override
  public UnaryOperator<Block> encoder() {
    return Block::toUnitLength;
  }

  @Override
  public double[] decode(double[] coded) {
    return coded;
  }
}
