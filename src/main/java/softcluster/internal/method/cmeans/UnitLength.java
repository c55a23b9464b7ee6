package softcluster.internal.method.cmeans;

import java.util.function.UnaryOperator;
import softcluster.internal.data.Block;
import softcluster.internal.data.Layout;
import softcluster.internal.method.encoding.Encoding;

/**
 * Scales each row to length 1, so that only its direction counts. Prototypes are left at that
 * length.
 */
public record UnitLength(Layout input) implements Encoding {

  @Override
  public UnaryOperator<Block> encoder() {
    return Block::toUnitLength;
  }
}
