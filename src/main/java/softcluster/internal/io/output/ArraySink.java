package softcluster.internal.io.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import softcluster.internal.data.Batch;
import softcluster.internal.data.Block;
import softcluster.internal.data.Values;

/**
 * Hands results to a caller in this JVM, as columns of numbers. A skipped row has NaN in all. Each
 * batch must begin with its rows' numbers.
 */
public record ArraySink(Receiver receiver) implements Sink {
  private static final int CELLS_AT_ONCE = 1 << 15;

  /** Several threads call it, with the rows in no order. */
  public interface Receiver {
    /**
     * {@code first} counts from 0. The columns may be longer than {@code rows}, and are valid
     * during the call.
     */
    void take(long first, int rows, double[][] columns) throws IOException;
  }

  @Override
  public Writer open(String part) {
    return new Writer() {
      private double[][] columns = new double[0][];
      private long first;
      private int rows;

      @Override
      public void write(Batch batch) throws IOException {
        if (columns.length == 0) {
          int width = batch.fields().length - 1;
          columns = new double[width][Math.max(Block.CAPACITY, CELLS_AT_ONCE / width)];
        }
        if (rows + batch.rows() > columns[0].length) {
          flush();
        }
        if (rows == 0) {
          first = ((Values.OfLongs) batch.get(0)).values[0] - 1;
        }
        for (int column = 0; column < columns.length; column++) {
          batch.get(column + 1).copyNumbers(batch.rows(), columns[column], rows);
        }
        rows += batch.rows();
      }

      private void flush() throws IOException {
        receiver.take(first, rows, columns);
        rows = 0;
      }

      @Override
      public void close() throws IOException {
        flush();
      }
    };
  }

  @Override
  public void join(List<String> parts) {}
}
