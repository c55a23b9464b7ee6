package softcluster.internal.export;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What differs between the engines. Above all that is how a query names a value for later use: an
 * optimiser that pasted it in at each use would make the query grow by a power of its steps.
 */
enum SqlDialect {
  DUCKDB("DOUBLE", "VARCHAR") {
    /** Each step is one column of structs, which the result leaves out. */
    @Override
    String query(String table, List<Step> steps, Step results) {
      String from = table;
      for (Step step : steps) {
        from =
            "(SELECT *, struct_pack(%s) AS %s\nFROM %s AS t)"
                .formatted(step.list("%2$s := %1$s"), step.name(), from);
      }
      String spent = steps.stream().map(Step::name).collect(Collectors.joining(", "));
      return "SELECT * EXCLUDE (%s),%s\nFROM %s AS t".formatted(spent, results.list(), from);
    }
  },
  POSTGRES("DOUBLE PRECISION", "TEXT") {
    @Override
    String query(String table, List<Step> steps, Step results) {
      return joined(
          table,
          steps,
          results,
          step ->
              "CROSS JOIN LATERAL (SELECT%s\n  OFFSET 0) AS %s"
                  .formatted(step.list(), step.name()));
    }

    /** What a backslash means in a plain literal depends on a setting of the server. */
    @Override
    String text(String text) {
      return text.contains("\\") ? "E" + super.text(text.replace("\\", "\\\\")) : super.text(text);
    }
  },
  SPARK("DOUBLE", "STRING") {
    @Override
    String query(String table, List<Step> steps, Step results) {
      return joined(
          table,
          steps,
          results,
          step -> "LATERAL VIEW inline(array(struct(%s))) %s".formatted(step.list(), step.name()));
    }

    /** Spark puts the value of a variable in place of ${name}, even inside quotes. */
    @Override
    String text(String text) {
      return "'" + text.replace("\\", "\\\\").replace("'", "\\'").replace("${", "\\044{") + "'";
    }

    @Override
    String identifier(String name) {
      return "`" + name.replace("`", "``") + "`";
    }

    @Override
    String qualified(List<String> names) {
      String quoted = super.qualified(names);
      return quoted.contains("${") ? "IDENTIFIER(" + text(quoted) + ")" : quoted;
    }

    @Override
    String element(String array, int element) {
      return array + "[" + element + "]";
    }
  },
  SQLITE("REAL", "TEXT") {
    /**
     * It has no LATERAL, but json_each may take a subquery on the row, which gives the results as
     * an array.
     */
    @Override
    String query(String table, List<Step> steps, Step results) {
      var with = new StringJoiner(",\n", "WITH ", "\n");
      String from = "";
      Set<String> held = new LinkedHashSet<>();
      for (int at = 0; at < steps.size(); at++) {
        Step step = steps.get(at);
        // A subquery has at most 2,000 columns, so it passes on only those that are still needed.
        Set<String> needed =
            references(Stream.concat(steps.stream().skip(at + 1L), Stream.of(results)));
        held.retainAll(needed);
        String passed = held.stream().map(name -> " s." + name + ",").collect(Collectors.joining());
        with.add(
            "%s AS (SELECT%s%s%s LIMIT -1 OFFSET 0)"
                .formatted(step.name(), passed, step.list(), from));
        from = "\n  FROM " + step.name() + " AS s";
        held.addAll(step.values().keySet());
      }
      Map<String, String> unpacked = new LinkedHashMap<>();
      for (String name : results.values().keySet()) {
        int at = unpacked.size();
        unpacked.put(
            name,
            "json_extract(r.value, '$[%s][%s]')".formatted(at / MOST_OPERANDS, at % MOST_OPERANDS));
      }
      String packed =
          String.join(
              ",\n  ", grouped(List.copyOf(results.values().values()), "json_array(", ",\n  "));
      return "SELECT t.*,%s\nFROM %s AS t, json_each((%sSELECT json_array(json_array(\n  %s))%s)) AS r"
          .formatted(new Step("", unpacked).list(), table, with, packed, from);
    }

    private Set<String> references(Stream<Step> steps) {
      Pattern reference = Pattern.compile("\\bs\\.(\\w+)");
      return steps
          .flatMap(step -> step.values().values().stream())
          .flatMap(value -> reference.matcher(value).results())
          .map(found -> found.group(1))
          .collect(Collectors.toSet());
    }

    @Override
    String reference(String step, String name) {
      return "s." + name;
    }

    /** It has no NaN, and would cast an empty text to 0. */
    @Override
    String number(String cell) {
      return toDouble("NULLIF(" + cell + ", '')");
    }

    @Override
    String element(String array, int element) {
      return "json_extract(" + array + ", '$[" + element + "]')";
    }

    @Override
    String least() {
      return "min";
    }

    @Override
    String greatest() {
      return "max";
    }
  };

  /** Engines limit the arguments of a call, and the depth of a sum. */
  static final int MOST_OPERANDS = 50;

  private final String doubleType;
  private final String textType;

  /** Expressions by their names. They may refer to those of earlier steps. */
  record Step(String name, Map<String, String> values) {
    String list() {
      return list("%s AS %s");
    }

    /** The form takes an expression and its name. */
    String list(String form) {
      return values.entrySet().stream()
          .map(value -> "\n  " + form.formatted(value.getValue(), value.getKey()))
          .collect(Collectors.joining(","));
    }
  }

  SqlDialect(String doubleType, String textType) {
    this.doubleType = doubleType;
    this.textType = textType;
  }

  /** The table's columns and the results. The first step knows the table as t. */
  abstract String query(String table, List<Step> steps, Step results);

  static String joined(String table, List<Step> steps, Step results, Function<Step, String> join) {
    return "SELECT t.*,%s\nFROM %s AS t\n%s"
        .formatted(
            results.list(), table, steps.stream().map(join).collect(Collectors.joining("\n")));
  }

  /** The operands in groups of a size that every engine takes, each in brackets. */
  static List<String> grouped(List<String> operands, String opening, String separator) {
    return IntStream.iterate(0, first -> first < operands.size(), first -> first + MOST_OPERANDS)
        .mapToObj(
            first -> operands.subList(first, Math.min(operands.size(), first + MOST_OPERANDS)))
        .map(some -> opening + String.join(separator, some) + ")")
        .toList();
  }

  String reference(String step, String name) {
    return step + "." + name;
  }

  String identifier(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  String qualified(List<String> names) {
    return names.stream().map(this::identifier).collect(Collectors.joining("."));
  }

  String text(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  /** {@code element} counts from 0. */
  String element(String array, int element) {
    return array + "[" + (element + 1) + "]";
  }

  /** A cell as a double, with NULL for NaN. */
  String number(String cell) {
    return "NULLIF(" + toDouble(cell) + ", " + toDouble("'NaN'") + ")";
  }

  String toDouble(String value) {
    return "CAST(" + value + " AS " + doubleType + ")";
  }

  String toText(String value) {
    return "CAST(" + value + " AS " + textType + ")";
  }

  String least() {
    return "least";
  }

  String greatest() {
    return "greatest";
  }
}
