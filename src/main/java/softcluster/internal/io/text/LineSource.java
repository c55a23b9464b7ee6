package softcluster.internal.io.text;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import softcluster.internal.io.source.Engine;
import softcluster.internal.schema.Column;
import softcluster.internal.schema.ColumnTypeInference.Convention;

/** A file or a set of files that yields {@link Lines}, in parts that can be read in parallel. */
interface LineSource {
  /** A run of whole records. */
  interface Split extends Serializable {
    Lines open();

    /** Where a line of this part is, for a message. */
    String place(long line);

    /** Whether it is the top of a file, where a header may stand. */
    boolean isTop();
  }

  /** What opening it showed: the first records, and the format in words for the user. */
  record Preview(Line.Head head, String format, Convention convention) {}

  Preview preview();

  /** The last record, whatever its line number; none if it cannot be had cheaply. */
  default List<Line> tail() throws IOException {
    return List.of();
  }

  /** The table's header, if the format says what it is. */
  default Optional<Header> declaredHeader() {
    return Optional.empty();
  }

  /** Whether the format has no names above its rows. */
  default boolean isHeaderless() {
    return false;
  }

  /** A field's type, if the format declares one that its cells may not show. */
  default Optional<Column.Type> declaredType(int field) {
    return Optional.empty();
  }

  /** The number of records at the top, such as "sep=;", that say how to read the rest. */
  default int declarations() {
    return 0;
  }

  default boolean hasSeveralFiles() {
    return false;
  }

  /** The parts in order. Only a file's first part may begin on or before {@code headerLine}. */
  List<Split> split(Engine engine, long headerLine);

  /**
   * The same parts, found without going through the input, if that is likely to work. They do not
   * know their lines' numbers, and one has a bad row if the guess was wrong.
   */
  default Optional<List<Split>> guessSplits(Engine engine, long headerLine) {
    return Optional.empty();
  }
}
