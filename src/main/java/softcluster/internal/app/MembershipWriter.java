package softcluster.internal.app;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Batch;
import softcluster.internal.data.FieldType;
import softcluster.internal.data.Values;
import softcluster.internal.index.Collector;
import softcluster.internal.index.ScoredTile;
import softcluster.internal.index.ScoringPass;
import softcluster.internal.io.output.OutputNames;
import softcluster.internal.io.output.Sink;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Scorer;
import softcluster.internal.schema.Field;
import softcluster.internal.util.Numbers;

/**
 * Writes each row's results beside the cells that were carried with it, where the row lies. It
 * gives the names of the parts in order. Every attempt at a task takes a new name, so a retried one
 * leaves nothing that is counted twice.
 *
 * @param numbersRows whether each row begins with its number
 */
record MembershipWriter(Sink sink, ResultColumns results, boolean numbersRows)
    implements Serializable {
  /** The fields of the output: the row's number or its id, the carried ones, and the results. */
  static List<Field> fields(InputRows input, ResultColumns results) {
    List<Field> number =
        input.columns().hasId() ? List.of() : List.of(new Field("row", FieldType.LONG));
    List<Field> carried =
        Numbers.pick(input.schema().fields(), input.columns().selection().carried());
    Iterator<String> names =
        OutputNames.arrange(names(number), names(carried), names(results.fields())).iterator();
    return Stream.of(number, carried, results.fields())
        .flatMap(List::stream)
        .map(field -> field.withName(names.next()))
        .toList();
  }

  private static List<String> names(List<Field> fields) {
    return fields.stream().map(Field::name).toList();
  }

  Supplier<ArrayList<String>> join(ScoringPass pass) {
    return pass.joinOutput(
        new Collector<>("write the memberships", this::start, Aggregation::append), numbersRows);
  }

  private Collector.Sums<ArrayList<String>> start(Tile tile, Scorer scorer) {
    var part = new Part(scorer);
    return new Collector.Sums<>(part::add, part::finish);
  }

  private final class Part {
    private final Scorer scorer;
    private final String name = UUID.randomUUID().toString();
    private Sink.@Nullable Writer writer;

    Part(Scorer scorer) {
      this.scorer = scorer;
    }

    void add(ScoredTile scored) {
      List<Values> columns = new ArrayList<>();
      long first = scored.tile().position(0) + 1;
      if (numbersRows) {
        columns.add(
            new Values.OfLongs(
                FieldType.LONG, LongStream.range(first, first + scored.rows()).toArray(), null));
      }
      columns.addAll(scored.tile().block().annotations().carried());
      results.addTo(columns, scored, scorer);
      try {
        writer = writer == null ? sink.open(name) : writer;
        writer.write(new Batch(scored.rows(), columns.toArray(Values[]::new)));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    ArrayList<String> finish() {
      try (Sink.Writer opened = writer) {
        return new ArrayList<>(opened == null ? List.of() : List.of(name));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
