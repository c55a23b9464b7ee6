package softcluster.internal.app;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Batch;
import softcluster.internal.data.Block;
import softcluster.internal.data.FieldType;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Values;
import softcluster.internal.index.Moves;
import softcluster.internal.io.output.Sink;
import softcluster.internal.io.source.Engine;
import softcluster.internal.io.source.Source;
import softcluster.internal.schema.Column;
import softcluster.internal.schema.Field;
import softcluster.internal.schema.Packer;
import softcluster.internal.schema.Selection;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Message;
import softcluster.internal.util.Names;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Words;

/**
 * Joins the rows of two results by their ids.
 *
 * @param id the name of the ids' column; null for the first of each result
 * @param moved takes each row that is not where it was; null if they are only counted
 */
public record CompareJob(@Nullable String id, @Nullable Sink moved) implements Serializable {
  /** What {@code moved} is given. */
  public static final List<Field> MOVED_FIELDS =
      List.of(
          new Field("id", FieldType.TEXT),
          new Field("from", FieldType.INT),
          new Field("to", FieldType.INT));

  public static final String CLUSTER = "cluster";

  private record Part(Moves moves, List<String> written) implements Serializable {}

  /** {@code engine} is asked for once both have been read. */
  public Moves run(Source before, Source after, Supplier<Engine> engine) throws IOException {
    try (Rows earlier = read(before, "earlier");
        Rows later = read(after, "later")) {
      List<Part> parts =
          engine.get().join("compare the results", earlier, later, CompareJob::members, this::join);
      if (moved != null) {
        moved.commit(parts.stream().flatMap(part -> part.written.stream()).toList());
      }
      return parts.stream().map(Part::moves).reduce(new Moves(), Moves::add);
    }
  }

  private Rows read(Source source, String which) {
    List<String> names = source.schema().names();
    if (id == null && names.get(0).equals("row")) {
      var remedy =
          new Message(
              ", since it was made without --id. Make it again with one. If both have the same rows"
                  + " in the same order, or a column of names, say so with --id row or --id NAME.",
              ".");
      throw new DataException("The " + which + " result has no ids", remedy);
    }
    ToIntFunction<String> field =
        name ->
            Names.find(name, names)
                .orElseThrow(
                    () ->
                        new DataException(
                            "The "
                                + which
                                + " result has no column "
                                + Words.quote(name)
                                + ". It has: "
                                + Words.list(names)
                                + "."));
    Selection.Origin[] origins = {
      new Selection.Origin(field.applyAsInt(CLUSTER), Column.SCALAR, Selection.Reading.NUMBER)
    };
    int[] carried = {id == null ? 0 : field.applyAsInt(id)};
    var selection =
        Selection.of(
            Layout.of(Layout.Kind.NUMBER, List.of(CLUSTER)), origins, Selection.NONE, carried);
    return source.read(new Packer(source.schema(), selection, Missing.SKIP));
  }

  private static Iterator<Map.Entry<String, Integer>> members(Block block) {
    return Numbers.list(
            block.rows(),
            row ->
                Map.entry(
                    block.annotations().name(row),
                    block.isSkipped(row) ? Moves.ABSENT : (int) block.value(row, 0)))
        .iterator();
  }

  private Part join(
      Iterator<Map.Entry<String, Integer>> before, Iterator<Map.Entry<String, Integer>> after) {
    if (moved == null) {
      return new Part(Moves.of(before, after, (any, from, to) -> {}), List.of());
    }
    String name = UUID.randomUUID().toString();
    try (Sink.Writer writer = moved.open(name)) {
      return new Part(
          Moves.of(before, after, (row, from, to) -> write(writer, row, from, to)), List.of(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void write(Sink.Writer writer, String id, int from, int to) {
    IntFunction<Values> cluster =
        number ->
            new Values.OfLongs(
                FieldType.INT, new long[] {number}, new boolean[] {number == Moves.ABSENT});
    try {
      writer.write(
          new Batch(
              1,
              new Values[] {
                new Values.OfText(new Object[] {id}, 1), cluster.apply(from), cluster.apply(to)
              }));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
