package softcluster.internal.io.image;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.MissingMarks;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Numbers;

/**
 * An image as it is clustered: the bands of some files on one grid, without the pixels that are
 * left out.
 *
 * @param marks further values that stand for no data
 */
record Scene(List<ImageFile> files, @Nullable ImageFile mask, MissingMarks marks)
    implements Serializable {
  /** Refuses files on another grid than the first. */
  Scene {
    for (ImageFile other : files) {
      requireOnGrid(other, files.get(0));
    }
    if (mask != null) {
      requireOnGrid(mask, files.get(0));
    }
    PixelGrid grid = files.get(0).grid();
    PixelGrid.check(
        files.get(0).file(),
        grid.width(),
        grid.height(),
        grid.depth(),
        files.stream().mapToLong(ImageFile::bands).sum());
  }

  static void requireOnGrid(ImageFile other, ImageFile first) {
    Optional<String> difference = first.grid().difference(other.grid());
    if (difference.isPresent()) {
      throw new DataException(
          other.file().show()
              + " is on another grid than "
              + first.file().show()
              + ": "
              + difference.get()
              + ". Resample it to that grid first, as gdalwarp or nilearn's resample_to_img does.");
    }
  }

  PixelGrid grid() {
    return files.get(0).grid();
  }

  int bands() {
    return files.stream().mapToInt(ImageFile::bands).sum();
  }

  /** A pixel that lacks any of the {@code needed} bands is NaN in all. */
  ImageFile.Scanlines open(int[] needed) throws IOException {
    List<ImageFile.Scanlines> opened = new ArrayList<>();
    for (ImageFile file : files) {
      opened.add(file.open());
    }
    ImageFile.Scanlines ofMask = mask == null ? (line, into) -> {} : mask.open();
    double[][] masks =
        Numbers.rows(mask == null ? 1 : mask.bands(), band -> Numbers.filled(grid().width(), 1));
    return new ImageFile.Scanlines() {
      @Override
      public void read(int line, double[][] into) throws IOException {
        for (int at = 0, first = 0; at < files.size(); first += files.get(at++).bands()) {
          opened.get(at).read(line, Arrays.copyOfRange(into, first, first + files.get(at).bands()));
        }
        ofMask.read(line, masks);
        leaveOut(into, needed, masks);
      }

      @Override
      public void close() throws IOException {
        try (ofMask) {
          for (ImageFile.Scanlines lines : opened) {
            lines.close();
          }
        }
      }
    };
  }

  private void leaveOut(double[][] bands, int[] needed, double[][] masks) {
    for (int x = 0; x < bands[0].length; x++) {
      boolean isKept = false;
      for (double[] ofMask : masks) {
        isKept |= Math.abs(ofMask[x]) > 0;
      }
      for (int band : needed) {
        isKept &= Double.isFinite(marks.blank(bands[band][x]));
      }
      for (int band = 0; !isKept && band < bands.length; band++) {
        bands[band][x] = Double.NaN;
      }
    }
  }
}
