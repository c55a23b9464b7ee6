package softcluster.internal.util;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;

/** Matches the names that a user types to those of the columns. */
public final class Names {
  private Names() {}

  /**
   * The index of the name. An exact match wins; failing that, case, surrounding spaces and Unicode
   * normalisation are ignored.
   *
   * @throws SettingException if several names match
   */
  public static OptionalInt find(String typed, List<String> names) {
    int[] found = Numbers.where(names.size(), at -> names.get(at).equals(typed));
    if (found.length == 0) {
      String wanted = fold(typed);
      found = Numbers.where(names.size(), at -> fold(names.get(at)).equals(wanted));
    }
    if (found.length > 1) {
      throw new SettingException(
          Words.quote(typed)
              + " could mean any of the columns "
              + Words.list(Numbers.pick(names, found))
              + ". Spell it exactly, or rename one.");
    }
    return Arrays.stream(found).findFirst();
  }

  public static String fold(String name) {
    return Normalizer.normalize(name.strip(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  /**
   * Makes a name unique, ignoring case, by adding a numbered suffix if needed, and adds it to
   * {@code taken}.
   */
  public static String claim(String name, IntFunction<String> suffix, Set<String> taken) {
    String free = name;
    for (int attempt = 2; !taken.add(fold(free)); attempt++) {
      free = name + suffix.apply(attempt);
    }
    return free;
  }
}
