package softcluster.internal.io.image;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import softcluster.internal.storage.Location;
import softcluster.internal.util.NumberLiteral;
import softcluster.internal.util.Numbers;

/**
 * A TIFF or a GeoTIFF, which is read a strip or a row of tiles at a time.
 *
 * @param alpha which sample says how opaque a pixel is; -1 if none does
 * @param noData NaN if the file names no such value
 * @param mask the file's own, which is 0 where it has no data
 */
record Tiff(TiffTiles tiles, PixelGrid grid, int alpha, double noData, @Nullable TiffTiles mask)
    implements ImageFile {
  static final Pattern MAGIC = Pattern.compile("II[*+]\0|MM\0[*+]");

  /** The values of the tag that says what an image in the file is. */
  private static final int PAGE = 0, NUMBERED_PAGE = 2, MASK = 4;

  static Tiff of(Location.Entry entry) throws IOException {
    List<TiffTags> images = TiffTags.read(entry);
    TiffTags tags = images.get(0);
    TiffTiles tiles = TiffTiles.of(tags, entry.length());
    TiffTiles mask = null;
    for (TiffTags other : images.subList(1, images.size())) {
      int kind = other.whole(TIFF.TAG_SUBFILE_TYPE, PAGE);
      boolean isAsLarge =
          other.whole(TIFF.TAG_IMAGE_WIDTH, 0) == tiles.width()
              && other.whole(TIFF.TAG_IMAGE_HEIGHT, 0) == tiles.height();
      if (isAsLarge && (kind == PAGE || kind == NUMBERED_PAGE)) {
        throw ImageErrors.lacking(
            entry.location(),
            "several pages",
            "Save them as the bands of one page, or as a NIfTI volume.");
      }
      mask = isAsLarge && kind == MASK ? TiffTiles.of(other, entry.length()) : mask;
    }
    double[] extras = tags.numbers(TIFF.TAG_EXTRA_SAMPLES);
    int[] alphas = Numbers.where(extras.length, at -> extras[at] == 1 || extras[at] == 2);
    double noData = NumberLiteral.parse(tags.value(GeoTiff.NO_DATA).orElse("").toString().strip());
    return new Tiff(
        tiles,
        new PixelGrid(tiles.width(), tiles.height(), 1, GeoTiff.of(tags)),
        alphas.length == 0 || extras.length >= tiles.samples()
            ? -1
            : tiles.samples() - extras.length + alphas[0],
        tiles.codec().type().equals(SampleType.FLOAT) ? (float) noData : noData,
        mask);
  }

  @Override
  public Location file() {
    return tiles.file();
  }

  @Override
  public int bands() {
    return tiles.samples() - (alpha < 0 ? 0 : 1);
  }

  @Override
  public boolean isSeekable() {
    return true;
  }

  @Override
  public Scanlines open() throws IOException {
    Scanlines samples = tiles.open(Double.isNaN(noData) ? 0 : noData);
    Scanlines ofMask = mask == null ? (line, into) -> {} : mask.open(0);
    double[] opacity = Numbers.filled(grid.width(), 1);
    double[][] masks = Numbers.rows(mask == null ? 1 : mask.samples(), at -> opacity.clone());
    return new Scanlines() {
      @Override
      public void read(int line, double[][] into) throws IOException {
        samples.read(
            line,
            Numbers.rows(
                tiles.samples(),
                at -> at == alpha ? opacity : into[alpha >= 0 && at > alpha ? at - 1 : at]));
        ofMask.read(line, masks);
        for (double[] band : into) {
          for (int x = 0; x < band.length; x++) {
            band[x] =
                band[x] == noData || opacity[x] == 0 || masks[0][x] == 0 ? Double.NaN : band[x];
          }
        }
      }

      @Override
      public void close() throws IOException {
        try (samples) {
          ofMask.close();
        }
      }
    };
  }
}
