package softcluster.internal.schema;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether the trailing minus in a column is a sign, as in a ledger, or marks the least value
 * as "this or less", as a census does.
 */
final class TrailingMinus {
  private final Set<Numeral> marked = new HashSet<>();
  private final List<Numeral> others = new ArrayList<>();

  void add(String cell, Numeral numeral) {
    (cell.strip().endsWith("-") ? marked : others).add(numeral);
  }

  /** See {@link Notation#floor}. */
  @Nullable Double floor(char mark) {
    if (marked.size() != 1 || others.isEmpty()) {
      return null;
    }
    double floor = -marked.iterator().next().value(mark);
    return others.stream().noneMatch(other -> other.value(mark) < floor) ? floor : null;
  }
}
