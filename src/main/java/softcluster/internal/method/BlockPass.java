package softcluster.internal.method;

import java.io.Serializable;
import java.util.function.Supplier;
import softcluster.internal.data.Aggregation;

/** An {@link Aggregation} that is given by two functions. */
public record BlockPass<S extends Serializable>(
    String purpose,
    @Override boolean reliesOnPositions,
    Starter<S> starter,
    TilePass.Merger<S> merger)
    implements Aggregation<S> {
  /** See {@link Aggregation#start}. */
  public interface Starter<S> extends Supplier<Accumulator<S>>, Serializable {}

  @Override
  public Accumulator<S> start() {
    return starter.get();
  }

  @Override
  public S merge(S earlier, S later) {
    return merger.apply(earlier, later);
  }
}
