package softcluster.internal.method;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import softcluster.internal.util.NumberLiteral;
import softcluster.internal.util.Warning;
import softcluster.internal.util.Words;

/**
 * How one group of rows fared. The components are keys in summary.json.
 *
 * @param rows skipped ones too
 * @param message why the group has no model
 * @param k null if it has none, like all that follows
 * @param method null unless auto chose it
 */
public record GroupResult(
    List<String> key,
    long rows,
    String status,
    @Nullable String message,
    @Nullable Integer k,
    @Nullable String method,
    @Nullable Long skippedRows,
    @Nullable Double objective,
    @Nullable Integer iterations,
    @Nullable Boolean converged,
    long @Nullable [] sizes,
    double @Nullable [] fuzzySizes,
    @Nullable Double silhouette,
    @Nullable Double adjustedRand,
    List<Warning.Text> warnings)
    implements Serializable {
  public static final String OK = "ok";

  /** Keys that are numbers come first, in their order. */
  public static final Comparator<List<String>> KEY_ORDER =
      (left, right) ->
          Arrays.compare(
              left.toArray(String[]::new),
              right.toArray(String[]::new),
              Comparator.comparingDouble(NumberLiteral::parse)
                  .thenComparing(Comparator.naturalOrder()));

  public static GroupResult failed(List<String> key, long rows, String message) {
    return new GroupResult(
        key, rows, "failed", message, null, null, null, null, null, null, null, null, null, null,
        List.of());
  }

  /** Rows that a model has only scored. */
  public static GroupResult scored(
      List<String> key,
      long rows,
      long skipped,
      double objective,
      long[] sizes,
      double[] fuzzySizes) {
    return new GroupResult(
        key,
        rows,
        OK,
        null,
        sizes.length,
        null,
        skipped,
        objective,
        null,
        null,
        sizes,
        fuzzySizes,
        null,
        null,
        List.of());
  }

  public boolean isOk() {
    return status.equals(OK);
  }

  /** Why it failed, or else its warnings. */
  public String remarks() {
    return message != null
        ? message
        : String.join(" ", warnings.stream().map(Warning.Text::message).toList());
  }

  /** At most so many of the groups, those with the most rows, in the order of their keys. */
  public static List<GroupResult> largest(List<GroupResult> groups, int most) {
    return groups.stream()
        .sorted(Comparator.comparingLong(group -> -group.rows))
        .limit(most)
        .sorted(Comparator.comparing(GroupResult::key, KEY_ORDER))
        .toList();
  }

  /** How a sentence speaks of a group. */
  public static String show(List<String> key) {
    return String.join(" / ", key.stream().map(Words::quote).toList());
  }
}
