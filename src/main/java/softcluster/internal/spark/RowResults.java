package softcluster.internal.spark;

import java.io.Serializable;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DoubleType;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Batch;
import softcluster.internal.data.Block;
import softcluster.internal.data.FieldType;
import softcluster.internal.data.SparseRow;
import softcluster.internal.data.Values;
import softcluster.internal.fit.Predictor;
import softcluster.internal.method.Scores;
import softcluster.internal.schema.Field;
import softcluster.internal.schema.Packer;
import softcluster.internal.util.DataException;
import softcluster.internal.util.RowException;

/**
 * Gives a row's results one column at a time. The functions for all of a frame's result columns
 * share it, so a row is measured once.
 */
final class RowResults implements Serializable {
  private final Packer packer;
  private final boolean getsAllFields;
  private final Predictor predictor;

  /**
   * A task has a copy of its own, but on the driver threads may share one, so working memory is
   * lent to one call at a time.
   */
  private final AtomicReference<@Nullable Workspace> idle = new AtomicReference<>();

  /** Rows hold all of the frame's fields, or else only those that the packer uses. */
  RowResults(Packer packer, boolean getsAllFields, Predictor predictor) {
    this.packer = packer;
    this.getsAllFields = getsAllFields;
    this.predictor = predictor;
  }

  /** The row's cell in an added column; null if the row is skipped. */
  @Nullable Object get(Row features, Transform.Added column) {
    Workspace lent = idle.getAndSet(null);
    Workspace workspace = lent != null ? lent : new Workspace();
    try {
      return workspace.get(features, column);
    } catch (RowException e) {
      throw new DataException("A row cannot be scored: ", e.message());
    } finally {
      idle.setRelease(workspace);
    }
  }

  /**
   * The driver may have scored rows before it sends this away, and working memory cannot travel.
   */
  private Object writeReplace() {
    return new RowResults(packer, getsAllFields, predictor);
  }

  private final class Workspace {
    private final int[] used = packer.usedFields();
    private final Function<Batch, Block> pack = packer.open();
    private final Predictor.Session session = predictor.open();
    private final boolean takesPlainVector = packer.takesPlainVector() && !getsAllFields;
    private final double[] scratch = Block.scratchForRow(takesPlainVector ? packer.columns() : 0);
    private @Nullable Row previous;
    private @Nullable Block block;

    @Nullable Object get(Row features, Transform.Added column) {
      if (block == null || !isPrevious(features)) {
        block = toBlock(features);
        previous = features;
      }
      if (block.isSkipped(0)) {
        return null;
      }
      if (column.output() == Transform.CLUSTER) {
        return session.clusterOf(block);
      }
      session.score(block);
      return switch (column.output()) {
        case Transform.NAME ->
            session.cluster(0) == Scores.OUTLIER ? null : predictor.names().get(session.cluster(0));
        case Transform.COST -> session.leastCost(0);
        case Transform.COST_PERCENTILE ->
            predictor.costs().isEmpty() ? null : (Object) session.costPercentile(0);
        default -> output(column);
      };
    }

    private Object output(Transform.Added column) {
      double[] values = session.result(0, column.output());
      return column.field().dataType() instanceof DoubleType
          ? (Object) values[0]
          : Transform.vector(
              values, predictor.top() == 0 ? null : session.topClusters(0, predictor.top()));
    }

    private boolean isPrevious(Row features) {
      for (int at = 0; previous != null && at < used.length; at++) {
        if (!Objects.equals(features.get(position(at)), previous.get(position(at)))) {
          return false;
        }
      }
      return previous != null;
    }

    private int position(int at) {
      return getsAllFields ? used[at] : at;
    }

    private Block toBlock(Row features) {
      if (takesPlainVector
          && features.get(0) instanceof DenseVector vector
          && vector.size() == packer.columns()
          && packer.rules().check(vector.values()) == 0) {
        return Block.ofDenseRow(vector.values(), false, scratch);
      }
      Values[] fields = new Values[packer.fields()];
      for (int at = 0; at < used.length; at++) {
        fields[used[at]] = values(features, position(at), packer.field(used[at]));
      }
      Block packed = pack.apply(new Batch(1, fields));
      packed.requireUsable();
      return packed;
    }
  }

  private static Values values(Row row, int position, Field field) {
    Object cell = row.get(position);
    if (field.length() == 0 || field.type() == FieldType.TEXT) {
      return new Values.OfObjects(new Object[] {cell});
    }
    var vectors = new Values.OfVectors(1, field.length());
    if (cell instanceof SparseVector sparse) {
      field.checkLength(sparse.size());
      vectors.sparse[0] = new SparseRow(sparse.indices(), sparse.values());
    } else if (cell != null) {
      double[] elements =
          cell instanceof Vector dense
              ? dense.toArray()
              : row.getList(position).stream().mapToDouble(field::number).toArray();
      field.checkLength(elements.length);
      vectors.dense[0] = elements;
    }
    return vectors;
  }
}
