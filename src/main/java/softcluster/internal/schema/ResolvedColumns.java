package softcluster.internal.schema;

import java.util.List;
import softcluster.internal.data.InputSchema;
import softcluster.internal.data.Layout;
import softcluster.internal.util.Warning;

/**
 * The role of every field of an input.
 *
 * @param hasId whether the first carried field names the rows
 * @param by the names of the columns that say which group a row is in
 * @param unused the fields that have no role, each with the reason
 * @param leavesText whether a column of text is among them
 */
public record ResolvedColumns(
    Selection selection,
    boolean hasId,
    List<String> by,
    List<String> unused,
    boolean leavesText,
    List<Warning> warnings) {
  public Layout layout() {
    return selection.layout();
  }

  /** What a model keeps, to read new rows in the same way. */
  public InputSchema input() {
    return selection.input();
  }

  /**
   * Reads the rows as the release of format version 1 did, so that they have the checksums that its
   * checkpoints hold. It compared no category as text, and kept a vector sparse only if it held all
   * the variables.
   */
  public ResolvedColumns asInFormatVersion1() {
    Selection.Origin[] origins = selection.origins().clone();
    for (int at = 0; at < origins.length; at++) {
      Selection.Origin old = origins[at];
      if (old.reading() == Selection.Reading.TEXT) {
        origins[at] = new Selection.Origin(old.field(), old.element(), Selection.Reading.CATEGORY);
      }
    }
    var earlier =
        new Selection(
            layout(),
            origins,
            selection.weight(),
            selection.label(),
            selection.keys(),
            selection.carried(),
            selection.isOneVector(),
            input().withoutTextColumns());
    return new ResolvedColumns(earlier, hasId, by, unused, leavesText, warnings);
  }
}
