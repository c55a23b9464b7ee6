package softcluster.internal.method.encoding;

import java.io.Serializable;
import java.util.function.UnaryOperator;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Block;
import softcluster.internal.data.PartitionIndex;
import softcluster.internal.data.Rows;
import softcluster.internal.method.BlockPass;

/**
 * Rows that are encoded as each pass reads them, so that the cache holds only the input. Only
 * warped dissimilarities are kept between passes.
 */
record EncodedRows(Rows input, Encoding encoding) implements Rows {
  @Override
  public <S extends Serializable> S aggregate(Aggregation<S> pass) {
    // The function travels to the tasks, so it must not refer to these rows.
    Encoding own = encoding;
    BlockPass.Starter<S> start =
        () -> {
          Aggregation.Accumulator<S> sums = pass.start();
          UnaryOperator<Block> encoder = own.encoder();
          return Aggregation.Accumulator.of(
              (block, at) -> sums.add(encoder.apply(block), at), sums::finish);
        };
    return input.aggregate(
        new BlockPass<>(pass.purpose(), pass.reliesOnPositions(), start, pass::merge));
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
