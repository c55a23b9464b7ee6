package softcluster.internal.io.parquet;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import softcluster.internal.schema.Column;
import softcluster.internal.schema.Schema;
import softcluster.internal.util.Json;

/** The columns that are no measurements, as only the notes of pandas and Arrow in a footer tell. */
public final class NonVariables {
  private NonVariables() {}

  /** The schema, in which such columns are variables only if they are named. */
  public static Schema mark(Schema schema, Footer footer) {
    JsonNode pandas = noteOfPandas(footer);
    Set<String> index = new HashSet<>();
    pandas.path("index_columns").forEach(name -> index.add(name.asText()));
    Set<String> periods = new HashSet<>();
    for (JsonNode column : pandas.path("columns")) {
      if (column.path("numpy_type").asText().startsWith("period")) {
        periods.add(column.path("field_name").asText());
      }
    }
    var arrow = ArrowSchema.in(footer).fields();
    List<Column> columns = new ArrayList<>();
    for (Column column : schema.columns()) {
      String name = column.name();
      if (index.contains(name) && (column.isNumber() || column.isCategory())) {
        columns.add(Column.scalar(name, column.field(), Column.Type.ROW_INDEX, column.isText()));
      } else if (periods.contains(name)) {
        columns.add(Column.other(name, column.field(), "period"));
      } else {
        boolean isDuration = arrow.containsKey(name) && ArrowSchema.isDuration(arrow.get(name));
        columns.add(isDuration ? Column.other(name, column.field(), "duration") : column);
      }
    }
    return new Schema(schema.fields(), columns, schema.description());
  }

  private static JsonNode noteOfPandas(Footer footer) {
    try {
      return Json.parse(Objects.toString(footer.metadata().get("pandas"), "{}"));
    } catch (JsonProcessingException damaged) {
      // The file can be read without the note.
      return MissingNode.getInstance();
    }
  }
}
