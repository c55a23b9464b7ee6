package softcluster.internal.io;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import softcluster.internal.data.Batch;
import softcluster.internal.data.Block;
import softcluster.internal.data.FieldType;
import softcluster.internal.data.Values;
import softcluster.internal.io.source.Engine;
import softcluster.internal.io.source.Source;
import softcluster.internal.schema.Column;
import softcluster.internal.schema.Field;
import softcluster.internal.schema.Packer;
import softcluster.internal.schema.Schema;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.StoredBytes;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Words;

/** Arrays that NumPy saved, as a table whose one field holds each row as a vector. */
public final class NpySource {
  private static final String FIELD = "features";
  private static final long CELLS_PER_PART = 1 << 22;
  private static final int CELLS_PER_READ = 1 << 20;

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
            List.of(new Field(FIELD, FieldType.TEXT, width, null, null)),
            Numbers.list(width, at -> Column.element(FIELD + "_" + at, 0, at, Column.Type.NUMBER)),
            "NumPy array");
    return new Source(
        schema,
        true,
        packer ->
            engine.read(parts(files, engine, packer), part -> packer.pack(new PartReader(part))));
  }

  private static List<Part> parts(List<NpyFile> files, Engine engine, Packer packer) {
    long total = files.stream().mapToLong(NpyFile::rows).sum();
    long each =
        engine
            .partitioning()
            .asked()
            .map(wanted -> total / wanted + 1)
            .orElse(CELLS_PER_PART / packer.columns() + 1);
    List<Part> parts = new ArrayList<>();
    for (NpyFile file : files) {
      for (long from = 0; from == 0 || from < file.rows(); from += each) {
        parts.add(new Part(file, from, Math.min(file.rows(), from + each)));
      }
    }
    return parts;
  }

  private record Part(NpyFile file, long from, long to) implements Serializable {}

  private static final class PartReader implements Batch.Reader {
    private final Part part;
    private final Queue<double[]> ahead = new ArrayDeque<>();
    private long next;

    PartReader(Part part) {
      this.part = part;
      next = part.from;
    }

    @Override
    public Batch next() {
      int rows = (int) Math.min(Block.CAPACITY, part.to - next);
      var vectors = new Values.OfVectors(rows, part.file.width());
      for (int row = 0; row < rows; row++, next++) {
        if (ahead.isEmpty()) {
          readAhead();
        }
        vectors.dense[row] = ahead.remove();
      }
      return new Batch(rows, new Values[] {vectors});
    }

    private void readAhead() {
      try (StoredBytes in = part.file.path().open()) {
        Collections.addAll(
            ahead,
            part.file.read(
                in, next, (int) Math.min(part.to - next, CELLS_PER_READ / part.file.width())));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
