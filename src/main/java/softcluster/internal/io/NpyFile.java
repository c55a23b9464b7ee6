package softcluster.internal.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import softcluster.internal.data.Batch;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Values;
import softcluster.internal.io.source.ArraySource;
import softcluster.internal.io.text.Gzip;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.StoredBytes;
import softcluster.internal.util.DataException;
import softcluster.internal.util.HalfFloats;

/**
 * An array as NumPy saves it, by what its header says.
 *
 * @param kind f for floats, i and u for signed and unsigned whole numbers, and b for booleans
 * @param size the bytes of one number
 * @param isByColumn whether it is in Fortran's order
 * @param offset where the numbers begin
 */
public record NpyFile(
    Location path,
    char kind,
    int size,
    boolean isBigEndian,
    boolean isByColumn,
    @Override long rows,
    int width,
    long offset)
    implements ArraySource.Array {
  public static final String MAGIC = "\u0093NUMPY";
  private static final int LONGEST_HEADER = 1 << 16;
  private static final Pattern TYPE =
      Pattern.compile("'descr':\\s*'([<>|=])(f[248]|[iu][1248]|b1)'");
  private static final Pattern ORDER = Pattern.compile("'fortran_order':\\s*(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile("'shape':\\s*\\(([0-9]{1,15})L?,\\s*(?:([0-9]{1,15})L?,?\\s*)?\\)");

  static NpyFile open(Location.Entry file) throws IOException {
    byte[] start;
    try (InputStream in = file.location().open()) {
      start = in.readNBytes(LONGEST_HEADER);
    }
    String name = file.location().show();
    String text = new String(start, StandardCharsets.ISO_8859_1);
    if (text.startsWith(Gzip.MAGIC)) {
      throw new DataException(name + " is packed with gzip. Unpack it first.");
    }
    if (start.length < 12 || !text.startsWith(MAGIC)) {
      throw new DataException(name + " is not an array that numpy.save wrote. Give its --format.");
    }
    ByteBuffer lengths = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN);
    long offset =
        start[MAGIC.length()] == 1
            ? 10L + lengths.getChar(8)
            : 12 + Integer.toUnsignedLong(lengths.getInt(8));
    String header = text.substring(0, (int) Math.min(offset, start.length));
    Matcher type = TYPE.matcher(header);
    Matcher order = ORDER.matcher(header);
    Matcher shape = SHAPE.matcher(header);
    if (!type.find() || !order.find()) {
      throw new DataException(
          name
              + " does not hold plain numbers. Save the array after astype(float), or one of"
              + " records as Parquet with pandas.");
    }
    if (!shape.find()) {
      throw new DataException(
          name
              + " does not have one or two dimensions. Save the array after reshape(len(array),"
              + " -1).");
    }
    long width = shape.group(2) == null ? 1 : Long.parseLong(shape.group(2));
    Layout.checkWidth(width, name);
    var array =
        new NpyFile(
            file.location(),
            type.group(2).charAt(0),
            type.group(2).charAt(1) - '0',
            type.group(1).equals(">"),
            order.group(1).equals("True"),
            Long.parseLong(shape.group(1)),
            (int) width,
            offset);
    double end = (double) offset + (double) array.rows * array.width * array.size;
    if (end < (double) file.length() && beginsArray(file.location(), (long) end)) {
      throw new DataException(
          name + " holds several arrays, one after another. Save each to a file of its own.");
    }
    if (end != (double) file.length()) {
      throw new DataException(
          name
              + " does not have the size that its header gives, so it is cut short or damaged. Copy"
              + " it again.");
    }
    return array;
  }

  private static boolean beginsArray(Location file, long position) throws IOException {
    try (StoredBytes in = file.open()) {
      in.seek(position);
      return new String(in.readNBytes(MAGIC.length()), StandardCharsets.ISO_8859_1).equals(MAGIC);
    }
  }

  @Override
  public ArraySource.Slice slice(long first, int count) throws IOException {
    try (StoredBytes in = path.open()) {
      double[][] values = read(in, first, count);
      return (from, size) -> {
        var vectors = new Values.OfVectors(size, width);
        System.arraycopy(values, from, vectors.dense, 0, size);
        return new Batch(size, new Values[] {vectors});
      };
    }
  }

  private double[][] read(StoredBytes in, long first, int count) throws IOException {
    double[][] values = new double[count][width];
    int runs = isByColumn ? width : 1;
    int length = count * width / runs;
    for (int run = 0; run < runs; run++) {
      in.seek(offset + size * (isByColumn ? run * rows + first : first * width));
      ByteBuffer bytes =
          ByteBuffer.wrap(in.readNBytes(length * size))
              .order(isBigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      if (bytes.remaining() < length * size) {
        throw new EOFException(path.show() + " has become shorter");
      }
      for (double[] row : values) {
        for (int column = run; column < width; column += runs) {
          row[column] = next(bytes);
        }
      }
    }
    return values;
  }

  private double next(ByteBuffer bytes) {
    if (kind == 'f') {
      return size == Double.BYTES
          ? bytes.getDouble()
          : size == Float.BYTES ? bytes.getFloat() : HalfFloats.toDouble(bytes.getChar());
    }
    long signed =
        switch (size) {
          case 1 -> bytes.get();
          case 2 -> bytes.getShort();
          case 4 -> bytes.getInt();
          default -> bytes.getLong();
        };
    if (kind != 'u' || signed >= 0) {
      return (double) signed;
    }
    return (double) signed + Math.scalb(1.0, Byte.SIZE * size);
  }
}
