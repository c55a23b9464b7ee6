package softcluster.internal.io.output;

import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import softcluster.internal.data.Batch;
import softcluster.internal.schema.Field;
import softcluster.internal.storage.Location;
import softcluster.internal.util.SettingException;

/**
 * Where batches of results go. It is sent to the tasks, each of which writes one part, and the
 * driver then joins the parts.
 */
public interface Sink extends Serializable {
  /** So many significant digits tell any double from its neighbours. */
  int ALL_DIGITS = 17;

  /** A file format for memberships. */
  record Format(String fileName, Factory factory) {}

  /** Makes a sink that writes its parts into {@code scratch}, and joins them as {@code target}. */
  interface Factory {
    Sink create(List<Field> fields, Location scratch, Location target) throws IOException;
  }

  /** One part. */
  interface Writer extends Closeable {
    void write(Batch batch) throws IOException;
  }

  Writer open(String part) throws IOException;

  /** Joins the parts in this order. It throws FileNotFoundException if one is not there. */
  void join(List<String> parts) throws IOException;

  default void commit(List<String> parts) throws IOException {
    try {
      join(parts);
    } catch (FileNotFoundException e) {
      throw new SettingException(
              "The executors wrote their results where the driver cannot see them. Put --output on"
                  + " a file system that all of them share.")
          .causedBy(e);
    }
  }
}
