package softcluster.internal.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import softcluster.internal.fit.Candidate;
import softcluster.internal.fit.Summary;
import softcluster.internal.index.Metric;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Words;

/** How the answer was found, and how it scores. */
record SearchFigures(Summary summary) {
  private static final int MOST_ITERATIONS = 300;
  private static final int MOST_CANDIDATES = 60;
  private static final List<Metric> BY_K =
      List.of(
          Metric.SILHOUETTE,
          Metric.FUZZY_SILHOUETTE,
          Metric.XIE_BENI,
          Metric.PARTITION_COEFFICIENT);

  List<Figure> figures() {
    List<Figure> figures = new ArrayList<>();
    List<Candidate> candidates = summary.candidates();
    if (candidates != null && Candidate.areOfMixtures(candidates)) {
      figures.add(mixtures(candidates));
    } else if (candidates != null && summary.settings().containsKey(Settings.SELECT_BY.name())) {
      figures.add(byK(candidates));
    }
    double[] history = summary.objectiveHistory();
    if (history != null && history.length > 0) {
      figures.add(objective(history));
    }
    figures.add(indices());
    return figures;
  }

  /** Each candidate's ICL above the winner's, with a line for each k near the chosen one. */
  private Figure mixtures(List<Candidate> candidates) {
    Map<String, List<Candidate>> byMixture = Candidate.byMixture(candidates);
    double best = Candidate.bestOfEachMixture(candidates).get(0).score();
    Map<Integer, List<Grid.Cell>> byK = new TreeMap<>();
    for (Candidate candidate : byMixture.values().stream().flatMap(List::stream).toList()) {
      if (Math.abs(candidate.k() - summary.k()) <= MOST_CANDIDATES / 2) {
        byK.computeIfAbsent(candidate.k(), k -> new ArrayList<>()).add(cell(candidate, best));
      }
    }
    List<Grid.Line> lines = new ArrayList<>();
    byK.forEach((k, cells) -> lines.add(new Grid.Line(k.toString(), cells)));
    return Figure.of(
        "Candidates",
        "Gaussian mixtures by covariance and scale. Each number is how far its ICL lies above the"
            + " chosen one's; lower is better.",
        Grid.plain("k", List.copyOf(byMixture.keySet()), lines));
  }

  private static Grid.Cell cell(Candidate candidate, double best) {
    if (requireNonNull(candidate.trial()).chosen()) {
      return new Grid.Cell("chosen", 1);
    }
    long excess = Math.round(candidate.score() - best);
    return new Grid.Cell(candidate.merged() ? "clusters merge" : Words.count(excess), 0);
  }

  private Figure byK(List<Candidate> all) {
    Metric chooser =
        Metric.named(String.valueOf(summary.settings().get(Settings.SELECT_BY.name())));
    double[] nearness = Numbers.vector(all.size(), at -> -Math.abs(all.get(at).k() - summary.k()));
    List<Candidate> candidates =
        Arrays.stream(Ranking.topInOrder(nearness, MOST_CANDIDATES)).mapToObj(all::get).toList();
    List<Chart> charts =
        Stream.concat(Stream.of(chooser), BY_K.stream())
            .distinct()
            .limit(BY_K.size())
            .map(metric -> byK(candidates, metric))
            .filter(chart -> !chart.series().get(0).marks().isEmpty())
            .toList();
    String note = "k = " + summary.k() + ", the large dot, was chosen by the " + words(chooser);
    String cut = Text.cut(candidates.size(), all.size(), "candidates");
    return new Figure("Indices by number of clusters", note + "." + cut, charts, null);
  }

  private Chart byK(List<Candidate> candidates, Metric metric) {
    List<Chart.Mark> marks = new ArrayList<>();
    for (Candidate candidate : candidates) {
      int k = candidate.k();
      double value = metric.in(candidate.validity());
      if (Double.isFinite(value)) {
        String tip = "k = " + k + ": " + Words.decimals(value);
        tip += candidate.merged() ? ", clusters merge" : "";
        marks.add(new Chart.Mark(k, value, k == summary.k() ? 1 : 0, tip));
      }
    }
    var series = List.of(new Chart.Series(words(metric), "ink", marks));
    return new Chart("candidates", words(metric), "k", better(metric) + " is better", series);
  }

  private Figure objective(double[] history) {
    List<Chart.Mark> marks =
        Arrays.stream(Ranking.spaced(history.length, MOST_ITERATIONS))
            .mapToObj(at -> new Chart.Mark(at, history[at]))
            .toList();
    var series = List.of(new Chart.Series("Objective", "ink", marks));
    return Figure.of(
        new Chart("steps", "Objective by iteration", "Iteration", "Objective", series),
        "What the method minimises. It ended at " + Words.digits(summary.objective(), 8) + ".");
  }

  private Figure indices() {
    Map<String, Double> values = new HashMap<>(summary.validity());
    values.putAll(Objects.requireNonNullElse(summary.agreement(), Map.of()));
    List<Grid.Line> lines = new ArrayList<>();
    for (Metric metric : Metric.values()) {
      if (metric.compareTo(Metric.FUZZY_RAND) <= 0 && values.containsKey(metric.key())) {
        lines.add(Grid.line(words(metric), Words.decimals(metric.in(values)), better(metric)));
      }
    }
    return Figure.of(
        "Indices",
        "summary.json has them all, in full precision.",
        Grid.plain("Index", List.of("Value", "Better if"), lines));
  }

  private static String better(Metric metric) {
    return metric.largerIsBetter() ? "higher" : "lower";
  }

  private static String words(Metric metric) {
    String plain = metric.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    return switch (metric) {
      case XIE_BENI -> "Xie-Beni index";
      case BIC -> "Bayesian information criterion";
      case ICL -> "integrated completed likelihood";
      case C_INDEX -> "C index";
      case NMI -> "normalised mutual information";
      default -> plain.replace("rand", "Rand index").replace("jaccard", "Jaccard index");
    };
  }
}
