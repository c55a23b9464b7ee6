package softcluster.internal.app;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Block;
import softcluster.internal.data.FieldType;
import softcluster.internal.data.Rows;
import softcluster.internal.data.RowsByKey;
import softcluster.internal.data.Values;
import softcluster.internal.fit.GroupedModel;
import softcluster.internal.fit.Predictor;
import softcluster.internal.index.ScoredTile;
import softcluster.internal.kernel.Tile;
import softcluster.internal.schema.Field;
import softcluster.internal.util.Numbers;

/**
 * The pass that scores each row by the model of its group. A task sorts many blocks into groups,
 * scores each group's rows together, and writes the results in the order of the input.
 *
 * @param writer null if only the sums are wanted
 */
record GroupScoring(
    Map<List<String>, Predictor> predictors,
    ResultColumns widest,
    long cellsPerRow,
    @Nullable MembershipWriter writer)
    implements Serializable {
  static ScoredGroups run(GroupedModel model, Rows rows, @Nullable MembershipWriter writer) {
    ResultColumns widest = results(writer).of(model.widest());
    long cells = rows.statistics().cellsPerRow() + widest.fields().size();
    var scoring = new GroupScoring(model.predictors(), widest, cells, writer);
    boolean numbersRows = writer != null && writer.numbersRows();
    return rows.aggregate(
        new Aggregation<>(
            MembershipWriter.PURPOSE, numbersRows, scoring::start, ScoredGroups::add));
  }

  private static ResultColumns.Choice results(@Nullable MembershipWriter writer) {
    return writer == null ? ArrayJobs.Results.CLUSTER : writer.results();
  }

  private Aggregation.Accumulator<ScoredGroups> start() {
    var task = new Task();
    return new Aggregation.Accumulator<>(task::add, task::finish);
  }

  private final class Task {
    private final List<Field> fields = widest.fields();
    private final Set<String> degrees = widest.degreesByCluster();
    private final ScoredGroups scored = new ScoredGroups();
    private final MembershipWriter.@Nullable Part part = writer == null ? null : writer.open();
    private RowsByKey waiting = new RowsByKey();
    private long position;

    /** By k, where each of the fields is among a model's own; -1 if it is not. */
    private final Map<Integer, int[]> ownFields = new HashMap<>();

    void add(Block block, long itsPosition) {
      position = waiting.blocks().isEmpty() ? itsPosition : position;
      waiting.add(block);
      if (waiting.isFull(cellsPerRow)) {
        flush();
      }
    }

    ScoredGroups finish() {
      flush();
      scored.parts().addAll(part == null ? List.of() : part.finish());
      return scored;
    }

    private void flush() {
      List<Block> blocks = waiting.blocks();
      double[][] results =
          Numbers.rows(
              fields.size(), at -> Numbers.filled(blocks.size() * Block.CAPACITY, Double.NaN));
      for (List<String> key : waiting.keys()) {
        Predictor predictor = predictors.get(key);
        if (predictor == null) {
          scored.addUnseen(key, waiting.places(key).length);
        } else {
          score(key, predictor, results);
        }
      }
      for (int at = 0; part != null && at < blocks.size(); at++) {
        int first = at * Block.CAPACITY;
        part.write(
            blocks.get(at),
            position,
            Numbers.list(
                fields.size(), field -> values(fields.get(field).type(), results[field], first)));
        position += blocks.get(at).rows();
      }
      waiting = new RowsByKey();
    }

    /** Puts the results of a group's rows in their places. */
    private void score(List<String> key, Predictor predictor, double[][] results) {
      ResultColumns columns = results(writer).of(predictor);
      int k = predictor.state().k();
      int[] own = ownFields.computeIfAbsent(k, any -> positionsIn(columns));
      Predictor.Session session = predictor.open();
      int[] places = waiting.places(key);
      double[] cells = Tile.buffer();
      int first = 0;
      for (Block block : waiting.gather(key, predictor.rules())) {
        ScoredTile tile = session.scored(block);
        scored.add(key, tile);
        List<Values> values = columns.values(tile, session.scorer());
        for (int field = 0; field < own.length; field++) {
          if (own[field] >= 0) {
            values.get(own[field]).copyNumbers(block.rows(), cells, 0);
          } else {
            double absent = degrees.contains(fields.get(field).name()) ? 0 : Double.NaN;
            Arrays.setAll(
                cells, row -> row < block.rows() && !block.isSkipped(row) ? absent : Double.NaN);
          }
          for (int row = 0; row < block.rows(); row++) {
            results[field][places[first + row]] = cells[row];
          }
        }
        first += block.rows();
      }
    }

    private int[] positionsIn(ResultColumns columns) {
      List<Field> own = columns.fields();
      Map<String, Integer> positions = new HashMap<>();
      own.forEach(field -> positions.put(field.name(), positions.size()));
      return fields.stream().mapToInt(field -> positions.getOrDefault(field.name(), -1)).toArray();
    }
  }

  /** One block's cells of a field, in which NaN stands for none. */
  private static Values values(FieldType type, double[] all, int first) {
    double[] cells = Arrays.copyOfRange(all, first, first + Block.CAPACITY);
    boolean[] nulls = new boolean[cells.length];
    long[] whole = new long[type == FieldType.INT ? cells.length : 0];
    for (int row = 0; row < cells.length; row++) {
      nulls[row] = Double.isNaN(cells[row]);
    }
    Arrays.setAll(whole, row -> (long) cells[row]);
    return type == FieldType.INT
        ? new Values.OfLongs(type, whole, nulls)
        : new Values.OfDoubles(type, cells, nulls);
  }
}
