package softcluster.internal.schema;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.FieldType;
import softcluster.internal.data.InputSchema;
import softcluster.internal.util.RowException;
import softcluster.internal.util.Words;

/**
 * A field of an input or an output.
 *
 * @param length of its vectors or lists; 0 if it holds single values
 * @param reader how the numbers in its text are read; null if it is not text
 * @param declared its type as the source declares it, which a sink that knows such types keeps
 */
public record Field(
    String name,
    FieldType type,
    int length,
    @Nullable NumberReader reader,
    @Nullable Object declared)
    implements Serializable {
  public Field(String name, FieldType type) {
    this(name, type, 0, null, null);
  }

  public Field withName(String other) {
    return new Field(other, type, length, reader, declared);
  }

  /** A cell that is no vector, as a number; NaN if it is missing. */
  public double number(@Nullable Object cell) {
    if (cell == null) {
      return Double.NaN;
    }
    if (cell instanceof Number number) {
      return number.doubleValue();
    }
    if (cell instanceof Boolean truth) {
      return truth ? 1 : 0;
    }
    if (reader != null) {
      return reader.read(cell.toString());
    }
    String text = "column %s holds %s, which is not a number. Leave the column out.";
    throw new RowException(text.formatted(Words.quote(name), Words.quote(cell.toString())));
  }

  public void checkLength(int found) {
    if (found != length) {
      String text =
          "column %s has length %s, but %s is expected. All rows must have the same length.";
      throw new RowException(text.formatted(Words.quote(name), found, length));
    }
  }

  /** See {@link NumberReader#following}. */
  Field following(InputSchema input) {
    return reader == null ? this : new Field(name, type, length, reader.following(input), declared);
  }
}
