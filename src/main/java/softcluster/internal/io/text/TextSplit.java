package softcluster.internal.io.text;

import java.io.IOException;
import org.apache.commons.io.input.BoundedInputStream;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.Outages;
import softcluster.internal.storage.StoredBytes;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Words;

/**
 * A run of whole records in a text file.
 *
 * @param end past its last byte; {@link #WHOLE} for all of a file, which may be compressed
 */
record TextSplit(Dialect dialect, Location file, long start, long end, long firstLine)
    implements LineSource.Split {
  static final long WHOLE = -1;

  // The builder that replaces this constructor is missing from the Commons IO of Spark 3.5.
  @SuppressWarnings("deprecation")
  @Override
  public Lines open() {
    try {
      if (end == WHOLE) {
        return new DelimitedLines(Gzip.open(file), dialect, firstLine);
      }
      StoredBytes in = file.open();
      in.seek(start);
      return new DelimitedLines(new BoundedInputStream(in, end - start), dialect, firstLine);
    } catch (IOException e) {
      Outages.rethrow(file.show(), e);
      throw new DataException(
              file.show()
                  + " cannot be read: "
                  + Words.firstLine(e)
                  + ". On a cluster, every executor must be able to read the input.")
          .causedBy(e);
    }
  }

  @Override
  public String place(long line) {
    return "line " + line + " of " + Words.printable(file.name(), 100);
  }

  @Override
  public boolean isTop() {
    return start == 0;
  }
}
