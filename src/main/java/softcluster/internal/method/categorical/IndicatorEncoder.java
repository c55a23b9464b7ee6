package softcluster.internal.method.categorical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import softcluster.internal.data.Category;
import softcluster.internal.data.Layout;
import softcluster.internal.method.Points;
import softcluster.internal.method.encoding.CategoryCounts;
import softcluster.internal.method.encoding.Encoder;
import softcluster.internal.method.encoding.NamedVariables;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.DataException;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/**
 * Encodes each category as a column of 0 and 1, and leaves out identifier columns and ignored ones.
 *
 * @param allowsCategories false for a method for numbers, which must ignore all of them
 */
public record IndicatorEncoder(Layout.Kind takes, NamedVariables ignored, boolean allowsCategories)
    implements Encoder {
  private static final int MOST_IN_ALL = 10_000;

  public IndicatorEncoder(Layout.Kind takes) {
    this(takes, NamedVariables.of(Settings.IGNORE, Settings.NONE, true), true);
  }

  @Override
  public boolean takesLogarithms() {
    return takes == Layout.Kind.MIXED;
  }

  @Override
  public Learnt learn(Points input, CategoryCounts counts) {
    Layout layout = input.scaler().layout();

    List<List<Category>> categories = new ArrayList<>();
    List<String> identifiers = counts.identifiers();
    int[] unused = ignored.in(layout);
    for (int column = 0; column < layout.columns().size(); column++) {
      CategoryCounts.Seen seen = counts.column(column);
      boolean isUsed =
          layout.isCategorical(column)
              && !seen.isIdentifier()
              && Arrays.binarySearch(unused, column) < 0;
      if (isUsed && !allowsCategories) {
        throw new SettingException(
            "Column "
                + Words.quote(layout.columns().get(column))
                + " has categories, and this method takes numbers. Name it in ",
            Settings.IGNORE,
            " too.");
      }
      if (isUsed && seen.isOverfull()) {
        throw new DataException(
            "Column "
                + Words.quote(layout.columns().get(column))
                + " has more than "
                + Words.count(CategoryCounts.MOST_PER_COLUMN)
                + " categories, which is the limit. Merge the rare ones, or leave it out ",
            JobSettings.BY_EXCLUDING,
            ".");
      }
      categories.add(isUsed ? seen.categories() : List.of());
    }
    int total = categories.stream().mapToInt(List::size).sum();
    if (total > MOST_IN_ALL) {
      throw new DataException(
          "The columns have "
              + Words.count(total)
              + " categories in all, and the limit is "
              + Words.count(MOST_IN_ALL)
              + ". Leave some out ",
          JobSettings.BY_EXCLUDING,
          ".");
    }
    if (identifiers.size() == layout.columns().size()) {
      throw new DataException(
          "Every column has a different value in nearly every row ("
              + Words.list(identifiers)
              + "), so none can be taken as categories.");
    }
    return new Learnt(
        new Indicators(layout, categories),
        null,
        identifiers.isEmpty() ? List.of() : List.of(CategoryCounts.leftOut(identifiers)));
  }
}
