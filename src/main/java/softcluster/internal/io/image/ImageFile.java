package softcluster.internal.io.image;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import softcluster.internal.storage.Location;

/** One image file, whose header has been read. It can be sent to where its pixels are wanted. */
interface ImageFile extends Serializable {
  Location file();

  PixelGrid grid();

  int bands();

  /** Whether a task can read some lines without decoding all. */
  boolean isSeekable();

  Scanlines open() throws IOException;

  /** Reads lines for one thread. That is quickest in rising order. */
  interface Scanlines extends Closeable {
    /** Fills in {@code into[band][x]}, with NaN for no data and for a transparent pixel. */
    void read(int line, double[][] into) throws IOException;

    @Override
    default void close() throws IOException {}
  }
}
