package softcluster.internal.io.parquet;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import softcluster.internal.data.FieldType;
import softcluster.internal.io.output.ResultDirectory;
import softcluster.internal.io.output.Sink;
import softcluster.internal.io.output.StagedOutput;
import softcluster.internal.schema.Field;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.TemporaryDirectory;
import softcluster.internal.util.Names;

/** Writes memberships.parquet, a directory with a file for each part. */
public record ParquetSink(Parts parts, Location scratch, Location target) implements Sink {
  /** A float holds this many decimal digits. */
  private static final int FLOAT_DIGITS = 7;

  /** Writes the files. It is sent to the tasks. */
  public interface Parts extends Serializable {
    Writer open(Location file) throws IOException;

    /** How their names end. */
    default String extension() {
      return PageWriter.EXTENSION;
    }
  }

  /** A writer that takes the place of our own for some outputs. */
  public interface Fallback {
    /** Empty if ours will do. */
    Optional<Parts> writing(List<Field> fields) throws IOException;
  }

  /** {@code digits} is how many significant ones the memberships need. */
  public static Format format(int digits, Fallback fallback) {
    TemporaryDirectory.requireForCompression();
    return new Format(
        ResultDirectory.MEMBERSHIPS_PARQUET,
        (given, scratch, target) -> {
          List<Field> fields = stored(given, digits);
          return new ParquetSink(
              fallback.writing(fields).orElse(file -> new PageWriter(file, fields)),
              scratch,
              target);
        });
  }

  private static List<Field> stored(List<Field> fields, int digits) {
    // Spark takes names that differ only in case for one.
    Set<String> taken = new HashSet<>();
    List<Field> stored = new ArrayList<>();
    for (Field field : fields) {
      String name = Names.claim(field.name(), attempt -> "_" + attempt, taken);
      stored.add(
          field.type() == FieldType.DEGREE && digits <= FLOAT_DIGITS
              ? new Field(name, FieldType.FLOAT)
              : field.withName(name));
    }
    return stored;
  }

  @Override
  public Writer open(String part) throws IOException {
    return parts.open(scratch.child(part));
  }

  @Override
  public void join(List<String> written) throws IOException {
    List<String> names = written.isEmpty() ? List.of(UUID.randomUUID().toString()) : written;
    if (written.isEmpty()) {
      // A result with no rows still has its schema.
      open(names.get(0)).close();
    }
    if (!Set.copyOf(scratch.names()).containsAll(names)) {
      throw new FileNotFoundException(scratch.toString());
    }
    target.makeDirectories();
    for (int at = 0; at < names.size(); at++) {
      String name =
          String.format(Locale.ROOT, "part-%05d-%s%s", at, names.get(at), parts.extension());
      scratch.child(names.get(at)).moveTo(target.child(name));
    }
    target.child(StagedOutput.SUCCESS).write("");
  }
}
