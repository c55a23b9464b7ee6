package softcluster.internal.io.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import softcluster.internal.storage.Location;

/**
 * Files that may be compressed with gzip, which shows in their first bytes whatever their names.
 */
public final class Gzip {
  /** The first bytes of such a file, as ISO 8859-1. */
  public static final String MAGIC = "\u001F\u008B";

  private Gzip() {}

  /** Opens a file, and unpacks it if need be. */
  public static InputStream open(Location file) throws IOException {
    var in = new BufferedInputStream(file.open(), 1 << 16);
    try {
      return isCompressed(in) ? new GzipMembers(in) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  public static boolean isCompressed(Location file) throws IOException {
    try (var in = new BufferedInputStream(file.open())) {
      return isCompressed(in);
    }
  }

  private static boolean isCompressed(BufferedInputStream in) throws IOException {
    in.mark(2);
    String mark = new String(in.readNBytes(2), StandardCharsets.ISO_8859_1);
    in.reset();
    return mark.equals(MAGIC);
  }
}
