package softcluster.internal.app;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.CachedRows;
import softcluster.internal.data.GroupTask;
import softcluster.internal.data.InputSchema;
import softcluster.internal.data.Layout;
import softcluster.internal.data.RowRules;
import softcluster.internal.data.RowsByKey;
import softcluster.internal.fit.Checkpoints;
import softcluster.internal.fit.Fit;
import softcluster.internal.fit.FittedModel;
import softcluster.internal.fit.Fitter;
import softcluster.internal.fit.GroupFit;
import softcluster.internal.fit.MethodChoice;
import softcluster.internal.fit.Model;
import softcluster.internal.fit.Notes;
import softcluster.internal.fit.Progress;
import softcluster.internal.io.source.Partitioning;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.method.GroupResult;
import softcluster.internal.method.encoding.CategoryCounts;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.DataException;
import softcluster.internal.util.FrontEnd;
import softcluster.internal.util.UserException;
import softcluster.internal.util.Words;

/**
 * Fits each group's rows as if they were the whole input. It is sent to where the rows are.
 *
 * @param rules those that the rows were read under
 * @param earlier a model whose weights and matrices a given start takes over
 */
record GroupFitter(
    Settings given,
    Planner.Chooser chooser,
    RowRules rules,
    InputSchema schema,
    @Nullable Model earlier,
    FrontEnd frontEnd)
    implements GroupTask.Work<GroupFit> {
  /** The driver holds all the models, and the pass that scores the rows sends them to each task. */
  private static final int MOST_GROUPS = 100_000;

  private static final long MOST_PROTOTYPE_CELLS = 32_000_000;

  /** In the order of the keys. It fails only if no group can be fitted. */
  List<GroupFit> fitAll(CachedRows rows, int mostK, Progress progress) {
    Map<List<String>, Long> sizes = RowsByKey.count(rows, MOST_GROUPS);
    checkSize(sizes, mostK);
    List<List<String>> keys = sizes.keySet().stream().sorted(GroupResult.KEY_ORDER).toList();
    var done = new AtomicInteger();
    progress.report("Fitting the groups", 0, keys.size());
    List<GroupFit> fits =
        rows.mapGroups(
            new GroupTask<>(
                "fit the groups", keys, keys.stream().mapToLong(sizes::get).toArray(), rules, this),
            more -> progress.report("Fitting the groups", done.addAndGet(more), keys.size()));
    if (fits.stream().allMatch(fit -> fit.model() == null)) {
      GroupResult largest =
          fits.stream()
              .map(GroupFit::result)
              .max(Comparator.comparingLong(GroupResult::rows))
              .orElseThrow();
      throw new DataException(
          "No group could be fitted, of " + Words.count(keys.size()) + ". In the largest, ",
          GroupResult.show(largest.key()) + ": " + largest.remarks());
    }
    return fits;
  }

  private void checkSize(Map<List<String>, Long> sizes, int mostK) {
    if (sizes.isEmpty()) {
      throw new DataException("The data has no rows, and so no groups. Check the input.");
    }
    long prototypes = sizes.values().stream().mapToLong(size -> Math.min(size, mostK)).sum();
    if (sizes.size() > MOST_GROUPS
        || prototypes * rules.layout().columns().size() > MOST_PROTOTYPE_CELLS) {
      throw new DataException(
          JobSettings.GROUP_COLS,
          " allows " + Words.count(MOST_GROUPS, "group") + ", whose prototypes may have ",
          Words.count(MOST_PROTOTYPE_CELLS, "cell") + " in all, but the data has more. Group by",
          " columns of fewer values, or fit some of the groups at a time.");
    }
  }

  @Override
  public GroupFit on(List<String> key, CachedRows read) {
    long count = read.partitionIndex().rows();
    CachedRows rows = Partitioning.AUTOMATIC.group(read, 1.0 / 2);
    try {
      MethodChoice choice = chooser.choose(rows, Progress.NONE);
      Layout layout = rules.layout();
      RowRules own = choice.appliedTo(given).rules(layout);
      if (!own.own().equals(rules.own())) {
        rows =
            rows.mapped(
                () ->
                    block ->
                        block.rows() == 0 ? block : RowsByKey.joined(List.of(block), own).get(0));
      }
      Fit fit =
          new Fitter(
                  given, choice, Kernels.Choice.FASTEST, Progress.NONE, Checkpoints.NONE, earlier)
              .fit(rows, layout, new CategoryCounts(rows, layout), schema);
      return GroupFit.of(
          key,
          new FittedModel(
              fit.model(), fit.summary(fit.assessor().finishBriefly(), Notes.none(frontEnd))));
    } catch (UserException e) {
      return new GroupFit(GroupResult.failed(key, count, e.message().text(frontEnd)), null, "");
    } finally {
      rows.close();
    }
  }
}
