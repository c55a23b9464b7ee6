package softcluster.internal.schema;

import java.util.List;
import org.jspecify.annotations.Nullable;
import softcluster.internal.util.Warning;

/**
 * The fields of an input, and the typed columns in them.
 *
 * @param columns in order. A field of vectors or intervals has several
 * @param description how the input is read, on one line
 * @param warnings what was noticed when it was opened
 * @param isZeroBased whether it is LIBSVM whose indices count from 0
 * @param spatial the weight that the neighbours of an image's pixels have in them; null if none
 */
public record Schema(
    List<Field> fields,
    List<Column> columns,
    String description,
    List<Warning> warnings,
    boolean isZeroBased,
    @Nullable Double spatial) {
  public Schema(
      List<Field> fields,
      List<Column> columns,
      String description,
      List<Warning> warnings,
      boolean isZeroBased) {
    this(fields, columns, description, warnings, isZeroBased, null);
  }

  public Schema(List<Field> fields, List<Column> columns, String description) {
    this(fields, columns, description, List.of(), false);
  }

  public List<String> names() {
    return fields.stream().map(Field::name).toList();
  }
}
