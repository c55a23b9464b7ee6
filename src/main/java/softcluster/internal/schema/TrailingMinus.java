package softcluster.internal.schema;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether the trailing minus in a column is a sign, as in a ledger, or marks the least value
 * as "this or less", as a census does.
 */
final class TrailingMinus {
  /** Among fewer amounts, a ledger's only debit may well be the least. */
  private static final int LEAST_OTHERS = 10;

  private static final Pattern CENTS = Pattern.compile("[.,][0-9]{2}\\s*-");

  private boolean hasCents;
  private final List<Numeral> marked = new ArrayList<>();
  private final List<Numeral> others = new ArrayList<>();

  void add(String cell, Numeral numeral) {
    boolean isMarked = cell.strip().endsWith("-");
    (isMarked ? marked : others).add(numeral);
    hasCents |= isMarked && CENTS.matcher(cell).find();
  }

  /** See {@link Notation#floor}. */
  @Nullable Double floor(char mark) {
    boolean mayBeChance = marked.size() == 1 && others.size() < LEAST_OTHERS;
    if (hasCents || mayBeChance || Set.copyOf(marked).size() != 1 || others.isEmpty()) {
      return null;
    }
    double floor = -marked.get(0).value(mark);
    return others.stream().noneMatch(other -> other.value(mark) < floor) ? floor : null;
  }
}
