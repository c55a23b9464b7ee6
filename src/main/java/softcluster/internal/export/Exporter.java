package softcluster.internal.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Categories;
import softcluster.internal.data.Category;
import softcluster.internal.data.FieldType;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Scaler;
import softcluster.internal.fit.Model;
import softcluster.internal.method.Composition;
import softcluster.internal.method.CostFormula;
import softcluster.internal.method.Formula;
import softcluster.internal.method.categorical.Indicators;
import softcluster.internal.method.cmeans.UnitLength;
import softcluster.internal.method.curves.LinearEncoding;
import softcluster.internal.method.encoding.Encoding;
import softcluster.internal.method.encoding.Logarithms;
import softcluster.internal.method.encoding.RowStandardisation;
import softcluster.internal.schema.Column;
import softcluster.internal.schema.ColumnResolver;
import softcluster.internal.schema.ColumnRoles;
import softcluster.internal.schema.Field;
import softcluster.internal.schema.Schema;
import softcluster.internal.schema.Selection;
import softcluster.internal.util.Names;
import softcluster.internal.util.NumberLiteral;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/** Turns a model into SQL or Python. It refuses one whose costs or rule cannot be written out. */
public final class Exporter {
  public static final List<String> DIALECTS = List.of("duckdb", "postgres", "spark", "sqlite");

  private final Model model;
  private final Formula formula;
  private final Schema schema;
  private final Selection.Origin[] origins;

  /**
   * The cells that are read, by their fields and elements. Two corners of a fuzzy number may share
   * one.
   */
  private final Map<List<Integer>, Integer> cellNumbers = new HashMap<>();

  private final List<ExportedModel.Cell> cells = new ArrayList<>();

  /** {@code inputs} are the fields that the fit read, if they are known. */
  public Exporter(Model model, List<String> inputs) {
    this.model = model;
    if (Objects.requireNonNullElse(model.input().spatial(), 0.0) > 0) {
      throw new SettingException(
          "A model in which a pixel's neighbours count cannot be exported, since an export scores"
              + " each row alone. Score images with predict.");
    }
    formula =
        (model.resolved().method() instanceof Composition parts
                ? parts.formula(model.scaler(), model.state())
                : Optional.<Formula>empty())
            .orElseThrow(this::refusal);
    schema = table(model, inputs);
    origins =
        new ColumnResolver(schema, ColumnRoles.NONE)
            .forModel(model.layout(), model.reading())
            .selection()
            .origins();
    IntStream.range(0, origins.length).forEach(this::cell);
  }

  /** One SELECT on a table, whose name may have a schema before a dot. */
  public String sql(String table, String dialect) {
    if (!DIALECTS.contains(dialect)) {
      throw new SettingException(
          "The dialect must be one of "
              + String.join(", ", DIALECTS)
              + ", but is "
              + Words.quote(dialect)
              + ".");
    }
    return new SqlPrinter(exported(), SqlDialect.valueOf(dialect.toUpperCase(Locale.ROOT)))
        .print(table);
  }

  public String python() {
    return PythonPrinter.print(exported());
  }

  private SettingException refusal() {
    return new SettingException(
        model.resolved().spec().name()
            + " as it is set up cannot be exported. That takes a cost that is diagonal, quadratic,"
            + " cosine or a mismatch of categories, under the power, entropy or hard rule, with no"
            + " robust loss and no curves. Score its rows with predict.");
  }

  /**
   * The table that the export expects: a column for each of the model's, but for arrays, and for
   * fuzzy numbers that came as centres and spreads.
   */
  private static Schema table(Model model, List<String> inputs) {
    Map<String, Integer> lengths = model.input().lengths();
    boolean mayHaveSpreads =
        model.layout().kind() == Layout.Kind.FUZZY && lengths.isEmpty() && inputs.size() > 1;
    List<Field> fields = new ArrayList<>();
    List<Column> columns = new ArrayList<>();
    Set<String> unplaced = new LinkedHashSet<>(mayHaveSpreads ? inputs : model.layout().columns());
    lengths.forEach(
        (name, length) -> {
          List<Column> elements = Column.list(name, fields.size(), length);
          elements.stream()
              .filter(element -> unplaced.remove(element.name()))
              .forEach(columns::add);
          fields.add(new Field(name, FieldType.OTHER));
        });
    for (String name : unplaced) {
      columns.add(Column.scalar(name, fields.size(), Column.Type.NUMBER, false));
      fields.add(new Field(name, FieldType.DOUBLE));
    }
    return new Schema(fields, columns, "a table");
  }

  private ExportedModel exported() {
    Scaler scaler = model.scaler();
    ExportedModel.Normalisation normalisation =
        model.encoding() instanceof UnitLength
            ? ExportedModel.Normalisation.UNIT_LENGTH
            : model.encoding() instanceof RowStandardisation
                ? ExportedModel.Normalisation.STANDARDISED
                : ExportedModel.Normalisation.NONE;
    List<Map<Integer, Double>> coded = codedColumns();
    double[] logScales =
        model.encoding() instanceof Logarithms logged
            ? Numbers.pick(logged.scales(), numberColumns())
            : new double[coded.size()];
    int[] numbers = Numbers.where(scaler.dimensions(), at -> scaler.sources()[at] < coded.size());
    IntFunction<ExportedModel.Coordinate> coordinate =
        at -> {
          Map<Integer, Double> factors = coded.get(scaler.sources()[at]);
          double logScale = logScales[scaler.sources()[at]];
          return new ExportedModel.Coordinate(
              factors.keySet().stream().mapToInt(cell -> cell).toArray(),
              factors.values().stream()
                  .mapToDouble(factor -> logScale > 0 ? factor / logScale : factor)
                  .toArray(),
              logScale > 0,
              scaler.centres()[scaler.sources()[at]],
              1 / scaler.units()[at]);
        };
    return new ExportedModel(
        model.resolved().spec().name(),
        cells,
        model.input().na().stream()
            .map(Names::fold)
            .mapToDouble(NumberLiteral::parse)
            .filter(Double::isFinite)
            .toArray(),
        model.resolved().missing() == Missing.PARTIAL,
        normalisation,
        Numbers.list(numbers.length, coordinate),
        categoricals(numbers.length, coded.size()),
        Numbers.columns(model.state().prototypes(), numbers),
        formula,
        model.names());
  }

  /** Each coded column of numbers, as the factors of the cells that it is the sum of. */
  private List<Map<Integer, Double>> codedColumns() {
    Encoding encoding = model.encoding().afterLogarithms();
    List<Map<Integer, Double>> coded = new ArrayList<>();
    if (encoding instanceof LinearEncoding linear && !model.resolved().takesCurves()) {
      linear
          .pieces()
          .forEach(
              piece ->
                  Stream.of(piece.forward())
                      .forEach(factors -> coded.add(sum(piece.columns(), factors))));
    } else if (Set.of(
            Encoding.Identity.class, UnitLength.class, RowStandardisation.class, Indicators.class)
        .contains(encoding.getClass())) {
      for (int column : numberColumns()) {
        coded.add(sum(new int[] {column}, new double[] {1}));
      }
    } else {
      throw refusal();
    }
    return coded;
  }

  private int[] numberColumns() {
    return Numbers.where(origins.length, at -> !model.layout().isCategorical(at));
  }

  private Map<Integer, Double> sum(int[] columns, double[] factors) {
    Map<Integer, Double> byCell = new TreeMap<>();
    for (int at : Numbers.where(columns.length, one -> factors[one] != 0)) {
      int column = columns[at];
      if (origins[column].reading() == Selection.Reading.SPREAD) {
        // The first corner lies a spread below the second, and the fourth a spread above the third.
        byCell.merge(cell(column ^ 1), factors[at], Double::sum);
        byCell.merge(cell(column), column % 2 == 0 ? -factors[at] : factors[at], Double::sum);
      } else {
        byCell.merge(cell(column), factors[at], Double::sum);
      }
    }
    return byCell;
  }

  /** The number of the cell that a column of the model is read from. */
  private int cell(int column) {
    Selection.Origin origin = origins[column];
    return cellNumbers.computeIfAbsent(
        List.of(origin.field(), origin.element()),
        any -> {
          String field = schema.fields().get(origin.field()).name();
          String name = origin.element() == Column.SCALAR ? field : field + "_" + origin.element();
          cells.add(
              new ExportedModel.Cell(name, field, origin.element(), role(origin), codes(column)));
          return cells.size() - 1;
        });
  }

  private static ExportedModel.Role role(Selection.Origin origin) {
    return switch (origin.reading()) {
      case NUMBER, ANSWER -> ExportedModel.Role.NUMBER;
      case SPREAD -> ExportedModel.Role.SPREAD;
      case CATEGORY, TEXT -> ExportedModel.Role.CATEGORY;
    };
  }

  private List<Category> categories(int column) {
    return model
        .reading()
        .categories()
        .getOrDefault(model.layout().columns().get(column), List.of());
  }

  private ExportedModel.@Nullable Codes codes(int column) {
    List<String> answers = model.input().ordinals().get(model.layout().columns().get(column));
    if (answers != null) {
      Map<String, Double> folded = new LinkedHashMap<>();
      answers.forEach(answer -> folded.put(Names.fold(answer), folded.size() + 1.0));
      return new ExportedModel.Codes(Map.of(), folded, Double.NaN);
    }
    List<Category> known = categories(column);
    boolean isText =
        origins[column].reading() == Selection.Reading.TEXT
            || known.stream()
                .anyMatch(one -> Categories.isText(one.key()) && one.key() != Categories.EMPTY);
    return isText ? categoryCodes(known) : null;
  }

  /** A category's code is its position. One that the fit never saw has -1. */
  private ExportedModel.Codes categoryCodes(List<Category> known) {
    Map<String, Double> exact = new LinkedHashMap<>();
    Map<String, Double> folded = new LinkedHashMap<>();
    for (int code = 0; code < known.size(); code++) {
      String name = known.get(code).key() == Categories.EMPTY ? "" : known.get(code).name();
      exact.put(name, (double) code);
      // A name that folds like two categories stands for neither.
      folded.merge(Names.fold(name), (double) code, (first, second) -> -1.0);
    }
    if (Set.of("", "true", "false").containsAll(folded.keySet())) {
      // SQLite has no other truth values than these.
      folded.put("1", folded.getOrDefault("true", -1.0));
      folded.put("0", folded.getOrDefault("false", -1.0));
    }
    model.input().na().forEach(mark -> folded.put(Names.fold(mark), exact.getOrDefault("", -1.0)));
    return new ExportedModel.Codes(exact, folded, -1);
  }

  /** The indicators follow the numbers, both among the coded columns and among the coordinates. */
  private List<ExportedModel.Categorical> categoricals(int firstCoordinate, int firstColumn) {
    CostFormula.Mismatches mismatch = formula.costs().mismatch();
    List<ExportedModel.Categorical> all = new ArrayList<>();
    int first = firstColumn;
    for (int column = 0; mismatch != null && column < origins.length; column++) {
      List<Category> known = categories(column);
      int[] coordinates =
          IntStream.range(first, first + known.size())
              .map(coded -> Arrays.binarySearch(model.scaler().sources(), coded))
              .toArray();
      first += known.size();
      // An indicator that was constant in the fit has no coordinate.
      int[] codes = Numbers.where(known.size(), code -> coordinates[code] >= 0);
      boolean isText = cells.get(cell(column)).codes() != null;
      IntToDoubleFunction value =
          code ->
              isText
                  ? code
                  : known.get(code).key() == Categories.EMPTY ? Double.NaN : known.get(code).key();
      if (codes.length > 0) {
        all.add(
            new ExportedModel.Categorical(
                cell(column),
                Arrays.stream(codes).mapToDouble(value).toArray(),
                Numbers.columns(
                    mismatch.terms(),
                    Arrays.stream(codes)
                        .map(code -> coordinates[code] - firstCoordinate)
                        .toArray())));
      }
    }
    return all;
  }
}
