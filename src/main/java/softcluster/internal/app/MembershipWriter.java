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
import softcluster.internal.data.Block;
import softcluster.internal.data.FieldType;
import softcluster.internal.data.Values;
import softcluster.internal.fit.Predictor;
import softcluster.internal.index.Collector;
import softcluster.internal.index.ScoringPass;
import softcluster.internal.io.output.OutputNames;
import softcluster.internal.io.output.Sink;
import softcluster.internal.schema.Field;
import softcluster.internal.util.Numbers;

/**
 * Writes each row's results beside the cells that were carried with it, where the row lies. It
 * gives the names of the parts in order. Every attempt at a task takes a new name, so a retried one
 * leaves nothing that is counted twice.
 *
 * @param numbersRows whether each row begins with its number
 */
public record MembershipWriter(Sink sink, ResultColumns.Choice results, boolean numbersRows)
    implements Serializable {
  static final String PURPOSE = "write the memberships";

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

  Supplier<ArrayList<String>> join(ScoringPass pass, Predictor predictor) {
    ResultColumns columns = results.of(predictor);
    Collector.Starter<ArrayList<String>> starter =
        (tile, scorer) -> {
          var part = new Part();
          return new Collector.Sums<>(
              scored -> part.write(tile.block(), tile.position(0), columns.values(scored, scorer)),
              part::finish);
        };
    return pass.joinOutput(new Collector<>(PURPOSE, starter, Aggregation::append), numbersRows);
  }

  Part open() {
    return new Part();
  }

  /** What one task writes. */
  final class Part {
    private final String name = UUID.randomUUID().toString();
    private Sink.@Nullable Writer writer;

    /** {@code position} is that of the block's first row in the input. */
    void write(Block block, long position, List<Values> ofRows) {
      List<Values> columns = new ArrayList<>();
      if (numbersRows) {
        long[] numbers = LongStream.rangeClosed(position + 1, position + block.rows()).toArray();
        columns.add(new Values.OfLongs(FieldType.LONG, numbers, null));
      }
      columns.addAll(block.annotations().carried());
      columns.addAll(ofRows);
      try {
        writer = writer == null ? sink.open(name) : writer;
        writer.write(new Batch(block.rows(), columns.toArray(Values[]::new)));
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
