package softcluster.internal.io.image;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.storage.Location;

/** A PNG or a JPEG, which is decoded whole. A palette gives the three bands of its colours. */
final class Photo implements ImageFile {
  static final String PNG_MAGIC = "\u0089PNG\r\n";
  static final String JPEG_MAGIC = "\u00FF\u00D8\u00FF";

  /** A PNG's colour type stands at this byte, and has this bit unless it is grey. */
  private static final int COLOUR_TYPE = 25, IN_COLOUR = 2;

  private static final int PROFILE_MARKER = 0xE2, SCAN_MARKER = 0xDA;

  private final Location file;
  private final PixelGrid grid;
  private final int bands;
  private transient @Nullable BufferedImage decoded;

  Photo(Location.Entry entry) throws IOException {
    file = entry.location();
    PixelGrid.checkHeld(file, "the file", (double) entry.length(), ImageErrors.AS_TIFF);
    byte[] bytes = bytes();
    ImageReader reader = reader(bytes);
    try {
      int width = reader.getWidth(0);
      int height = reader.getHeight(0);
      var type = reader.getImageTypes(0).next();
      boolean isPng = bytes[1] == 'P';
      bands = isPng ? ((bytes[COLOUR_TYPE] & IN_COLOUR) == 0 ? 1 : 3) : type.getNumBands();
      PixelGrid.check(file, width, height, 1, bands);
      PixelGrid.checkHeld(
          file,
          "the picture",
          type.getColorModel().getPixelSize() / 8.0 * width * height,
          ImageErrors.AS_TIFF);
      grid = new PixelGrid(width, height, 1, GeoTiff.NOWHERE);
    } catch (NoSuchElementException e) {
      throw ImageErrors.lacking(file, "colours that are neither grey nor RGB", "Save it as RGB.")
          .causedBy(e);
    } catch (IOException | IllegalArgumentException e) {
      throw ImageErrors.damaged(file, e);
    } finally {
      reader.dispose();
    }
  }

  private byte[] bytes() throws IOException {
    try (InputStream in = file.open()) {
      return in.readAllBytes();
    }
  }

  private static ImageReader reader(byte[] bytes) {
    boolean isPng = bytes[1] == 'P';
    ImageReader reader = ImageIO.getImageReadersByFormatName(isPng ? "png" : "jpeg").next();
    reader.setInput(
        new MemoryCacheImageInputStream(
            new ByteArrayInputStream(isPng ? bytes : withoutProfile(bytes))),
        true,
        true);
    return reader;
  }

  /** The decoder would convert the colours by a profile, so its segments are marked as comments. */
  private static byte[] withoutProfile(byte[] jpeg) {
    ByteBuffer bytes = ByteBuffer.wrap(jpeg);
    for (int at = 2;
        at + 4 <= jpeg.length && jpeg[at] == (byte) 0xFF && jpeg[at + 1] != (byte) SCAN_MARKER;
        at += 2 + Short.toUnsignedInt(bytes.getShort(at + 2))) {
      jpeg[at + 1] = jpeg[at + 1] == (byte) PROFILE_MARKER ? (byte) 0xFE : jpeg[at + 1];
    }
    return jpeg;
  }

  private synchronized BufferedImage decoded() throws IOException {
    if (decoded == null) {
      ImageReader reader = reader(bytes());
      // A JPEG that is cut short draws only a warning, and is filled up with grey.
      List<String> warnings = new ArrayList<>();
      reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
      try {
        BufferedImage image = reader.read(0);
        if (warnings.stream().anyMatch(text -> text.matches("(?is).*(truncated|premature).*"))) {
          throw new EOFException();
        }
        decoded = image;
      } catch (IOException | IllegalArgumentException e) {
        throw ImageErrors.damaged(file, e);
      } finally {
        reader.dispose();
      }
    }
    return decoded;
  }

  @Override
  public Scanlines open() throws IOException {
    BufferedImage image = decoded();
    Raster raster = image.getRaster();
    int stored = raster.getNumBands();
    int[] samples = new int[grid.width() * stored];
    IndexColorModel palette = image.getColorModel() instanceof IndexColorModel own ? own : null;
    boolean hasAlpha = image.getColorModel().hasAlpha();
    return (line, into) -> {
      raster.getPixels(0, line, grid.width(), 1, samples);
      for (int x = 0; x < grid.width(); x++) {
        int last = samples[(x + 1) * stored - 1];
        boolean isClear = hasAlpha && (palette == null ? last : palette.getAlpha(last)) == 0;
        for (int band = 0; band < bands; band++) {
          // Grey of a few bits comes as a palette too, whose index is the stored value.
          int value =
              palette != null && bands == 3
                  ? (palette.getRGB(last) >> (16 - 8 * band)) & 0xFF
                  : samples[x * stored + band];
          into[band][x] = isClear ? Double.NaN : value;
        }
      }
    };
  }

  @Override
  public Location file() {
    return file;
  }

  @Override
  public PixelGrid grid() {
    return grid;
  }

  @Override
  public int bands() {
    return bands;
  }

  @Override
  public boolean isSeekable() {
    return false;
  }
}
