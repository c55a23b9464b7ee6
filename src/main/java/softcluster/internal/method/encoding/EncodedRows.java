package softcluster.internal.method.encoding;

import java.io.Serializable;
import java.util.function.UnaryOperator;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Block;
import softcluster.internal.data.PartitionIndex;
import softcluster.internal.data.Rows;

/**
 * Rows that are encoded as each pass reads them, so that the cache holds only the input. Only
 * warped dissimilarities are kept between passes.
 */
record EncodedRows(Rows input, Encoding encoding) implements Rows {
  @Override
  public <S extends Serializable> S aggregate(Aggregation<S> pass) {
    // The function travels to the tasks, so it must not refer to these rows.
    Encoding own = encoding;
    Aggregation.Starter<S> start =
        () -> {
          Aggregation.Accumulator<S> sums = pass.starter().start();
          UnaryOperator<Block> encoder = own.encoder();
          return new Aggregation.Accumulator<>(
              (block, at) -> sums.add().accept(encoder.apply(block), at), sums.finish());
        };
    return input.aggregate(
        new Aggregation<>(pass.purpose(), pass.reliesOnPositions(), start, pass.merger()));
  }

  @Override
  public PartitionIndex partitionIndex() {
    return input.partitionIndex();
  }

  @Override
  public long weightedRows() {
    return input.weightedRows();
  }

  @Override
  public String engine() {
    return input.engine();
  }
}
