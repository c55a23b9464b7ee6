package softcluster.internal.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Which fields of a table play which role.
 *
 * @param fields for each column of the layout, the field that holds it
 * @param elements for each column, its place in that field, or {@link Records#SCALAR}
 * @param weight the field of row weights, or {@link #NONE}
 * @param label the field of known classes, or {@link #NONE}
 * @param carried the fields that go to the output untouched
 */
public record Selection(
    Layout layout, int[] fields, int[] elements, int weight, int label, int[] carried)
    implements Serializable {
  public static final int NONE = -1;

  /** The records as checked blocks. */
  public Iterator<Block> pack(Records records, Missing missing) {
    return new Packer(
        new RowReader() {
          @Override
          public boolean read(RowBuffer row) {
            if (!records.next()) {
              return false;
            }
            fill(row, records);
            return true;
          }

          @Override
          public @Nullable String place() {
            return records.place();
          }

          @Override
          public void close() {
            records.close();
          }
        },
        layout,
        missing);
  }

  private void fill(RowBuffer row, Records records) {
    for (int column = 0; column < fields.length; column++) {
      row.values[column] = records.number(fields[column], elements[column]);
    }
    row.weight = weight == NONE ? 1 : records.number(weight, Records.SCALAR);
    String known = label == NONE ? "" : Objects.toString(records.value(label), "");
    row.label = known.isEmpty() ? null : known;
    if (carried.length > 0) {
      row.carried = new Object[carried.length];
      Arrays.setAll(row.carried, at -> records.value(carried[at]));
    }
  }
}
