package softcluster.internal.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import softcluster.internal.io.source.ArraySource;
import softcluster.internal.io.source.Engine;
import softcluster.internal.io.source.Source;
import softcluster.internal.schema.Schema;
import softcluster.internal.storage.Location;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Words;

/** Arrays that NumPy saved, as a table whose one field holds each row as a vector. */
public final class NpySource {
  private NpySource() {}

  public static Source open(List<Location.Entry> found, Engine engine) throws IOException {
    List<NpyFile> files = new ArrayList<>();
    for (Location.Entry status : found) {
      NpyFile file = NpyFile.open(status);
      files.add(file);
      if (file.width() != files.get(0).width()) {
        String text = "%s has %s, but the first file has %s. All must have the same.";
        String columns = Words.count(file.width(), "column");
        throw new DataException(text.formatted(file.path().show(), columns, files.get(0).width()));
      }
    }
    int width = files.get(0).width();
    var schema =
        new Schema(
            List.of(ArraySource.vectorField(width)),
            ArraySource.vectorColumns(width),
            "NumPy array");
    return ArraySource.of(schema, List.copyOf(files), width, engine);
  }
}
