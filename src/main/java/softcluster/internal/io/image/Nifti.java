package softcluster.internal.io.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import softcluster.internal.io.text.Gzip;
import softcluster.internal.storage.Location;

/**
 * A NIfTI-1 volume, which is read whole. Whatever lies beyond its third dimension are its bands.
 */
final class Nifti implements ImageFile {
  private final Location file;
  private final NiftiHeader header;
  private final SampleType type;
  private final PixelGrid grid;
  private final int bands;
  private transient byte @Nullable [] voxels;

  Nifti(Location file) throws IOException {
    this.file = file;
    try (InputStream in = unpacked(file)) {
      header = new NiftiHeader(in.readNBytes(NiftiHeader.LENGTH));
    } catch (IOException e) {
      throw ImageErrors.damaged(file, e);
    }
    if (header.bytes().length < NiftiHeader.LENGTH) {
      throw ImageErrors.damaged(file, "it ends within its header");
    }
    String cure = "Save it from nibabel as a Nifti1Image of plain numbers, in one .nii file.";
    if (!header.isWhole()) {
      throw ImageErrors.lacking(file, "another header than that of a single NIfTI-1 file", cure);
    }
    type =
        header
            .type()
            .orElseThrow(() -> ImageErrors.lacking(file, "complex or coloured voxels", cure));
    long volumes = (long) header.size(4) * header.size(5) * header.size(6) * header.size(7);
    PixelGrid.check(file, header.size(1), header.size(2), header.size(3), volumes);
    grid = new PixelGrid(header.size(1), header.size(2), header.size(3), header);
    bands = (int) volumes;
    PixelGrid.checkHeld(
        file,
        "the volume",
        (double) grid.pixels() * bands * type.bytes(),
        "Crop it, or keep fewer volumes.");
  }

  /** Whether a file begins with the length of the header of NIfTI-1 or 2, in either byte order. */
  static boolean begins(String start) {
    var bytes = new ByteArrayInputStream(start.getBytes(ISO_8859_1));
    try (InputStream in = start.startsWith(Gzip.MAGIC) ? new GZIPInputStream(bytes) : bytes) {
      int first = new DataInputStream(in).readInt();
      return Stream.of(NiftiHeader.LENGTH, 540)
          .anyMatch(length -> first == length || Integer.reverseBytes(first) == length);
    } catch (IOException e) {
      return false;
    }
  }

  private static InputStream unpacked(Location file) throws IOException {
    return Gzip.isCompressed(file) ? new GZIPInputStream(file.open(), 1 << 16) : file.open();
  }

  private synchronized byte[] voxels() {
    if (voxels == null) {
      byte[] all = new byte[(int) (grid.pixels() * bands * type.bytes())];
      try (var in = new DataInputStream(unpacked(file))) {
        IOUtils.skipFully(in, header.firstByte());
        in.readFully(all);
        // A gzip's checksum is checked at its end.
        IOUtils.consume(in);
      } catch (IOException e) {
        throw ImageErrors.damaged(file, e);
      }
      voxels = all;
    }
    return voxels;
  }

  @Override
  public Scanlines open() {
    ByteBuffer stored = ByteBuffer.wrap(voxels()).order(header.order());
    DoubleUnaryOperator scaling = header.scaling();
    return (line, into) -> {
      for (int band = 0; band < bands; band++) {
        int start = (band * grid.lines() + line) * grid.width() * type.bytes();
        for (int x = 0; x < grid.width(); x++) {
          into[band][x] = scaling.applyAsDouble(type.get(stored, start, x));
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
