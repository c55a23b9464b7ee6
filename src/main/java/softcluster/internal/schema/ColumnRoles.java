package softcluster.internal.schema;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.BelowLimit;

/**
 * The roles that a user gave to columns. Lists hold names or patterns.
 *
 * @param variables none for every column that suits the method and has no other role
 * @param categorical columns of numbers that are codes for categories
 * @param by columns that say which group a row is in
 * @param na further marks of a missing cell
 * @param ordinals each as NAMES=low&lt;middle&lt;high
 * @param belowLimit null if cells below a limit are refused
 * @param asFeatures whether the input has been narrowed to the features of an ML stage. Every
 *     column that is not excluded is then a variable, in the order given, and only the excluded
 *     ones are carried
 */
public record ColumnRoles(
    List<String> variables,
    List<String> excluded,
    List<String> categorical,
    List<String> by,
    List<String> na,
    List<String> ordinals,
    @Nullable BelowLimit belowLimit,
    @Nullable String id,
    @Nullable String label,
    @Nullable String weight,
    boolean asFeatures) {
  public static final ColumnRoles NONE =
      new ColumnRoles(
          List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), null, null, null, null,
          false);

  public static ColumnRoles ofFeatures(
      List<String> categorical, @Nullable String label, @Nullable String weight) {
    return new ColumnRoles(
        List.of(),
        List.of(),
        categorical,
        List.of(),
        List.of(),
        List.of(),
        null,
        null,
        label,
        weight,
        true);
  }

  public ColumnRoles without(List<String> more) {
    List<String> all = Stream.concat(excluded.stream(), more.stream()).toList();
    return new ColumnRoles(
        variables, all, categorical, by, na, ordinals, belowLimit, id, label, weight, asFeatures);
  }

  public ColumnRoles withCodes(List<String> marks, List<String> orders, @Nullable BelowLimit rule) {
    return new ColumnRoles(
        variables, excluded, categorical, by, marks, orders, rule, id, label, weight, asFeatures);
  }

  public ColumnRoles groupedBy(List<String> keys) {
    return new ColumnRoles(
        variables,
        excluded,
        categorical,
        keys,
        na,
        ordinals,
        belowLimit,
        id,
        label,
        weight,
        asFeatures);
  }
}
