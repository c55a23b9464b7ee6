package softcluster.internal.method.encoding;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.io.FilenameUtils;
import softcluster.internal.data.Layout;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Names;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/**
 * The variables that a setting names, by their names or by patterns.
 *
 * @param areCategories whether they must be categories, or else numbers
 */
public record NamedVariables(Setting<String[]> setting, List<String> names, boolean areCategories) {
  public static NamedVariables of(
      Setting<String[]> setting, Settings given, boolean areCategories) {
    return new NamedVariables(
        setting, List.of(given.given(setting).orElse(new String[0])), areCategories);
  }

  /** The value of a setting that names these columns. A comma would part a name in two. */
  public static String[] naming(List<String> columns) {
    return columns.stream().map(name -> name.replace(',', '?')).toArray(String[]::new);
  }

  /** That value as a user would type it after a flag. */
  public static String forShell(List<String> columns) {
    return Words.forShell(Words.printable(Setting.show(naming(columns)), 500));
  }

  public int[] in(Layout layout) {
    return names.stream()
        .flatMapToInt(name -> matching(name, layout))
        .distinct()
        .sorted()
        .toArray();
  }

  private IntStream matching(String name, Layout layout) {
    List<String> all = layout.columns();
    IntPredicate suits = at -> layout.isCategorical(at) == areCategories;
    IntPredicate matches =
        at -> FilenameUtils.wildcardMatch(Names.fold(all.get(at)), Names.fold(name));
    int[] exact = Names.find(name, all).stream().toArray();
    int[] found =
        Arrays.stream(exact.length > 0 ? exact : Numbers.where(all.size(), matches))
            .filter(suits)
            .toArray();
    if (found.length == 0) {
      throw new SettingException(
          setting,
          " names " + Words.quote(name) + ", which is not among the variables that are ",
          areCategories ? "categories. " : "numbers. ",
          Words.didYouMean(name, Numbers.pick(all, Numbers.where(all.size(), suits))));
    }
    return Arrays.stream(found);
  }
}
