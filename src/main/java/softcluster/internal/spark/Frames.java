package softcluster.internal.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import softcluster.internal.data.Layout;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Names;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/** The columns of a DataFrame that can be variables. */
public final class Frames {
  /** Unlike java.sql's, these classes keep the zone, and the dates of October 1582. */
  private static final Map<String, String> JAVA_TIME =
      Map.of("spark.sql.datetime.java8API.enabled", "true");

  private Frames() {}

  public static boolean isNumber(DataType type) {
    return type instanceof NumericType || type instanceof BooleanType;
  }

  /** Whether a value is a vector, or an array of numbers. */
  public static boolean isSequence(DataType type) {
    return type.equals(SQLDataTypes.VectorType())
        || (type instanceof ArrayType array && isNumber(array.elementType()));
  }

  /** Some fields, by position, so that no name needs quoting and none is ambiguous. */
  static Dataset<Row> select(Dataset<Row> frame, int... fields) {
    String[] plain =
        Numbers.list(frame.schema().size(), field -> "c" + field).toArray(String[]::new);
    return frame
        .toDF(plain)
        .selectExpr(Arrays.stream(fields).mapToObj(at -> plain[at]).toArray(String[]::new));
  }

  /**
   * The names of a sequence's elements: those in its ML metadata, or else the field's name and a
   * number.
   */
  static List<String> elementNames(StructField described, IntSupplier length) {
    AttributeGroup group =
        described.dataType() instanceof ArrayType
            ? new AttributeGroup(described.name())
            : AttributeGroup.fromStructField(described);
    int width = group.size() >= 0 ? group.size() : length.getAsInt();
    Layout.checkWidth(width, "Column " + Words.quote(described.name()));
    List<String> numbered = Numbers.list(width, at -> described.name() + "_" + at);
    if (group.attributes().isEmpty()) {
      return numbered;
    }
    List<String> named =
        Numbers.list(width, at -> group.getAttr(at).name().getOrElse(() -> numbered.get(at)));
    return Set.copyOf(named).size() == width ? named : numbered;
  }

  /** The length of a field's first vector or array; 0 if it has none. */
  static int firstLength(Head head, int field) {
    List<Row> first = head.values(field, 1);
    if (first.isEmpty()) {
      return 0;
    }
    return first.get(0).get(0) instanceof Vector vector
        ? vector.size()
        : first.get(0).getList(0).size();
  }

  /** Turns Spark's internal cells into plain objects. An array becomes a List. */
  static UnaryOperator<Object> toJava(DataType type) {
    var convert =
        ParquetConf.with(JAVA_TIME, () -> CatalystTypeConverters.createToScalaConverter(type));
    return type instanceof ArrayType
        ? cell -> new ArrayList<>(RowFactory.create(convert.apply(cell)).getList(0))
        : convert::apply;
  }

  /** Undoes {@link #toJava}. */
  static UnaryOperator<Object> toCatalyst(DataType type) {
    return ParquetConf.with(JAVA_TIME, () -> CatalystTypeConverters.createToCatalystConverter(type))
        ::apply;
  }

  /** The position of a column, which must be of a type that passes the test. */
  public static int find(StructType schema, String name, Predicate<DataType> suits, String wanted) {
    List<String> names = List.of(schema.fieldNames());
    int field = Names.find(name, names).orElse(-1);
    if (field < 0) {
      throw new SettingException(
          "The data has no column " + Words.quote(name) + ". " + Words.didYouMean(name, names));
    }
    DataType type = schema.fields()[field].dataType();
    if (!suits.test(type)) {
      String text = "Column %s is of type %s, but must hold %s.";
      throw new DataException(text.formatted(Words.quote(name), type.simpleString(), wanted));
    }
    return field;
  }

  /** For each of a field's columns, whether ML metadata says that it is a category. */
  static IntPredicate isNominal(StructField field) {
    if (field.dataType().equals(SQLDataTypes.VectorType())) {
      AttributeGroup group = AttributeGroup.fromStructField(field);
      return at -> group.attributes().isDefined() && group.getAttr(at).isNominal();
    }
    boolean isNominal =
        field.dataType() instanceof NumericType
            && org.apache.spark.ml.attribute.Attribute$.MODULE$.fromStructField(field).isNominal();
    return at -> isNominal;
  }
}
