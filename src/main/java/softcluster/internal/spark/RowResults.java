package softcluster.internal.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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
import softcluster.internal.data.RowsByKey;
import softcluster.internal.data.SparseRow;
import softcluster.internal.data.Values;
import softcluster.internal.fit.Predictor;
import softcluster.internal.method.GroupResult;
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
  /** A task keeps the working memory of so many groups, and warns of so many keys. */
  private static final int MOST_SESSIONS = 256;

  private static final int MOST_WARNINGS = 5;

  private final Packer packer;
  private final boolean getsAllFields;
  private final Map<List<String>, Predictor> predictors;

  /** The length of the vectors, which is the largest k of any group. */
  private final int clusters;

  /**
   * A task has a copy of its own, but on the driver threads may share one, so working memory is
   * lent to one call at a time.
   */
  private final AtomicReference<@Nullable Workspace> idle = new AtomicReference<>();

  /** Rows hold all of the frame's fields, or else only those that the packer uses. */
  RowResults(
      Packer packer, boolean getsAllFields, Map<List<String>, Predictor> predictors, int clusters) {
    this.packer = packer;
    this.getsAllFields = getsAllFields;
    this.predictors = predictors;
    this.clusters = clusters;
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
    return new RowResults(packer, getsAllFields, predictors, clusters);
  }

  private final class Workspace {
    private final int[] used = packer.usedFields();
    private final Function<Batch, Block> pack = packer.open();
    private final Map<List<String>, Predictor.Session> sessions = new HashMap<>();
    private final Set<List<String>> unseen = new HashSet<>();

    /** That of the row's group; null if the group has no model. */
    private Predictor.@Nullable Session ofRow = session(List.of());

    private final boolean takesPlainVector = packer.takesPlainVector() && !getsAllFields;
    private final double[] scratch = Block.scratchForRow(takesPlainVector ? packer.columns() : 0);
    private final boolean isGrouped = !predictors.containsKey(List.<String>of());
    private @Nullable Row previous;
    private @Nullable Block block;

    @Nullable Object get(Row features, Transform.Added column) {
      if (block == null || !isPrevious(features)) {
        block = inItsGroup(toBlock(features));
        previous = features;
      }
      Predictor.Session session = ofRow;
      if (session == null || block.isSkipped(0)) {
        return null;
      }
      if (column.output() == Transform.CLUSTER) {
        return session.clusterOf(block);
      }
      session.score(block);
      Predictor predictor = session.predictor();
      return switch (column.output()) {
        case Transform.NAME ->
            session.cluster(0) == Scores.OUTLIER ? null : predictor.names().get(session.cluster(0));
        case Transform.COST -> session.leastCost(0);
        case Transform.COST_PERCENTILE ->
            predictor.costs().isEmpty() ? null : (Object) session.costPercentile(0);
        default -> output(session, column);
      };
    }

    private Predictor.@Nullable Session session(List<String> key) {
      Predictor predictor = predictors.get(key);
      if (sessions.size() > MOST_SESSIONS) {
        sessions.clear();
      }
      return predictor == null ? null : sessions.computeIfAbsent(key, any -> predictor.open());
    }

    /** Turns to the model of a row's group, and gives the row as that model takes it. */
    private Block inItsGroup(Block row) {
      if (!isGrouped) {
        return row;
      }
      List<String> key = row.annotations().key(0);
      ofRow = session(key);
      if (ofRow == null && unseen.size() < MOST_WARNINGS && unseen.add(key)) {
        new LoggedProgress()
            .notice(
                "unseen-group: The key "
                    + GroupResult.show(key)
                    + " has no model, so its rows get nulls.");
      }
      if (ofRow == null || ofRow.predictor().rules().equals(packer.rules())) {
        return row;
      }
      var alone = new RowsByKey();
      alone.add(row);
      return alone.gather(key, ofRow.predictor().rules()).get(0);
    }

    private Object output(Predictor.Session session, Transform.Added column) {
      double[] values = session.result(0, column.output());
      if (column.field().dataType() instanceof DoubleType) {
        return values[0];
      }
      int k = session.predictor().state().k();
      int top = session.predictor().top();
      return Transform.vector(
          k == clusters ? values : Arrays.copyOf(values, values.length / k * clusters),
          top == 0 ? null : session.topClusters(0, top));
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
