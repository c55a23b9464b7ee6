package softcluster.internal.data;

import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import softcluster.internal.util.Message;

/**
 * Up to {@link Block#CAPACITY} consecutive records, field by field. Sources give these, and sinks
 * take them.
 *
 * @param fields null where a field was not asked for
 * @param place where a row stands in its file, such as "line 12 of a.csv"; null if it is not known
 * @param fault why the record after these cannot be read
 */
public record Batch(
    int rows,
    @Nullable Values[] fields,
    IntFunction<@Nullable String> place,
    @Nullable Message fault) {
  /** The batches of one part of an input. The first that is not full is the last. */
  public interface Reader extends AutoCloseable {
    Batch next();

    @Override
    default void close() {}
  }

  public Batch(int rows, @Nullable Values[] fields) {
    this(rows, fields, row -> null, null);
  }

  public Values get(int field) {
    return Objects.requireNonNull(fields[field]);
  }
}
