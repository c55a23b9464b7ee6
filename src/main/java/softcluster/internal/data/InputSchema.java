package softcluster.internal.data;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a fit learnt or was told about its input beyond the variables' names, so that new rows are
 * read in the same way.
 *
 * @param lengths by field, the length of its vectors or arrays
 * @param textColumns the categorical columns whose cells are compared as text, even where they look
 *     like numbers
 * @param na further marks of a missing cell
 * @param ordinals by column, its answers from the lowest to the highest
 * @param categories by column, those that the fit saw; empty until it has
 * @param isZeroBased whether the input was LIBSVM whose indices count from 0
 * @param spatial the weight of the neighbours of an image's pixels; null if they had none
 * @param belowLimit null if cells below a limit are refused
 * @param notations by field, for those that are not plain; null if all are
 */
public record InputSchema(
    Map<String, Integer> lengths,
    List<String> textColumns,
    List<String> na,
    Map<String, List<String>> ordinals,
    Map<String, List<Category>> categories,
    boolean isZeroBased,
    @Nullable Double spatial,
    @Nullable BelowLimit belowLimit,
    @Nullable Map<String, Notation> notations)
    implements Serializable {
  /** The schema of an input of scalar numbers, and of every model of format version 1. */
  public static final InputSchema NONE =
      new InputSchema(Map.of(), List.of(), List.of(), Map.of(), Map.of(), false, null, null, null);

  public InputSchema withCategories(Map<String, List<Category>> seen) {
    return new InputSchema(
        lengths, textColumns, na, ordinals, seen, isZeroBased, spatial, belowLimit, notations);
  }

  public InputSchema withoutTextColumns() {
    return new InputSchema(
        lengths, List.of(), na, ordinals, categories, isZeroBased, spatial, belowLimit, notations);
  }

  public Notation notation(String field) {
    return notations == null ? Notation.PLAIN : notations.getOrDefault(field, Notation.PLAIN);
  }
}
