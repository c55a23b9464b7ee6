package softcluster.local;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import softcluster.internal.app.ArrayJobs;
import softcluster.internal.data.Batch;
import softcluster.internal.data.FieldType;
import softcluster.internal.data.Values;
import softcluster.internal.fit.AnyModel;
import softcluster.internal.io.source.ArraySource;
import softcluster.internal.io.source.Engine;
import softcluster.internal.io.source.Source;
import softcluster.internal.schema.Column;
import softcluster.internal.schema.DeclaredColumns;
import softcluster.internal.schema.Field;
import softcluster.internal.schema.Schema;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Words;

/** One row of a model's columns, given by their names, as a table. */
record NamedCells(Map<String, ?> cells, List<String> names) implements ArrayJobs.Table {
  static NamedCells of(Map<String, ?> cells, AnyModel model) {
    return new NamedCells(
        cells, Stream.concat(model.layout().columns().stream(), model.by().stream()).toList());
  }

  NamedCells {
    List<String> missing = names.stream().filter(name -> !cells.containsKey(name)).toList();
    if (!missing.isEmpty()) {
      throw new DataException(
          "The row lacks " + Words.list(missing) + ". Give null for a missing cell.");
    }
  }

  @Override
  public Source open(DeclaredColumns.Hints hints, Engine engine) {

    var schema =
        new Schema(
            names.stream().map(name -> new Field(name, FieldType.OTHER)).toList(),
            Numbers.list(
                names.size(), at -> Column.scalar(names.get(at), at, Column.Type.NUMBER, false)),
            "a map");
    return ArraySource.of(schema, List.of(this), names.size(), engine);
  }

  @Override
  public long rows() {
    return 1;
  }

  @Override
  public ArraySource.Slice slice(long first, int count) {
    Values[] fields =
        names.stream()
            .map(name -> new Values.OfObjects(new Object[] {cells.get(name)}))
            .toArray(Values[]::new);
    return (from, rows) -> new Batch(rows, fields);
  }
}
