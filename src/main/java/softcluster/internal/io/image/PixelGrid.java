package softcluster.internal.io.image;

import java.io.IOException;
import java.io.Serializable;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import softcluster.internal.storage.Location;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Words;

/**
 * The pixels of an image, and where they lie. They are numbered along a line, then line by line,
 * and then slice by slice.
 */
record PixelGrid(int width, int height, int depth, Placement placement) implements Serializable {
  private static final int LONGEST_SIDE = 1 << 20;
  private static final int MOST_BANDS = 10_000;
  private static final long MOST_CELLS_OF_LINE = 1 << 24;

  /** The most of an image that is held at once. */
  private static final long MOST_BYTES = 1 << 30;

  /** Two grids are one if their corners lie within this share of a pixel of each other. */
  private static final double SAME_PLACE = 0.05;

  /** Where a grid lies in the world, in the terms of the format that its results are written in. */
  interface Placement extends Serializable {
    /** From (x, y, z, 1) to the world, a row for each of its axes; no rows if it is not known. */
    double[][] affine();

    /** The EPSG code of the projection; 0 if it is not known. */
    int projection();

    String extension();

    /** Writes an image on this grid. */
    void write(Location file, PixelGrid grid, Bands bands) throws IOException;
  }

  /** Refuses sizes from a header, before anything of that size is allocated. */
  static void check(Location file, long width, long height, long depth, long bands) {
    if (LongStream.of(width, height, depth, bands).anyMatch(size -> size < 1)) {
      throw ImageErrors.damaged(file, "its header gives a size of 0 or less");
    }
    if (Math.max(width, Math.max(height, depth)) > LONGEST_SIDE
        || bands > MOST_BANDS
        || width * bands > MOST_CELLS_OF_LINE) {
      String text =
          "%s has %s x %s pixels and %s. The limits are %s pixels to a side, %s bands, and %s for"
              + " the width times the bands. Cut it into smaller images.";
      throw new DataException(
          text.formatted(
              file.show(),
              width,
              height,
              Words.count(bands, "band"),
              Words.count(LONGEST_SIDE),
              Words.count(MOST_BANDS),
              Words.count(MOST_CELLS_OF_LINE)));
    }
  }

  /** The same for a part of an image that must be in memory as a whole. */
  static void checkHeld(Location file, String part, double bytes, String cure) {
    long most = Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 4);
    if (bytes > most) {
      String text =
          "In %s, %s takes %s bytes. The limit is 1 GiB and a quarter of the heap, here %s. %s";
      throw new DataException(
          text.formatted(file.show(), part, Words.count((long) bytes), Words.count(most), cure));
    }
  }

  int lines() {
    return height * depth;
  }

  long pixels() {
    return (long) width * lines();
  }

  /** How another grid differs from this one; empty if it does not. */
  Optional<String> difference(PixelGrid other) {
    if (!other.toString().equals(toString())) {
      return Optional.of("it has " + other + ", and not " + this);
    }
    int own = placement.projection();
    int theirs = other.placement.projection();
    if (own != 0 && theirs != 0 && own != theirs) {
      return Optional.of("its projection is EPSG:" + theirs + ", and not EPSG:" + own);
    }
    return liesOn(other.placement.affine())
        ? Optional.empty()
        : Optional.of("its pixels lie elsewhere");
  }

  private boolean liesOn(double[][] theirs) {
    double[][] own = placement.affine();
    if (own.length == 0 || own.length != theirs.length) {
      return true;
    }
    double[] extent = {width, height, depth, 1};
    double pixel = Numbers.norm(Numbers.transpose(own)[0]);
    return IntStream.range(0, own.length)
        .allMatch(
            axis ->
                Numbers.dot(Numbers.map(Numbers.minus(own[axis], theirs[axis]), Math::abs), extent)
                    <= SAME_PLACE * pixel);
  }

  @Override
  public String toString() {
    return width + " x " + height + (depth == 1 ? " pixels" : " x " + depth + " voxels");
  }
}
