package softcluster.internal.app;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Supplier;
import softcluster.internal.data.CachedRows;
import softcluster.internal.data.RowCheck;
import softcluster.internal.fit.FittedModel;
import softcluster.internal.io.ModelStore;
import softcluster.internal.io.source.Source;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.schema.Packer;
import softcluster.internal.schema.ResolvedColumns;
import softcluster.internal.schema.Schema;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.util.Numbers;

/** The cached rows of a source, and the roles of its fields. The source is read once. */
public final class InputRows implements AutoCloseable {
  private final Schema schema;
  private final Source source;
  private ResolvedColumns columns;
  private Packer packer;
  private CachedRows rows;

  InputRows(Source source, ResolvedColumns columns, ResolvedMethod method) {
    this.columns = columns;
    schema = source.schema();
    this.source = source;
    packer = new Packer(schema, columns.selection(), method.rules(columns.layout()));
    rows = source.read(packer);
  }

  /** Gives the fields other roles. The cached blocks hold all that this takes. */
  void repack(ResolvedColumns others, ResolvedMethod method) {
    var next = new Packer(schema, others.selection(), method.rules(others.layout()));
    rows = rows.mapped(packingAs(next));
    packer = next;
    columns = others;
  }

  /** What turns these blocks into those of another packer. */
  CachedRows.Mapper packingAs(Packer other) {
    return other.repacking(packer);
  }

  /** What the method that the rows were read for asks of them. */
  public RowCheck rowCheck() {
    return packer.rules().own();
  }

  public Schema schema() {
    return schema;
  }

  public ResolvedColumns columns() {
    return columns;
  }

  /** A model of these rows, as a stage of a pipeline that reads the same fields. */
  ModelStore.Stage stage(FittedModel fitted) {
    List<String> inputs = Numbers.pick(schema.names(), columns.selection().variableFields());
    String uid = "fuzzyClustering_" + UUID.randomUUID().toString().substring(24);
    Map<String, Object> params = new TreeMap<>(Map.of(JobSettings.INPUT_COLS.name(), inputs));
    if (!columns.by().isEmpty()) {
      params.put(JobSettings.GROUP_COLS.name(), columns.by());
    }
    return new ModelStore.Stage(uid, params, fitted);
  }

  Source source() {
    return source;
  }

  CachedRows rows() {
    return rows;
  }

  /** Does some work on the rows. If it fails, they do not stay cached. */
  JobResult use(Supplier<JobResult> work) {
    try {
      return work.get();
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  @Override
  public void close() {
    rows.close();
  }
}
