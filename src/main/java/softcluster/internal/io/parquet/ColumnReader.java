package softcluster.internal.io.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.FieldType;
import softcluster.internal.data.Values;

/** Reads one column through some row groups. It decodes a page at a time. */
final class ColumnReader {
  /** BIT_PACKED is what older writers list for levels that a column does not have. */
  @SuppressWarnings("deprecation")
  static final Set<Encoding> ENCODINGS =
      EnumSet.of(
          Encoding.PLAIN,
          Encoding.PLAIN_DICTIONARY,
          Encoding.RLE_DICTIONARY,
          Encoding.RLE,
          Encoding.BYTE_STREAM_SPLIT,
          Encoding.DELTA_BINARY_PACKED,
          Encoding.DELTA_LENGTH_BYTE_ARRAY,
          Encoding.DELTA_BYTE_ARRAY,
          Encoding.BIT_PACKED);

  private final StoredColumn column;
  private final Pages pages;
  private final Iterator<ColumnMetaData> chunks;
  private ColumnMetaData chunk = new ColumnMetaData();
  private long position;
  private long leftInChunk;

  private PageValues dictionary;
  private final PageValues values;
  private int nextValue;

  /** How many entries the page has left. An entry is a value, a null, or an empty list. */
  private int left;

  private Runs definitions = zeros();
  private Runs repetitions = zeros();

  ColumnReader(StoredColumn column, Pages pages, List<ColumnMetaData> chunks) {
    this.column = column;
    this.pages = pages;
    this.chunks = chunks.iterator();
    dictionary = new PageValues(column);
    values = new PageValues(column);
  }

  /** The next cells of a column that holds no lists. */
  Values read(int rows) throws IOException {
    return column.decoding(readStored(rows));
  }

  private Values readStored(int rows) throws IOException {
    if (column.held() == FieldType.TEXT) {
      String[] texts = new String[rows];
      read(texts, rows);
      return new Values.OfText(texts, rows);
    }
    if (column.hasFractions()) {
      double[] doubles = new double[rows];
      return new Values.OfDoubles(column.held(), doubles, read(doubles, rows));
    }
    long[] longs = new long[rows];
    return new Values.OfLongs(column.held(), longs, read(longs, rows));
  }

  /** Fills an array, and returns which rows are null, if any is. */
  private boolean @Nullable [] read(Object into, int rows) throws IOException {
    boolean[] nulls = null;
    for (int row = 0; row < rows; ) {
      Pages.require(hasEntries());
      int taken = takeValues(into, row, Math.min(left, rows - row));
      if (taken == 0) {
        takeNull();
        nulls = nulls == null ? new boolean[rows] : nulls;
        nulls[row++] = true;
      }
      row += taken;
    }
    return nulls;
  }

  /** The next row's list, with NaN for a null element; null if it has none. */
  double @Nullable [] readNumbers(int usualLength) throws IOException {
    double[] numbers = new double[usualLength];
    int length = 0;
    for (int entries = beginList(); entries > 0; entries = continueList()) {
      numbers =
          length + entries > numbers.length ? Arrays.copyOf(numbers, length + entries) : numbers;
      for (int end = length + entries; length < end; ) {
        int taken = takeValues(numbers, length, end - length);
        length += taken;
        if (taken == 0) {
          int level = takeNull();
          if (level <= column.present()) {
            return level < column.present() ? null : new double[0];
          }
          numbers[length++] = Double.NaN;
        }
      }
    }
    return length == numbers.length ? numbers : Arrays.copyOf(numbers, length);
  }

  /** How many entries of the next list this page holds. */
  private int beginList() throws IOException {
    Pages.require(hasEntries() && repetitions.next() == 0);
    return 1 + repetitions.skip(1, left - 1);
  }

  /** How many more the following page holds, where a list ran to the end of one. */
  private int continueList() throws IOException {
    return left == 0 && hasEntries() ? repetitions.skip(1, left) : 0;
  }

  /** Copies values up to the next null, and returns how many. */
  private int takeValues(Object into, int to, int most) {
    int count = definitions.skip(column.defined(), most);
    values.copy(nextValue, into, to, count);
    nextValue += count;
    left -= count;
    return count;
  }

  /** Returns the definition level of the entry, which says at what depth it is null. */
  private int takeNull() {
    left--;
    return definitions.next();
  }

  private boolean hasEntries() throws IOException {
    while (left == 0 && (leftInChunk > 0 || chunks.hasNext())) {
      if (leftInChunk == 0) {
        chunk = chunks.next();
        position = Footer.start(chunk);
        leftInChunk = chunk.getNum_values();
      }
      Pages.Page page = pages.read(position, chunk);
      position = page.end();
      decode(page.header(), page.bytes());
    }
    return left > 0;
  }

  private void decode(PageHeader header, ByteBuffer bytes) throws IOException {
    if (header.isSetDictionary_page_header()) {
      dictionary = new PageValues(column);
      dictionary.readPlain(bytes, header.getDictionary_page_header().getNum_values());
      return;
    }
    DataPageHeaderV2 second = header.getData_page_header_v2();
    left = second != null ? second.getNum_values() : header.getData_page_header().getNum_values();
    Pages.require(left >= 0 && left <= leftInChunk);
    leftInChunk -= left;
    if (column.isList()) {
      repetitions =
          runs(
              cut(
                  bytes,
                  second != null ? second.getRepetition_levels_byte_length() : bytes.getInt()),
              1);
    } else if (second != null) {
      cut(bytes, second.getRepetition_levels_byte_length());
    }
    int stored = left;
    if (column.defined() > 0) {
      byte[] levels =
          cut(bytes, second != null ? second.getDefinition_levels_byte_length() : bytes.getInt());
      stored = countStored(runs(levels, column.defined()));
      definitions = runs(levels, column.defined());
    } else {
      cut(bytes, second != null ? second.getDefinition_levels_byte_length() : 0);
      definitions = zeros();
    }
    nextValue = 0;
    values.read(
        second != null ? second.getEncoding() : header.getData_page_header().getEncoding(),
        bytes,
        stored,
        dictionary);
  }

  private int countStored(Runs levels) {
    int stored = 0;
    for (int seen = 0; seen < left; ) {
      int run = levels.skip(column.defined(), left - seen);
      stored += run;
      seen += run > 0 ? run : levels.skip(levels.peek(), left - seen);
    }
    return stored;
  }

  /** Levels are read as rows are asked for, and so need a copy that outlives the page's buffer. */
  private static byte[] cut(ByteBuffer bytes, int length) {
    int start = bytes.arrayOffset() + bytes.position();
    bytes.position(bytes.position() + length);
    return Arrays.copyOfRange(bytes.array(), start, start + length + Long.BYTES);
  }

  private static Runs runs(byte[] levels, int highest) {
    int width = Integer.SIZE - Integer.numberOfLeadingZeros(highest);
    return new Runs(ByteBuffer.wrap(levels, 0, levels.length - Long.BYTES), width);
  }

  /** The levels of a column that stores none: one run of 2^30 zeros. */
  private static Runs zeros() {
    return new Runs(ByteBuffer.wrap(new byte[] {-128, -128, -128, -128, 8}), 0);
  }
}
