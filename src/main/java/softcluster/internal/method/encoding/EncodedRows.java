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
  public <S extends Serializable> S aggregate(Aggregation<S> aggregation) {
    return input.aggregate(new Encoded<>(aggregation, encoding));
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

  private record Encoded<S extends Serializable>(Aggregation<S> inner, Encoding encoding)
      implements Aggregation<S> {
    @Override
    public String purpose() {
      return inner.purpose();
    }

    @Override
    public Accumulator<S> start() {
      Accumulator<S> sums = inner.start();
      UnaryOperator<Block> encoder = encoding.encoder();
      return Accumulator.of(
          (block, position) -> sums.add(encoder.apply(block), position), sums::finish);
    }

    @Override
    public S merge(S earlier, S later) {
      return inner.merge(earlier, later);
    }
  }
}
