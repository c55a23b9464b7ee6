package softcluster.internal.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.util.Message;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/**
 * One setting: its name, type, range, default and help. The flag, the Spark param, the accessors in
 * Java and Python, the manual's table and the saved form all follow from it.
 *
 * @param <T> the type of its values
 * @param name the Spark param's name
 * @param range the valid values, as words that follow "must be"
 * @param keyword its name in the scikit-learn estimator
 * @param defaultValue null if it is off by default, or if that depends on the method or the data
 * @param choices empty unless the setting is a {@link #choice}
 */
public record Setting<T>(
    String name,
    Class<T> type,
    String range,
    Predicate<T> isValid,
    String help,
    String flag,
    String keyword,
    @Nullable T defaultValue,
    List<String> choices,
    Optional<Message> requirement)
    implements Message.Named {
  /**
   * The longest range, such as 1..181, that is expanded to a list. It equals the limit on a table's
   * columns.
   */
  private static final int MOST_STEPS = 100_000;

  /**
   * Declares a setting without a default. Its flag has its words with hyphens, and its keyword with
   * underscores.
   */
  public Setting(String name, Class<T> type, String range, Predicate<T> isValid, String help) {
    this(
        name,
        type,
        range,
        isValid,
        help,
        flagOf(name),
        words(name, "_"),
        null,
        List.of(),
        Optional.empty());
  }

  private static String flagOf(String name) {
    return name.length() == 1 ? "-" + name : "--" + words(name, "-");
  }

  private static String words(String name, String separator) {
    return name.replaceAll("([A-Z])", separator + "$1").toLowerCase(Locale.ROOT);
  }

  public static Setting<Double> number(
      String name, String range, DoublePredicate isValid, String help) {
    return new Setting<>(
        name, Double.class, range, value -> Double.isFinite(value) && isValid.test(value), help);
  }

  public static Setting<Double> positive(String name, String help) {
    return number(
        name, "a number from 1e-100 to 1e200", value -> value >= 1e-100 && value <= 1e200, help);
  }

  public static Setting<Double> fuzzifier(String name, String help) {
    return number(name, "a finite number above 1", value -> value > 1, help);
  }

  public static Setting<Double> share(String name, String help) {
    return number(name, "a number from 0 to 1", value -> value >= 0 && value <= 1, help);
  }

  public static Setting<Integer> whole(String name, int least, int most, String help) {
    String range = "a whole number from " + least + " to " + Words.count(most);
    return new Setting<>(
        name, Integer.class, range, value -> value >= least && value <= most, help);
  }

  public static Setting<Boolean> toggle(String name, boolean defaultValue, String help) {
    return new Setting<>(name, Boolean.class, "true or false", value -> true, help)
        .orElse(defaultValue);
  }

  /** The first choice is the default. */
  public static Setting<String> choice(String name, List<String> choices, String help) {
    String range = "one of " + String.join(", ", choices);
    return new Setting<>(name, String.class, range, choices::contains, help)
        .with(flagOf(name), choices.get(0), choices, Optional.empty());
  }

  public static Setting<String> text(String name, String range, String help) {
    return new Setting<>(name, String.class, range, value -> true, help);
  }

  public static Setting<double[]> positives(String name, String help) {
    DoublePredicate isPositive = value -> value > 0 && Double.isFinite(value);
    Predicate<double[]> isValid =
        list -> list.length > 0 && Arrays.stream(list).allMatch(isPositive);
    return new Setting<>(name, double[].class, "a list of numbers above 0", isValid, help);
  }

  public static Setting<double[]> rising(String name, String help) {
    String range = "two or more rising numbers, or a range such as 1..181";
    return new Setting<>(name, double[].class, range, Setting::rises, help);
  }

  private static boolean rises(double[] list) {
    IntPredicate isStep = at -> list[at] > list[at - 1] && Double.isFinite(list[at] - list[0]);
    return list.length >= 2 && IntStream.range(1, list.length).allMatch(isStep);
  }

  /** The same setting with this default. */
  public Setting<T> orElse(Object value) {
    return with(flag, check(value), choices, requirement);
  }

  /** The same setting with a flag that does not follow from its name. */
  public Setting<T> flagged(String other) {
    return with(other, defaultValue, choices, requirement);
  }

  /** The same setting with a keyword that does not follow from its name. */
  public Setting<T> keyworded(String other) {
    return new Setting<>(
        name, type, range, isValid, help, flag, other, defaultValue, choices, requirement);
  }

  /**
   * The same setting, with a description of the other choices that it needs in order to have any
   * effect. It is shown when the setting is refused as unused.
   */
  public Setting<T> requiring(Object... parts) {
    return with(flag, defaultValue, choices, Optional.of(Message.of(parts)));
  }

  private Setting<T> with(
      String flag, @Nullable T fallback, List<String> choices, Optional<Message> needs) {
    return new Setting<>(name, type, range, isValid, help, flag, keyword, fallback, choices, needs);
  }

  @Override
  public Message label() {
    return new Message(flag, name, keyword);
  }

  /** The setting with a value, as each front end's user would write it. */
  public Message setTo(Object value) {
    String literal = value instanceof String ? "\"" + value + "\"" : show(value);
    String inPython = value instanceof Boolean truth ? (truth ? "True" : "False") : literal;
    return new Message(flag + " " + show(value), name + "=" + literal, keyword + "=" + inPython);
  }

  /** A setting is declared once. Comparing all its components would slow the start of a command. */
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  /** The value, if it is in range. */
  public T check(Object value) {
    if (!type.isInstance(value) || !isValid.test(type.cast(value))) {
      throw refuse(value);
    }
    return type.cast(value);
  }

  /** Reads a value as it is typed on a command line. */
  public T parse(String text) {
    try {
      return check(read(text.strip()));
    } catch (NumberFormatException e) {
      throw refuse(text);
    }
  }

  private Object read(String text) {
    if (type == Double.class) {
      return Double.valueOf(text);
    }
    if (type == Integer.class) {
      return Integer.valueOf(text);
    }
    if (type == Long.class) {
      return Long.valueOf(text);
    }
    if (type == Boolean.class && List.of("true", "false").contains(text)) {
      return Boolean.valueOf(text);
    }
    if (type == double[].class && text.contains("..")) {
      return steps(text.split("\\.\\.", 2));
    }
    Stream<String> items = Stream.of(text.split(",", -1));
    if (type == String[].class) {
      return items.toArray(String[]::new);
    }
    if (type == double[].class) {
      return items.mapToDouble(Double::parseDouble).toArray();
    }
    return type == int[].class
        ? items.map(String::strip).mapToInt(Integer::parseInt).toArray()
        : text;
  }

  /**
   * Expands a range in steps of 1, always including its last value. A range of more than {@link
   * #MOST_STEPS} steps gives only its two ends.
   */
  private static double[] steps(String[] ends) {
    double first = Double.parseDouble(ends[0]);
    double last = Double.parseDouble(ends[1]);
    int steps = last > first && last - first <= MOST_STEPS ? (int) Math.ceil(last - first) : 1;
    return Numbers.vector(steps + 1, at -> at < steps ? first + at : last);
  }

  private SettingException refuse(Object value) {
    String shown =
        value instanceof String text ? Words.quote(text) : Words.printable(show(value), 60);
    return new SettingException(this, " must be " + range + ", but is " + shown + ".");
  }

  /** A value as a person would type it. */
  public static String show(Object value) {
    if (value instanceof Double number) {
      return Words.number(number);
    }
    if (value instanceof String[] names) {
      return String.join(",", names);
    }
    String text = Arrays.deepToString(new Object[] {value});
    return text.substring(1, text.length() - 1);
  }
}
