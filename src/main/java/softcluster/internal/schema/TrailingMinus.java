package softcluster.internal.schema;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether the trailing minus in a column is a sign, as in a ledger, or marks the least value
 * as "this or less", as a census does.
 */
final class TrailingMinus {
  private final List<Numeral> marked = new ArrayList<>();
  private final List<Numeral> others = new ArrayList<>();

  void add(String cell, Numeral numeral) {
    (cell.strip().endsWith("-") ? marked : others).add(numeral);
  }

  /** See {@link Notation#floor}. */
  @Nullable Double floor(char mark) {
    // A ledger may well have one small debit, while a floor stands in several rows.
    if (marked.size() < 2 || Set.copyOf(marked).size() > 1 || others.isEmpty()) {
      return null;
    }
    double floor = -marked.get(0).value(mark);
    return others.stream().noneMatch(other -> other.value(mark) < floor) ? floor : null;
  }
}
