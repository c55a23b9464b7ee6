package softcluster.internal.schema;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import softcluster.internal.data.InputSchema;
import softcluster.internal.data.Layout;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Words;

/**
 * Finds a model's columns among the features of an ML stage: by name if they match, and else by
 * position.
 */
record FeatureMatcher(ColumnFinder finder, List<Column> all, Set<Column> excluded) {
  List<Column> match(Layout layout, InputSchema fitted) {
    List<String> names = Column.names(all);
    if (names.equals(layout.columns())) {
      return all;
    }
    // Generated names such as features_0 also match any longer vector. So a match by name that uses
    // only part of a vector is accepted only if the vectors have the lengths that they had in the
    // fit.
    Optional<List<Column>> byName =
        finder
            .tryLayout(layout)
            .filter(found -> Collections.disjoint(excluded, found))
            .filter(found -> finder.lengths(found).equals(fitted.lengths()) || coversAll(found));
    if (byName.isPresent()) {
      return byName.get();
    }
    if (all.size() != layout.columns().size()) {
      String expected = Words.count(layout.columns().size(), "feature");
      throw new DataException(
          "The model was fitted on " + expected + ", but the data has " + all.size() + ".");
    }
    Set<String> known = Set.copyOf(layout.columns());
    for (int at = 0; at < all.size(); at++) {
      // Scalar columns are trusted to be in the order that the user listed. Only a vector's
      // metadata can contradict the model.
      if (all.get(at).element() != Column.SCALAR
          && known.contains(names.get(at))
          && !names.get(at).equals(layout.columns().get(at))) {
        throw new DataException(
            String.format(
                "The model was fitted on %s, but the vector's metadata says that it holds %s."
                    + " Assemble it from the model's columns.",
                Words.list(layout.columns()), Words.list(names)));
      }
    }
    return all;
  }

  private boolean coversAll(List<Column> found) {
    Stream<List<Integer>> places = found.stream().map(one -> List.of(one.field(), one.element()));
    return places.distinct().count() == all.size();
  }
}
