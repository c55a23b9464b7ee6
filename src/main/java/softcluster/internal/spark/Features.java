package softcluster.internal.spark;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import softcluster.internal.data.Layout;
import softcluster.internal.fit.AnyModel;
import softcluster.internal.report.Report;
import softcluster.internal.schema.DeclaredColumns;
import softcluster.internal.schema.Schema;

/**
 * The fields of a DataFrame that an ML stage reads, typed with as few jobs as what is already known
 * allows.
 */
public final class Features {
  private Features() {}

  /** The positions of the named fields. It refuses a field whose type cannot be a variable. */
  public static int[] find(StructType schema, List<String> names, boolean takesStrings) {
    Predicate<DataType> suits =
        type ->
            Frames.isNumber(type)
                || Frames.isSequence(type)
                || (takesStrings && type instanceof StringType);
    String wanted = "numbers, or vectors or arrays of numbers (k-prototypes also takes strings)";
    return names.stream().mapToInt(name -> Frames.find(schema, name, suits, wanted)).toArray();
  }

  public static Schema forFit(Dataset<Row> frame, int[] fields, Layout.Kind kind) {
    return FrameSchema.of(
        frame.schema(), Head.of(frame), fields, DeclaredColumns.Hints.ofFeatures(kind));
  }

  /** {@code carried} names further fields to type, which are no features. */
  public static Schema forModel(
      Dataset<Row> frame, int[] fields, List<String> carried, AnyModel model) {
    Layout layout = model.layout();
    StructField[] described = frame.schema().fields();
    List<String> sequences =
        Arrays.stream(fields)
            .mapToObj(field -> described[field])
            .filter(field -> Frames.isSequence(field.dataType()))
            .map(StructField::name)
            .toList();
    Map<String, Integer> lengths = new HashMap<>(model.input().lengths());
    for (String name : sequences) {
      // A model of format version 1 has no lengths, but the names of its columns show them.
      Predicate<String> isElement =
          Pattern.compile(Pattern.quote(name) + "_[0-9]+").asMatchPredicate();
      int named = (int) layout.columns().stream().filter(isElement).count();
      if (named > 0) {
        lengths.putIfAbsent(name, named);
      }
    }
    if (sequences.size() == 1 && !model.input().lengths().keySet().equals(Set.copyOf(sequences))) {
      // The one vector must hold whatever the other fields do not.
      lengths.put(sequences.get(0), Math.max(1, layout.columns().size() - fields.length + 1));
    }
    int[] wanted =
        IntStream.concat(
                Arrays.stream(fields), carried.stream().mapToInt(frame.schema()::fieldIndex))
            .toArray();
    var hints = DeclaredColumns.Hints.ofModel(layout, model.input(), lengths, carried);
    return FrameSchema.of(frame.schema(), Head.of(frame), wanted, hints);
  }

  /**
   * The other fields that a report can describe clusters by: single numbers and strings whose names
   * stand once.
   */
  public static List<String> describing(StructType schema, int[] features) {
    List<String> names = List.of(schema.fieldNames());
    Set<Integer> taken = Arrays.stream(features).boxed().collect(Collectors.toSet());
    return IntStream.range(0, names.size())
        .filter(field -> !taken.contains(field))
        .mapToObj(field -> schema.fields()[field])
        .filter(
            field -> Frames.isNumber(field.dataType()) || field.dataType() instanceof StringType)
        .map(StructField::name)
        .filter(name -> Collections.frequency(names, name) == 1)
        .limit(Report.MOST_DESCRIBING_COLUMNS)
        .toList();
  }
}
