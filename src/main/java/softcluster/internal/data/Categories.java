package softcluster.internal.data;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import softcluster.internal.util.SeededHash;
import softcluster.internal.util.Words;

/**
 * Encodes a category as a double, its key, so that blocks can hold it and rows can be read without
 * a dictionary. A category written as a plain number has that number as its key, whatever the input
 * format; any other has a hash of its text.
 */
public final class Categories {
  private static final Pattern PLAIN_NUMBER =
      Pattern.compile("-?(0|[1-9][0-9]{0,14})(\\.[0-9]{1,9})?");

  /** Hashed keys lie between this and twice this, far above any plain number. */
  private static final double FIRST_HASH = 0x1p200;

  /** An empty cell, which is a category of its own. */
  public static final double EMPTY = FIRST_HASH;

  private Categories() {}

  public static double key(double number) {
    return Double.isNaN(number) ? EMPTY : number + 0.0;
  }

  /** The key of a cell in a column of numbers, where 1 and 1.0 are one category. */
  public static double key(@Nullable Object cell) {
    if (cell instanceof Number number && fitsDouble(number)) {
      return key(number.doubleValue());
    }
    String text = name(cell);
    if (text.isEmpty()) {
      return EMPTY;
    }
    return text.charAt(0) <= '9' && PLAIN_NUMBER.matcher(text).matches()
        ? key(Double.parseDouble(text))
        : hash(text);
  }

  /** Whether a double tells this number from its neighbours, as it does not for long ids. */
  private static boolean fitsDouble(Number number) {
    if (number instanceof BigDecimal exact
        && BigDecimal.valueOf(exact.doubleValue()).compareTo(exact) != 0) {
      return false;
    }
    return number instanceof Double
        || number instanceof Float
        || Math.abs(number.doubleValue()) < 0x1p53;
  }

  public static String name(@Nullable Object cell) {
    return cell instanceof BigDecimal exact
        ? exact.stripTrailingZeros().toPlainString()
        : Objects.toString(cell, "").strip();
  }

  /** The key under which a model of format version 1 or 2 knows a long number or a time. */
  public static double formerKey(@Nullable Object cell) {
    return cell instanceof Number number
        ? key(number.doubleValue())
        : cell instanceof Instant time ? key(java.sql.Timestamp.from(time)) : Double.NaN;
  }

  /**
   * The key of a cell in a column of text, where 250.1 and 250.10 differ. Only the shortest
   * spelling of a number stands for that number.
   */
  public static double keyAsText(@Nullable Object cell) {
    double key = key(cell);
    return !isText(key) && cell instanceof String text && !Words.number(key).equals(text.strip())
        ? hash(text.strip())
        : key;
  }

  private static double hash(String text) {
    long hash = 0;
    for (int at = 0; at < text.length(); at++) {
      hash = SeededHash.hash(hash, text.charAt(at));
    }
    return FIRST_HASH * (1 + SeededHash.uniform(hash, 0));
  }

  /** For each column, the keys of its known categories; none for a column that has none. */
  public static List<Set<Double>> keys(List<String> columns, Map<String, List<Category>> known) {
    return columns.stream().map(column -> keys(known.getOrDefault(column, List.of()))).toList();
  }

  private static Set<Double> keys(List<Category> categories) {
    return categories.isEmpty()
        ? Set.of()
        : categories.stream().map(Category::key).collect(Collectors.toSet());
  }

  /** Whether the key is a hash, so that the category's name must be stored with it. */
  public static boolean isText(double key) {
    return key >= FIRST_HASH;
  }
}
