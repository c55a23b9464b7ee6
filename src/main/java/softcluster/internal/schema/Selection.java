package softcluster.internal.schema;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import softcluster.internal.data.InputSchema;
import softcluster.internal.data.Layout;

/**
 * Which fields of a table play which role.
 *
 * @param origins for each column of the layout, where its cells come from
 * @param weight the field of row weights, or {@link #NONE}
 * @param label the field of known classes, or {@link #NONE}
 * @param keys the columns that say which group a row is in; none if there are no groups
 * @param carried the fields that go to the output untouched
 * @param keepsSparse whether sparse vectors stay sparse, where the rows have at least 256 columns
 * @param input how cells are read, which a model keeps
 */
public record Selection(
    Layout layout,
    Origin[] origins,
    int weight,
    int label,
    Origin[] keys,
    int[] carried,
    boolean keepsSparse,
    InputSchema input)
    implements Serializable {
  public static final int NONE = -1;

  /** Variables, and no other role than these. */
  public static Selection of(Layout layout, Origin[] origins, int label, int[] carried) {
    return new Selection(
        layout, origins, NONE, label, new Origin[0], carried, false, InputSchema.NONE);
  }

  /** How a cell becomes a number. */
  public enum Reading {
    NUMBER,
    /**
     * The outer corner of a fuzzy number, given as a spread: its distance from the adjacent inner
     * corner.
     */
    SPREAD,
    /** An ordered answer, coded from 1. */
    ANSWER,
    /** A category, where cells that spell the same number are the same. */
    CATEGORY,
    /** A category that is compared as text. */
    TEXT
  }

  /** {@code element} is the place within the field, or {@link Column#SCALAR}. */
  public record Origin(int field, int element, Reading reading) implements Serializable {}

  /** The fields that hold the variables, in the order of their first use. */
  public int[] variableFields() {
    return Arrays.stream(origins).mapToInt(Origin::field).distinct().toArray();
  }

  /** Whether the variables are the first elements of one vector, in their order. */
  public boolean isOneVector() {
    return IntStream.range(0, origins.length)
        .allMatch(
            column ->
                origins[column].field() == origins[0].field()
                    && origins[column].element() == column);
  }
}
