package softcluster.internal.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Rows;
import softcluster.internal.index.Assessment;
import softcluster.internal.method.Detail;
import softcluster.internal.method.GroupResult;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Warning;
import softcluster.internal.util.Words;

/**
 * The summaries of jobs on groups. Sizes, by the clusters' numbers, and the objective are sums over
 * the groups, k is the largest, and the prototypes of one group follow those of another.
 */
public record GroupSummaries(
    GroupedModel model, Rows rows, List<GroupResult> groups, String kernel) {
  public static GroupSummaries of(GroupedModel model, Rows rows, List<GroupFit> fits) {
    // If any task lacked the vector kernel, the summary is to say so, and "plain" sorts first.
    String kernel =
        fits.stream()
            .filter(fit -> fit.model() != null)
            .map(GroupFit::kernel)
            .min(String::compareTo)
            .orElseThrow();
    return new GroupSummaries(model, rows, fits.stream().map(GroupFit::result).toList(), kernel);
  }

  public Summary ofFit(Notes notes) {
    List<double[]> prototypes = new ArrayList<>();
    List<double[]> weights = new ArrayList<>();
    for (Model own : model.models().values()) {
      SummaryBuilder learnt = own.describe();
      Collections.addAll(prototypes, Numbers.mapRows(learnt.prototypes(), own::shown));
      Collections.addAll(weights, Objects.requireNonNullElse(learnt.weights(), new double[0][]));
    }
    double objective = objective();
    return summary(
        new Summary.Training(
            objective,
            fitted(GroupResult::iterations).max(Integer::compare).orElseThrow(),
            fitted(GroupResult::converged).allMatch(converged -> converged),
            new double[] {objective},
            null,
            prototypes.toArray(double[][]::new),
            weights.size() == prototypes.size() ? weights.toArray(double[][]::new) : null,
            null,
            null,
            details(),
            null),
        notes,
        Stream.concat(failures().stream(), groupsWarnings()).toList());
  }

  public Summary ofPrediction(Notes notes) {
    return summary(Summary.Training.ofScoring(objective(), details()), notes, List.of());
  }

  private Details details() {
    return new Details(List.of(new Detail.Groups(model.by(), groups)));
  }

  private <T> Stream<T> fitted(Function<GroupResult, @Nullable T> figure) {
    return groups.stream()
        .filter(GroupResult::isOk)
        .map(group -> Objects.requireNonNull(figure.apply(group)));
  }

  public double objective() {
    return fitted(GroupResult::objective).mapToDouble(own -> own).sum();
  }

  private Summary summary(Summary.Training training, Notes notes, List<Warning> warnings) {
    Predictor widest = model.widest();
    long[] sizes = new long[widest.state().k()];
    double[] fuzzySizes = new double[sizes.length];
    for (GroupResult group : groups.stream().filter(GroupResult::isOk).toList()) {
      for (int cluster = 0; cluster < Objects.requireNonNull(group.k()); cluster++) {
        sizes[cluster] += Objects.requireNonNull(group.sizes())[cluster];
        fuzzySizes[cluster] += Objects.requireNonNull(group.fuzzySizes())[cluster];
      }
    }
    Map<String, Object> settings =
        model.settings().with(Settings.METHOD, model.askedMethod()).asMap();
    return Summary.of(
        model,
        settings,
        rows,
        Assessment.ofSizes(sizes, fuzzySizes, kernel),
        training,
        null,
        notes.warningsWith(List.of(warnings)),
        notes.seconds());
  }

  private Optional<Warning> failures() {
    List<GroupResult> failed = groups.stream().filter(group -> !group.isOk()).toList();
    long lost = failed.stream().mapToLong(GroupResult::rows).sum();
    return failed.stream()
        .findFirst()
        .map(
            first ->
                Warning.of(
                    "failed-group",
                    Words.count(failed.size(), "group") + " could not be fitted, which leaves ",
                    Words.count(lost, "row") + " without results. In ",
                    GroupResult.show(first.key()) + ": " + first.remarks()));
  }

  /** Each kind of warning once, with the first group that drew it. */
  private Stream<Warning> groupsWarnings() {
    Map<String, String> firsts = new LinkedHashMap<>();
    Map<String, Set<List<String>>> keys = new HashMap<>();
    for (GroupResult group : groups) {
      for (Warning.Text warning : group.warnings()) {
        firsts.computeIfAbsent(
            warning.code(), code -> GroupResult.show(group.key()) + ": " + warning.message());
        keys.computeIfAbsent(warning.code(), code -> new HashSet<>()).add(group.key());
      }
    }
    return firsts.entrySet().stream()
        .map(
            first -> {
              int count = Objects.requireNonNull(keys.get(first.getKey())).size();
              String where =
                  count == 1 ? "In the group " : "In " + Words.count(count, "group") + ", such as ";
              return Warning.of(first.getKey(), where, first.getValue());
            });
  }
}
