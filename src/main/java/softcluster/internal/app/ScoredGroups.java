package softcluster.internal.app;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import softcluster.internal.fit.GroupedModel;
import softcluster.internal.index.ScoredTile;
import softcluster.internal.method.GroupResult;
import softcluster.internal.method.Scores;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Warning;
import softcluster.internal.util.Words;

/**
 * What {@link GroupScoring} sums: each group's figures, the keys without a model, and the parts.
 */
final class ScoredGroups implements Serializable {
  private static final int MOST_EXAMPLES = 5;

  private final HashMap<List<String>, Sums> groups = new HashMap<>();
  private final ArrayList<String> parts = new ArrayList<>();
  private final ArrayList<List<String>> unseenKeys = new ArrayList<>();
  private long unseenRows;

  private static final class Sums implements Serializable {
    final long[] sizes;
    final double[] fuzzySizes;
    long rows;
    long skipped;
    double rowTerms;
    double weight;

    Sums(int k) {
      sizes = new long[k];
      fuzzySizes = new double[k];
    }

    Sums add(Sums later) {
      Arrays.setAll(sizes, cluster -> sizes[cluster] + later.sizes[cluster]);
      Numbers.addTo(fuzzySizes, later.fuzzySizes);
      rows += later.rows;
      skipped += later.skipped;
      rowTerms += later.rowTerms;
      weight += later.weight;
      return this;
    }
  }

  void add(List<String> key, ScoredTile scored) {
    Scores scores = scored.scores();
    Sums sums = groups.computeIfAbsent(key, any -> new Sums(scores.k()));
    sums.rows += scored.rows();
    for (int row = 0; row < scored.rows(); row++) {
      double weight = scored.tile().weights()[row];
      sums.weight += weight;
      sums.rowTerms += weight * scores.terms()[row];
      if (scored.tile().block().isSkipped(row)) {
        sums.skipped++;
      } else if (scored.clusters()[row] != Scores.OUTLIER) {
        sums.sizes[scored.clusters()[row]]++;
      }
      for (int cluster = 0; cluster < scores.k(); cluster++) {
        sums.fuzzySizes[cluster] +=
            weight * scores.kept()[row] * scores.memberships()[cluster][row];
      }
    }
  }

  /** It keeps the keys that come first in their order, so that no order of the rows matters. */
  void addUnseen(List<String> key, long rows) {
    unseenRows += rows;
    if (!unseenKeys.contains(key)) {
      unseenKeys.add(key);
      unseenKeys.sort(GroupResult.KEY_ORDER);
      unseenKeys.subList(Math.min(MOST_EXAMPLES, unseenKeys.size()), unseenKeys.size()).clear();
    }
  }

  ScoredGroups add(ScoredGroups later) {
    later.groups.forEach((key, sums) -> groups.merge(key, sums, Sums::add));
    later.unseenKeys.forEach(key -> addUnseen(key, 0));
    unseenRows += later.unseenRows;
    parts.addAll(later.parts);
    return this;
  }

  List<String> parts() {
    return parts;
  }

  /** Those of the model's groups that had rows. */
  List<GroupResult> groups(GroupedModel all) {
    List<GroupResult> results = new ArrayList<>();
    all.models()
        .forEach(
            (key, model) -> {
              Sums sums = groups.get(key);
              if (sums != null) {
                double objective =
                    model
                        .resolved()
                        .method()
                        .objective(model.scaler(), model.state(), sums.rowTerms, sums.weight);
                results.add(
                    GroupResult.scored(
                        key, sums.rows, sums.skipped, objective, sums.sizes, sums.fuzzySizes));
              }
            });
    return results;
  }

  List<Warning> warnings() {
    List<String> examples = unseenKeys.stream().map(GroupResult::show).toList();
    return unseenRows == 0
        ? List.of()
        : List.of(
            Warning.of(
                "unseen-group",
                Words.count(unseenRows, "row") + (unseenRows == 1 ? " has" : " have"),
                " a key without a model, such as " + String.join(", ", examples),
                ", and so no results. Correct the keys, or fit anew with rows of those groups."));
  }
}
