package softcluster.internal.io;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.LineNumberReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringTokenizer;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import softcluster.internal.data.Batch;
import softcluster.internal.data.Layout;
import softcluster.internal.data.SparseRow;
import softcluster.internal.data.Values;
import softcluster.internal.io.source.ArraySource;
import softcluster.internal.io.source.Engine;
import softcluster.internal.io.source.Source;
import softcluster.internal.io.text.Gzip;
import softcluster.internal.schema.Schema;
import softcluster.internal.storage.Location;
import softcluster.internal.util.DataException;
import softcluster.internal.util.NumberLiteral;
import softcluster.internal.util.Words;

/**
 * A matrix in the Matrix Market format, as a table whose one field holds each row as a sparse
 * vector. The format lists cells in any order, so the whole matrix passes through this process's
 * memory.
 */
public final class MatrixMarket {
  public static final Pattern BANNER = Pattern.compile("(?i)\\s*%%?MatrixMarket\\s");

  private static final Pattern KIND =
      Pattern.compile(
          BANNER.pattern()
              + "\\s*matrix\\s+(coordinate|array)\\s+(real|double|(?:unsigned-)?integer|pattern)\\s+(general|symmetric|skew-symmetric)\\s*");

  /** With room for the copies that sorting the cells and packing the rows make. */
  private static final int BYTES_PER_CELL = 64;

  private static final int BYTES_PER_ROW = 256;
  private static final int CELLS_PER_CHUNK = 1 << 20;

  private final String name;
  private final LineNumberReader lines;
  private int width;

  private MatrixMarket(String name, LineNumberReader lines) {
    this.name = name;
    this.lines = lines;
  }

  public static Source open(List<Location.Entry> files, Engine engine) throws IOException {
    if (files.size() > 1) {
      throw new DataException("The input is " + files.size() + " Matrix Market files. Give one.");
    }
    Location file = files.get(0).location();
    var text = new InputStreamReader(Gzip.open(file), StandardCharsets.UTF_8);
    try (var lines = new LineNumberReader(text)) {
      var matrix = new MatrixMarket(file.show(), lines);
      SparseRow[] rows = matrix.read();
      int width = matrix.width;
      var schema =
          new Schema(
              List.of(ArraySource.vectorField(width)),
              ArraySource.vectorColumns(width),
              "Matrix Market");
      long cells = Arrays.stream(rows).mapToLong(row -> row.columns().length).sum();
      int cellsPerRow = (int) (cells / Math.max(1, rows.length)) + 1;
      int each = Math.max(1, CELLS_PER_CHUNK / cellsPerRow);
      List<ArraySource.Array> chunks = new ArrayList<>();
      for (int from = 0; from == 0 || from < rows.length; from += each) {
        chunks.add(
            new Chunk(Arrays.copyOfRange(rows, from, Math.min(rows.length, from + each)), width));
      }
      return ArraySource.of(schema, chunks, cellsPerRow, engine);
    }
  }

  private SparseRow[] read() throws IOException {
    String banner = Objects.toString(lines.readLine(), "").replace("\uFEFF", "");
    Matcher kind = KIND.matcher(banner.toLowerCase(Locale.ROOT));
    if (!kind.matches()) {
      throw fault(
          "a matrix of real numbers is expected, declared as in '%%MatrixMarket matrix coordinate"
              + " real general'. Save it so, or give another --format.");
    }
    boolean isListed = kind.group(1).equals("coordinate");
    boolean hasValues = !kind.group(2).equals("pattern");
    // The factor of a cell's mirror image across the diagonal.
    int mirror = kind.group(3).equals("general") ? 0 : kind.group(3).equals("symmetric") ? 1 : -1;

    String[] sizes = next(isListed ? 3 : 2);
    long height = whole(sizes[0], 0, Long.MAX_VALUE);
    Layout.checkWidth(whole(sizes[1], 1, Long.MAX_VALUE), name);
    width = (int) number(sizes[1]);
    if (mirror != 0 && height != width) {
      throw fault("a symmetric matrix must be square. Correct its sizes.");
    }
    double listed =
        isListed ? (double) whole(sizes[2], 0, Long.MAX_VALUE) : (double) height * width;
    refuseTooLarge(height, isListed && mirror != 0 ? 2 * listed : listed);

    var cells = new Entries((int) height, mirror);
    for (long at = 0; isListed && at < listed; at++) {
      String[] cell = next(hasValues ? 3 : 2);
      cells.add(
          (int) whole(cell[0], 1, height) - 1,
          (int) whole(cell[1], 1, width) - 1,
          hasValues ? number(cell[2]) : 1);
    }
    for (int column = 0; !isListed && column < width; column++) {
      for (int row = mirror == 0 ? 0 : mirror == 1 ? column : column + 1; row < height; row++) {
        cells.add(row, column, number(next(1)[0]));
      }
    }
    if (words().length > 0) {
      throw fault("there are more cells than the line of sizes gives. Correct that line.");
    }
    return cells.toRows();
  }

  private void refuseTooLarge(long rows, double cells) {
    double bytes = cells * BYTES_PER_CELL + (double) rows * BYTES_PER_ROW;
    if (bytes > Math.min(Runtime.getRuntime().maxMemory(), 1L << 36)) {
      throw fault(
          "a matrix of this size needs a heap of "
              + Words.count((long) Math.ceil(bytes / (1 << 20)))
              + " MB. Save it as LIBSVM, which is read in parts, or raise -Xmx in JAVA_OPTS.");
    }
  }

  /** The words of the next line that is neither blank nor a comment; none at the end. */
  private String[] words() throws IOException {
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      String[] words = Collections.list(new StringTokenizer(line)).toArray(String[]::new);
      if (words.length > 0 && !words[0].startsWith("%")) {
        return words;
      }
    }
    return new String[0];
  }

  private String[] next(int count) throws IOException {
    String[] words = words();
    if (words.length == 0) {
      throw fault("the file ends before the matrix does, so it is cut short. Copy it again.");
    }
    if (words.length != count) {
      throw fault("the line must hold " + Words.count(count, "number") + ". Correct it.");
    }
    return words;
  }

  private long whole(String word, long least, long most) {
    double value = NumberLiteral.parse(word);
    if (value % 1 != 0 || value < (double) least || value > (double) most) {
      String range = most == Long.MAX_VALUE ? least + " or more" : least + " to " + most;
      throw fault(Words.quote(word) + " must be a whole number, " + range + ". Correct it.");
    }
    return (long) value;
  }

  private double number(String word) {
    double value = NumberLiteral.parse(word);
    if (Double.isNaN(value) && !word.equalsIgnoreCase("nan")) {
      throw fault(Words.quote(word) + " is not a number. Correct it.");
    }
    return value;
  }

  private DataException fault(String problem) {
    return new DataException(
        name + ", line " + Math.max(1, lines.getLineNumber()) + ": " + problem);
  }

  /** The cells of each row, in the order in which they come. */
  private static final class Entries {
    private final int mirror;
    private final int[][] columns;
    private final double[][] values;
    private final int[] counts;

    Entries(int rows, int mirror) {
      this.mirror = mirror;
      columns = new int[rows][0];
      values = new double[rows][0];
      counts = new int[rows];
    }

    void add(int row, int column, double value) {
      append(row, column, value);
      if (mirror != 0 && row != column) {
        append(column, row, mirror * value);
      }
    }

    private void append(int row, int column, double value) {
      int at = counts[row]++;
      if (at == columns[row].length) {
        columns[row] = Arrays.copyOf(columns[row], 2 * at + 2);
        values[row] = Arrays.copyOf(values[row], 2 * at + 2);
      }
      columns[row][at] = column;
      values[row][at] = value;
    }

    SparseRow[] toRows() {
      return IntStream.range(0, counts.length)
          .parallel()
          .mapToObj(this::row)
          .toArray(SparseRow[]::new);
    }

    /** A cell that is listed twice is the sum of both, as in SciPy. */
    private SparseRow row(int row) {
      Map<Integer, Double> sums = new TreeMap<>();
      for (int at = 0; at < counts[row]; at++) {
        sums.merge(columns[row][at], values[row][at], Double::sum);
      }
      sums.values().removeIf(sum -> sum == 0);
      return new SparseRow(
          sums.keySet().stream().mapToInt(Integer::intValue).toArray(),
          sums.values().stream().mapToDouble(Double::doubleValue).toArray());
    }
  }

  /** Consecutive rows, few enough to be sent to an executor with a task. */
  private record Chunk(SparseRow[] content, int width) implements ArraySource.Array {
    @Override
    public long rows() {
      return content.length;
    }

    @Override
    public ArraySource.Slice slice(long first, int count) {
      return (from, size) -> {
        var vectors = new Values.OfVectors(size, width);
        System.arraycopy(content, (int) first + from, vectors.sparse, 0, size);
        return new Batch(size, new Values[] {vectors});
      };
    }
  }
}
