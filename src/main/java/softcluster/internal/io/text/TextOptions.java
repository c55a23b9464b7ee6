package softcluster.internal.io.text;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a user said about a text file or workbook. Whatever is null is detected.
 *
 * @param headerLine the line of the header, counted from 1; 0 if there is none
 * @param quote {@link #NO_QUOTE} if cells are never quoted
 * @param na further marks of a missing cell
 * @param expected the columns that a model needs, by which their header is known
 */
public record TextOptions(
    @Nullable Character delimiter,
    @Nullable Charset encoding,
    @Nullable Character decimal,
    @Nullable Integer headerLine,
    @Nullable String sheet,
    @Nullable Character quote,
    List<String> na,
    List<String> expected) {
  public static final char NO_QUOTE = Dialect.NONE;
  public static final TextOptions DETECT = new TextOptions(null, null, null, null, null);

  public TextOptions(
      @Nullable Character delimiter,
      @Nullable Charset encoding,
      @Nullable Character decimal,
      @Nullable Integer headerLine,
      @Nullable String sheet) {
    this(delimiter, encoding, decimal, headerLine, sheet, null, List.of(), List.of());
  }

  /** These options, with what a model knows of its input. */
  public TextOptions forModel(List<String> columns, List<String> marks) {
    List<String> all = Stream.concat(na.stream(), marks.stream()).toList();
    return new TextOptions(delimiter, encoding, decimal, headerLine, sheet, quote, all, columns);
  }
}
