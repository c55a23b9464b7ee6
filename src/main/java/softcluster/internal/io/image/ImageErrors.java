package softcluster.internal.io.image;

import java.io.EOFException;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.Outages;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Words;

/** The refusals that the formats of images share. */
final class ImageErrors {
  static final String AS_TIFF =
      "Convert it with: gdal_translate -co TILED=YES -co COMPRESS=DEFLATE IN OUT.tif";

  private ImageErrors() {}

  static DataException damaged(Location file, String how) {
    return new DataException(
        file.show() + " is cut short or damaged: " + how + ". Copy or write it again.");
  }

  /** A broken connection is not the file's fault. */
  static DataException damaged(Location file, Exception cause) {
    Outages.rethrow(file.show(), cause);
    return damaged(
            file, cause instanceof EOFException ? "it ends too soon" : Words.firstLine(cause))
        .causedBy(cause);
  }

  static DataException lacking(Location file, String feature, String cure) {
    return new DataException(
        file.show() + " has " + feature + ", which softcluster does not read. " + cure);
  }
}
