package softcluster.internal.io.image;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.StoredBytes;

/**
 * Where the pixels of one image of a TIFF are stored. A strip counts as a tile of the full width.
 *
 * @param planes 1 if a pixel's samples lie together, and else their number
 * @param offsets of the tiles, along each row of them, then row by row, and then plane by plane
 */
record TiffTiles(
    Location file,
    int width,
    int height,
    int tileWidth,
    int tileHeight,
    int planes,
    TiffCodec codec,
    double[] offsets,
    double[] lengths)
    implements Serializable {
  static TiffTiles of(TiffTags tags, long fileLength) {
    Location file = tags.file();
    int width = tags.whole(TIFF.TAG_IMAGE_WIDTH, 0);
    int height = tags.whole(TIFF.TAG_IMAGE_HEIGHT, 0);
    int samples = tags.whole(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
    PixelGrid.check(file, width, height, 1, samples);
    boolean isTiled = tags.value(TIFF.TAG_TILE_WIDTH).isPresent();
    int tileWidth = tags.whole(TIFF.TAG_TILE_WIDTH, width);
    int tileHeight =
        isTiled
            ? tags.whole(TIFF.TAG_TILE_HEIGTH, 0)
            : Math.min(height, tags.whole(TIFF.TAG_ROWS_PER_STRIP, height));
    PixelGrid.check(file, tileWidth, tileHeight, 1, samples);
    int planes = tags.whole(TIFF.TAG_PLANAR_CONFIGURATION, 1) == 2 ? samples : 1;
    var tiles =
        new TiffTiles(
            file,
            width,
            height,
            tileWidth,
            tileHeight,
            planes,
            TiffCodec.of(tags, samples / planes),
            tags.numbers(isTiled ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS),
            tags.numbers(isTiled ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS));
    tiles.check(fileLength);
    return tiles;
  }

  private void check(long fileLength) {
    if (Math.min(offsets.length, lengths.length) < (long) planes * across() * down()) {
      throw ImageErrors.damaged(file, "it lists fewer strips or tiles than its size takes");
    }
    double held = (double) planes * across() * codec.bytesOfLine(tileWidth) * linesAtOnce();
    for (int at = 0; at < planes * across() * down(); at++) {
      if (Math.min(offsets[at], lengths[at]) < 0
          || offsets[at] + lengths[at] > (double) fileLength) {
        throw ImageErrors.damaged(file, "it ends too soon");
      }
      held = codec.isPlain() ? held : Math.max(held, lengths[at]);
    }
    PixelGrid.checkHeld(file, "one strip or row of tiles", held, ImageErrors.AS_TIFF);
  }

  private int across() {
    return (width + tileWidth - 1) / tileWidth;
  }

  private int down() {
    return (height + tileHeight - 1) / tileHeight;
  }

  /** A line of a strip that is not compressed can be read alone, however long the strip is. */
  private int linesAtOnce() {
    return codec.isPlain() && across() == 1 ? 1 : tileHeight;
  }

  int samples() {
    return planes * codec.samples();
  }

  /** Reads all samples. A tile that was never written holds {@code absent}. */
  ImageFile.Scanlines open(double absent) throws IOException {
    StoredBytes in = file.open();
    return new ImageFile.Scanlines() {
      private final @Nullable ByteBuffer[] held = new ByteBuffer[planes * across()];
      private int firstHeld = -1;

      @Override
      public void read(int line, double[][] into) {
        int first = line - line % linesAtOnce();
        for (int at = 0; at < held.length; at++) {
          int plane = at / across();
          int column = at % across();
          held[at] = first == firstHeld ? held[at] : load(in, plane, column, first);
          for (int sample = 0; sample < codec.samples(); sample++) {
            copy(held[at], line - first, sample, absent, into[plane + sample], column * tileWidth);
          }
        }
        firstHeld = first;
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }

  private void copy(
      @Nullable ByteBuffer tile, int line, int sample, double absent, double[] into, int from) {
    int start = line * codec.bytesOfLine(tileWidth);
    for (int x = 0; x < Math.min(tileWidth, width - from); x++) {
      into[from + x] =
          tile == null ? absent : codec.type().get(tile, start, x * codec.samples() + sample);
    }
  }

  private @Nullable ByteBuffer load(StoredBytes in, int plane, int column, int firstLine) {
    int tile = (plane * down() + firstLine / tileHeight) * across() + column;
    int lines = Math.min(linesAtOnce(), height - firstLine);
    long lineBytes = codec.bytesOfLine(tileWidth);
    long skipped = firstLine % tileHeight * lineBytes;
    if (lengths[tile] == 0) {
      return null;
    }
    try {
      in.seek((long) offsets[tile] + skipped);
      double length =
          codec.isPlain()
              ? Math.min(lengths[tile] - (double) skipped, (double) (lines * lineBytes))
              : lengths[tile];
      return codec.decode(in.readNBytes((int) Math.max(0, length)), tileWidth, lines);
    } catch (IOException e) {
      throw ImageErrors.damaged(file, e);
    }
  }
}
