package softcluster.internal.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Fetches something of a few rows by their numbers, counted from 1. */
public final class NumberedRows {
  /** What is wanted of a row. */
  public interface Picker<T> extends Serializable {
    T pick(Block block, int row);
  }

  private record Numbered<T extends Serializable>(long number, T value) implements Serializable {}

  private NumberedRows() {}

  /** By number, without any row that is skipped or does not exist. */
  public static <T extends Serializable> Map<Long, T> fetch(
      Rows rows, String purpose, long[] numbers, Picker<T> picker) {
    long[] positions = Arrays.stream(numbers).map(number -> number - 1).sorted().toArray();
    Aggregation.Picker<Numbered<T>> wanted =
        (block, position) ->
            IntStream.range(0, block.rows())
                .filter(
                    row ->
                        !block.isSkipped(row)
                            && Arrays.binarySearch(positions, position + row) >= 0)
                .mapToObj(row -> new Numbered<>(position + row + 1, picker.pick(block, row)));
    return rows.aggregate(Aggregation.collect(purpose, wanted).relyingOnPositions()).stream()
        .collect(Collectors.toMap(Numbered::number, Numbered::value));
  }
}
