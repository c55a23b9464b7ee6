package softcluster.internal.data;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What the marks around a column's numbers mean, where only the whole column can show it. A model
 * keeps this, because a few new rows may not.
 *
 * @param multiplies whether K, M and B stand for thousands, millions and billions
 * @param floor the least value, whose trailing minus means "or less"; null if such a minus is a
 *     sign
 * @param unit that after the numbers, such as kg; null if they have none
 */
public record Notation(boolean multiplies, @Nullable Double floor, @Nullable String unit)
    implements Serializable {
  public static final Notation PLAIN = new Notation(false, null, null);
}
