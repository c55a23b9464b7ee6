package softcluster.internal.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import softcluster.internal.method.CostFormula;
import softcluster.internal.method.Formula;
import softcluster.internal.schema.Column;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Version;
import softcluster.internal.util.Words;

/** Prints a model as one SELECT, in steps from the cells to the memberships. It is used once. */
final class SqlPrinter {
  /** PostgreSQL selects at most 1,664 values at once. */
  static final int MOST_CELLS = 1600;

  private static final int MOST_CLUSTERS = 300;
  private static final long MOST_TERMS = 200_000;

  /** PostgreSQL fails where a result underflows, so nothing is let fall below these. */
  private static final int LEAST_EXPONENT = -600;

  private static final double LEAST_FACTOR = 1e-200;

  private final ExportedModel model;
  private final Formula formula;
  private final SqlDialect dialect;
  private final List<SqlDialect.Step> steps = new ArrayList<>();

  SqlPrinter(ExportedModel model, SqlDialect dialect) {
    this.model = model;
    this.formula = model.formula();
    this.dialect = dialect;
    long terms = model.categoricals().stream().mapToLong(one -> one.values().length).sum();
    for (CostFormula.Squares sum : formula.costs().squares()) {
      terms +=
          (long) sum.factors()[0].length * (sum.maps().length == 0 ? 1 : sum.coordinates().length);
    }
    terms += SqlDensities.terms(formula.costs());
    terms +=
        Stream.of(formula.costs().points()).mapToLong(own -> own.length).sum()
            * model.coordinates().size()
            / model.k();
    if (Math.max(model.cells().size(), model.coordinates().size()) > MOST_CELLS
        || model.k() > MOST_CLUSTERS
        || terms * model.k() > MOST_TERMS) {
      String text =
          "SQL takes at most %s variables, %s clusters and %s terms, but this model has %s, %s and"
              + " %s. Export it to Python, or use predict.";
      throw new SettingException(
          text.formatted(
              LongStream.of(
                      MOST_CELLS,
                      MOST_CLUSTERS,
                      MOST_TERMS,
                      model.cells().size(),
                      model.k(),
                      terms * model.k())
                  .mapToObj(Words::count)
                  .toArray()));
    }
  }

  String print(String table) {
    List<String> path = List.of(table.split("\\.", -1));
    if (path.contains("")) {
      throw new SettingException(
          "The table's name must be NAME or SCHEMA.NAME, but is " + Words.quote(table) + ".");
    }
    List<String> cells = normalised(step("x", model.cells().stream().map(this::read).toList()));
    String isScored =
        step("scored", "CASE WHEN " + isScored(cells) + " THEN 1 ELSE 0 END") + " = 1";
    List<String> costs = costs(cells);
    String least = step("lowest", least(costs));
    String nearest =
        step(
            "nearest",
            choice(
                "", costs.size(), at -> costs.get(at) + " = " + least, Integer::toString, "NULL"));
    List<String> shares =
        step(
            "r",
            Numbers.list(
                costs.size(),
                at -> dialect.toDouble(share(costs.get(at), least, nearest + " = " + at))));
    String total = step("total", sum(shares));
    String cluster =
        step(
            "chosen",
            "CASE WHEN %s THEN CASE WHEN %s THEN -1 ELSE %s END END"
                .formatted(isScored, isOutlier(nearest, least, total), nearest));

    Map<String, String> results = new LinkedHashMap<>(Map.of("cluster", cluster));
    if (!model.names().isEmpty()) {
      results.put(
          "cluster_name",
          choice(
              cluster,
              model.k(),
              Integer::toString,
              at -> dialect.text(model.names().get(at)),
              "NULL"));
    }
    for (int at = 0; at < shares.size(); at++) {
      results.put(
          "membership_" + (at < model.k() ? Integer.toString(at) : "noise"),
          "CASE WHEN %s THEN %s / %s END".formatted(isScored, shares.get(at), total));
    }
    String heading =
        "-- Scores rows with a model of softcluster %s: %s, k = %s.\n"
            .formatted(Version.CURRENT, model.method(), model.k());
    return heading
        + dialect.query(dialect.qualified(path), steps, new SqlDialect.Step("", results))
        + "\n";
  }

  /** Names some values in a step of their own, and gives the references to them. */
  private List<String> step(String prefix, List<String> expressions) {
    String step = "softcluster_" + prefix;
    Map<String, String> values = new LinkedHashMap<>();
    expressions.forEach(expression -> values.put(prefix + "_" + values.size(), expression));
    if (!values.isEmpty()) {
      steps.add(new SqlDialect.Step(step, values));
    }
    return values.keySet().stream().map(name -> dialect.reference(step, name)).toList();
  }

  private String step(String name, String expression) {
    return step(name, List.of(expression)).get(0);
  }

  private String read(ExportedModel.Cell cell) {
    String field = dialect.qualified(List.of("t", cell.field()));
    String value = cell.element() == Column.SCALAR ? field : dialect.element(field, cell.element());
    ExportedModel.Codes codes = cell.codes();
    if (codes != null) {
      String text = "trim(coalesce(" + dialect.toText(value) + ", ''))";
      return dialect.toDouble(
          lookUp(
              text,
              codes.exact(),
              lookUp("lower(" + text + ")", codes.folded(), literal(codes.otherwise()))));
    }
    String number = dialect.number(value);
    for (double mark :
        DoubleStream.of(model.marks())
            .flatMap(own -> DoubleStream.of(own, (float) own))
            .filter(Double::isFinite)
            .distinct()
            .toArray()) {
      number = "NULLIF(" + number + ", " + literal(mark) + ")";
    }
    return number;
  }

  private String lookUp(String text, Map<String, Double> codes, String otherwise) {
    List<Map.Entry<String, Double>> entries = List.copyOf(codes.entrySet());
    return choice(
        text,
        entries.size(),
        at -> dialect.text(entries.get(at).getKey()),
        at -> literal(entries.get(at).getValue()),
        otherwise);
  }

  /** A row of zeros has no direction, and a constant one no shape. All their cells become NULL. */
  private List<String> normalised(List<String> cells) {
    if (model.normalisation() == ExportedModel.Normalisation.NONE) {
      return cells;
    }
    boolean isCentred = model.normalisation() == ExportedModel.Normalisation.STANDARDISED;
    String mean =
        isCentred
            ? step(
                "mean",
                sum(cells.stream().map(SqlPrinter::orZero).toList())
                    + " / NULLIF("
                    + present(cells)
                    + ", 0)")
            : "0";
    String squares = sum(cells.stream().map(cell -> orZero(square(cell + " - " + mean))).toList());
    String length =
        step(
            "length",
            "sqrt(" + squares + (isCentred ? " / NULLIF(" + present(cells) + " - 1, 0))" : ")"));
    // The mean of equal numbers may differ from them by rounding.
    String unit =
        step("unit", "CASE WHEN %s > 1E-14 * abs(%s) THEN %1$s END".formatted(length, mean));
    return step(
        "y", cells.stream().map(cell -> "(" + cell + " - " + mean + ") / " + unit).toList());
  }

  private String isScored(List<String> cells) {
    List<String> numbers =
        Numbers.pick(cells, model.cellsWhere(role -> role != ExportedModel.Role.CATEGORY));
    if (!model.takesPartialRows()) {
      return present(numbers) + " = " + numbers.size();
    }
    // An empty cell is a category of its own.
    return numbers.size() < cells.size()
        ? "1 = 1"
        : present(Numbers.pick(cells, model.cellsWhere(role -> role == ExportedModel.Role.NUMBER)))
            + " > 0";
  }

  /** The cost of each cluster, and last that of any noise cluster. */
  private List<String> costs(List<String> cells) {
    CostFormula.Mismatches mismatch = formula.costs().mismatch();
    List<String> mismatches =
        step(
            "m",
            Numbers.list(
                mismatch == null ? 0 : model.k(),
                cluster -> mismatch(Objects.requireNonNull(mismatch), cells, cluster)));
    List<String> point =
        step("z", model.coordinates().stream().map(one -> coordinate(one, cells)).toList());
    List<CostFormula.Squares> sums =
        formula.costs().squares().stream().filter(sum -> sum.coordinates().length > 0).toList();
    List<String> partial =
        step(
            "p",
            sums.stream()
                .filter(any -> model.takesPartialRows())
                .map(sum -> partialFactor(sum, point))
                .toList());
    List<String> densities = new SqlDensities(model, dialect, this::step).of(point);
    List<String> nearest =
        Stream.of(formula.costs().points()).map(own -> nearest(own, point)).toList();
    List<String> costs = new ArrayList<>();
    for (int cluster = 0; cluster < model.k(); cluster++) {
      List<String> parts = new ArrayList<>();
      for (int at = 0; at < sums.size(); at++) {
        parts.add(
            (partial.isEmpty() ? "" : partial.get(at) + " * ")
                + squares(sums.get(at), point, cluster));
      }
      parts.add(literal(formula.costs().offsets()[cluster]));
      for (List<String> more : List.of(mismatches, densities, nearest)) {
        parts.addAll(more.isEmpty() ? List.of() : List.of(more.get(cluster)));
      }
      costs.add(sum(parts));
    }
    Stream<String> noise = Stream.ofNullable(formula.noiseCost()).map(SqlPrinter::literal);
    return step("c", Stream.concat(shifted(costs).stream(), noise).map(dialect::toDouble).toList());
  }

  /** The costs plus any offsets of bounded sizes, lowered alike until the least is as it was. */
  private List<String> shifted(List<String> plain) {
    double[] offsets = formula.sizeOffsets();
    if (offsets == null) {
      return plain;
    }
    List<String> costs = step("b", plain.stream().map(dialect::toDouble).toList());
    List<String> sums = Numbers.list(model.k(), at -> costs.get(at) + " + " + literal(offsets[at]));
    List<String> leasts = step("l", List.of(least(sums), least(costs)));
    return sums.stream().map(sum -> sum + " - " + leasts.get(0) + " + " + leasts.get(1)).toList();
  }

  /** The squared distance from the nearest of some points. */
  private String nearest(double[][] others, List<String> point) {
    return least(
        Stream.of(others)
            .map(
                other ->
                    sum(
                        Numbers.list(
                            other.length, at -> square(difference(point.get(at), other[at])))))
            .toList());
  }

  /** It is 0 for a missing cell. */
  private String difference(String coordinate, double from) {
    String difference = coordinate + " - " + literal(from);
    return model.takesPartialRows() ? orZero(difference) : "(" + difference + ")";
  }

  private String least(List<String> values) {
    return combined(values, dialect.least() + "(", ", ");
  }

  private static String coordinate(ExportedModel.Coordinate coordinate, List<String> cells) {
    String coded =
        sum(
            Numbers.list(
                coordinate.cells().length,
                at -> times(coordinate.factors()[at], cells.get(coordinate.cells()[at]))));
    // Not every engine has asinh.
    String value =
        coordinate.isLogged()
            ? "sign(%s) * ln(abs(%1$s) + sqrt(power(%1$s, 2) + 1))".formatted(coded)
            : coded;
    return times(coordinate.scale(), "(" + value + " - " + literal(coordinate.centre()) + ")");
  }

  private String partialFactor(CostFormula.Squares sum, List<String> point) {
    String present = present(Numbers.pick(point, sum.coordinates())) + " + " + sum.others();
    return orZero(
        dialect.toDouble(Integer.toString(sum.coordinates().length + sum.others()))
            + " / NULLIF("
            + present
            + ", 0)");
  }

  private String squares(CostFormula.Squares sum, List<String> point, int cluster) {
    int[] coordinates = sum.coordinates();
    List<String> differences =
        Arrays.stream(coordinates)
            .mapToObj(at -> difference(point.get(at), model.prototypes()[cluster][at]))
            .toList();
    List<String> squared =
        sum.maps().length == 0
            ? differences
            : Stream.of(sum.maps()[cluster]).map(factors -> dot(factors, differences)).toList();
    return dot(sum.factors()[cluster], squared.stream().map(SqlPrinter::square).toList());
  }

  private String mismatch(CostFormula.Mismatches mismatch, List<String> cells, int cluster) {
    List<String> terms = new ArrayList<>(List.of(literal(mismatch.constant())));
    for (ExportedModel.Categorical variable : model.categoricals()) {
      double[] values = variable.values();
      IntFunction<String> isOf =
          at ->
              cells.get(variable.cell())
                  + (Double.isNaN(values[at]) ? " IS NULL" : " = " + literal(values[at]));
      terms.add(
          dialect.toDouble(
              choice("", values.length, isOf, at -> literal(variable.terms()[cluster][at]), "0")));
    }
    return dialect.toDouble(
        "%s(0, %s + %s - %3$s)"
            .formatted(dialect.greatest(), sum(terms), literal(mismatch.rounder())));
  }

  /** What a membership is in proportion to. It is 1 for the nearest cluster. */
  private String share(String cost, String least, String isNearest) {
    String ratio = "ln(" + least + ") - ln(" + cost + ")";
    return switch (formula.link()) {
      case POWER ->
          "CASE WHEN %s = %s THEN 1 WHEN %2$s <= 0 THEN 0 ELSE %s END"
              .formatted(cost, least, exp(ratio, formula.parameter() - 1));
      case SIGNED_POWER ->
          "CASE WHEN %s THEN 1 WHEN %s <= 0 THEN 0 ELSE %s END"
              .formatted(isNearest, least, exp(ratio, formula.parameter() - 1));
      case SOFTMAX -> exp(least + " - " + cost, formula.parameter());
      case HARD -> "CASE WHEN " + isNearest + " THEN 1 ELSE 0 END";
    };
  }

  private String exp(String dividend, double divisor) {
    return "exp(%s(%s, (%s) / %s))"
        .formatted(dialect.greatest(), LEAST_EXPONENT, dividend, literal(divisor));
  }

  private String isOutlier(String nearest, String least, String total) {
    Double cut = formula.trimmingCut();
    if (cut == null) {
      return nearest + " = " + model.k();
    }
    String term =
        switch (formula.link()) {
          case POWER, SIGNED_POWER ->
              least + " * power(" + total + ", " + literal(1 - formula.parameter()) + ")";
          case SOFTMAX -> least + " - " + times(formula.parameter(), "ln(" + total + ")");
          case HARD -> least;
        };
    return term + " > " + literal(cut);
  }

  /** A CASE, on a subject or with none. */
  private static String choice(
      String subject,
      int count,
      IntFunction<String> when,
      IntFunction<String> then,
      String otherwise) {
    String cases =
        String.join(
            "", Numbers.list(count, at -> " WHEN " + when.apply(at) + " THEN " + then.apply(at)));
    return count == 0
        ? otherwise
        : ("CASE " + subject).strip() + cases + " ELSE " + otherwise + " END";
  }

  private static String present(List<String> values) {
    return sum(
        values.stream().map(value -> "CASE WHEN " + value + " IS NULL THEN 0 ELSE 1 END").toList());
  }

  private static String dot(double[] factors, List<String> values) {
    return sum(
        IntStream.range(0, factors.length)
            .filter(at -> Math.abs(factors[at]) >= LEAST_FACTOR)
            .mapToObj(at -> times(factors[at], values.get(at)))
            .toList());
  }

  static String sum(List<String> terms) {
    return terms.isEmpty() ? "0" : combined(terms, "(", " + ");
  }

  /** One operand stands alone, since a call of least needs two. */
  private static String combined(List<String> operands, String opening, String separator) {
    if (operands.size() % SqlDialect.MOST_OPERANDS == 1) {
      String last = operands.get(operands.size() - 1);
      return operands.size() == 1
          ? last
          : opening
              + combined(operands.subList(0, operands.size() - 1), opening, separator)
              + separator
              + last
              + ")";
    }
    return combined(SqlDialect.grouped(operands, opening, separator), opening, separator);
  }

  private static String times(double factor, String value) {
    return factor == 1 ? value : literal(factor) + " * " + value;
  }

  private static String square(String value) {
    return "power(" + value + ", 2)";
  }

  static String orZero(String value) {
    return "coalesce(" + value + ", 0)";
  }

  /** Without an exponent, an engine would take it for a decimal. */
  static String literal(double value) {
    String digits = Double.toString(value + 0.0);
    String number = digits.contains("E") ? digits : digits + "E0";
    return Double.isNaN(value) ? "NULL" : value < 0 ? "(" + number + ")" : number;
  }
}
