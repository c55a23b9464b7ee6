package softcluster.internal.cli;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import softcluster.internal.app.InputRows;
import softcluster.internal.app.JobResult;
import softcluster.internal.data.RowCheck;
import softcluster.internal.fit.Candidate;
import softcluster.internal.fit.ClusterDescription;
import softcluster.internal.fit.ClusterMatching;
import softcluster.internal.fit.ClusterProfiles;
import softcluster.internal.fit.FittedModel;
import softcluster.internal.fit.MeasuredDrift;
import softcluster.internal.fit.Summary;
import softcluster.internal.index.Assessment;
import softcluster.internal.index.Metric;
import softcluster.internal.method.Detail;
import softcluster.internal.schema.ResolvedColumns;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Words;

/** A result on one screen. */
record ConsoleResult(Summary summary, IntFunction<List<String>> distinctions) {

  private static final int WIDTH = 100;
  private static final int MOST_CLUSTERS = 12;
  private static final int MOST_NAMES = 16;
  private static final int LONGEST_NAME = 40;
  private static final int TRAITS_WIDTH = 62;

  ConsoleResult(FittedModel fitted) {
    this(fitted.summary(), ClusterProfiles.distinctions(fitted));
  }

  String render(String input, JobResult result, String written) {
    String format = result.input().schema().description();
    String read = Words.count(summary.rows(), "row") + " from " + input + " (" + format + ")";
    String text = line("Read", read) + columns(result.input());
    text +=
        summary.detail(Detail.Groups.class).map(this::groups).orElseGet(this::clustering) + written;
    if (result.membershipsExceedInput()) {
      String remedy = "--top 2 writes only each row's two highest.";
      text += line("", "The memberships are larger than the input; " + remedy);
    }
    return text;
  }

  private String clustering() {
    return method()
        + findings()
        + candidates()
        + "\n"
        + clusters()
        + "\n"
        + indices()
        + matching()
        + drift();
  }

  private String groups(Detail.Groups all) {
    return line("Method", summary.method() + engine())
        + new ConsoleGroups(all).render(MOST_CLUSTERS, LONGEST_NAME);
  }

  private String engine() {
    return (summary.run().engine().equals("spark") ? ", on Spark" : ", in process")
        + " with the "
        + summary.run().kernel()
        + " kernel";
  }

  String renderUpdate(String input) {
    return line("Read", Words.count(summary.rows(), "row") + " from " + input)
        + skipped()
        + method()
        + "\n"
        + clusters()
        + "\n";
  }

  static String wrote(String output, List<String> files) {
    List<String> written = new ArrayList<>(files);
    written.add(0, Words.printable(output, 500) + (files.isEmpty() ? "" : ":"));
    return wrap(margin("Wrote"), written, " ");
  }

  private String matching() {
    List<String> told = new ArrayList<>();
    for (ClusterMatching.Match match :
        Objects.requireNonNullElse(summary.matching(), List.<ClusterMatching.Match>of())) {
      told.add(
          match.cluster()
              + (match.previous() == null
                  ? " is new"
                  : " was "
                      + match.previous()
                      + " (overlap "
                      + Words.percent(match.overlap())
                      + ")"));
    }
    return names("Matched", told);
  }

  private String drift() {
    MeasuredDrift drift = summary.drift();
    if (drift == null) {
      return "";
    }
    String text = "%s: stability index %s, cost ratio %s, %s beyond the 99th percentile";
    return line(
        "Drift",
        text.formatted(
            drift.findings().isEmpty() ? "none" : "found",
            Words.decimals(drift.shares()),
            Words.digits(drift.costRatio(), 3),
            Words.percent(drift.beyond())));
  }

  private String skipped() {
    return summary.skippedRows() == 0
        ? ""
        : line("Skipped", Words.count(summary.skippedRows(), "row") + " with missing values");
  }

  private String columns(InputRows input) {
    ResolvedColumns columns = input.columns();
    String text = skipped();
    text += names("Variables", summary.variables()) + names("Not used", columns.unused());
    if (columns.leavesText()
        && input.rowCheck() instanceof RowCheck.None
        && summary.prototypes() != null) {
      text += line("", "--method k-prototypes takes text as categories");
    }
    return text;
  }

  private static String margin(String title) {
    return "%-11s".formatted(title);
  }

  static String line(String title, String text) {
    return margin(title) + text + "\n";
  }

  /** Nothing if there are no names. */
  private static String names(String title, List<String> names) {
    List<String> shown = new ArrayList<>(names.subList(0, Math.min(names.size(), MOST_NAMES)));
    shown.replaceAll(name -> Words.printable(name, 2 * LONGEST_NAME));
    if (names.size() > shown.size()) {
      shown.add("and " + Words.count(names.size() - shown.size()) + " more");
    }
    return names.isEmpty() ? "" : wrap(margin(title), shown, ", ");
  }

  /** Items after a title, on as many lines as they need. */
  static String wrap(String title, List<String> items, String separator) {
    var text = new StringBuilder(title);
    int lineStart = 0;
    for (int at = 0; at < items.size(); at++) {
      if (at > 0
          && text.length() - lineStart + separator.length() + items.get(at).length() >= WIDTH) {
        text.append(separator.strip()).append('\n');
        lineStart = text.length();
        text.append(" ".repeat(title.length()));
      } else if (at > 0) {
        text.append(separator);
      }
      text.append(items.get(at));
    }
    return text.append('\n').toString();
  }

  private String method() {
    String choice =
        summary
            .detail(Detail.Choice.class)
            .map(why -> wrap(margin("Chose"), List.of(why.choice().split(" ")), " "))
            .orElse("");
    Object m = summary.settings().get(Settings.M.name());
    String method = summary.settings().get(Settings.METHOD.name()) + ", k = " + summary.k();
    method += m == null ? "" : ", m = " + Setting.show(m);

    return choice + line("Method", method + engine()) + line("Objective", objective());
  }

  private String objective() {
    String text = Words.digits(summary.objective(), 8);
    Integer iterations = summary.iterations();
    if (iterations != null) {
      text += Boolean.TRUE.equals(summary.converged()) ? ", converged in " : ", stopped after ";
      text += Words.count(iterations, "iteration");
    }
    Summary.Starts starts = summary.starts();
    if (starts == null) {
      return text;
    }
    String tried = Words.count(starts.tried(), "start");
    String best = "; " + starts.reachedBest() + " of " + tried + " reached the best";
    return text + (starts.tried() == 1 ? ", from one start" : best);
  }

  /** What only some methods find. */
  private String findings() {
    var selection = summary.detail(Detail.FeatureSelection.class);
    Assessment.Outliers outliers = summary.outliers();
    return names("Dropped", selection.map(Detail.FeatureSelection::dropped).orElse(List.of()))
        + names("Medoids", medoids())
        + (outliers == null
            ? ""
            : line("Outliers", Words.count(outliers.rows(), "row") + " in cluster -1"));
  }

  private List<String> medoids() {
    List<String> rows =
        summary.detail(Detail.MedoidRows.class).stream()
            .flatMap(found -> Arrays.stream(found.medoidRows()).mapToObj(row -> "row " + row))
            .toList();
    return summary.detail(Detail.MedoidIds.class).map(Detail.MedoidIds::medoidIds).orElse(rows);
  }

  private String candidates() {
    List<Candidate> candidates = summary.candidates();
    if (candidates == null) {
      return "";
    }
    if (Candidate.areOfMixtures(candidates)) {
      return "\n" + mixtures(candidates);
    }
    if (candidates.get(0).trial() != null && candidates.size() == 1) {
      return "";
    }
    var table = new TextGrid("k", "silhouette", "fuzzy silh.", "Xie-Beni", "part. coef.", "");
    // Of a long range, the part around the choice.
    for (Candidate candidate : candidates) {
      int k = candidate.k();
      if (candidates.size() <= MOST_CLUSTERS || Math.abs(k - summary.k()) <= MOST_CLUSTERS / 2) {
        Function<Metric, String> index = metric -> Words.decimals(metric.in(candidate.validity()));
        String chosen = "chosen by " + summary.settings().get(Settings.SELECT_BY.name());
        table.add(
            Integer.toString(k),
            index.apply(Metric.SILHOUETTE),
            index.apply(Metric.FUZZY_SILHOUETTE),
            index.apply(Metric.XIE_BENI),
            index.apply(Metric.PARTITION_COEFFICIENT),
            k == summary.k() ? chosen : candidate.merged() ? "clusters merge" : "");
      }
    }
    return "\n" + table;
  }

  private static TextGrid mixtures(List<Candidate> candidates) {
    var table = new TextGrid("covariance", "scale", "best k", "ICL", "");
    for (Candidate best : Candidate.bestOfEachMixture(candidates)) {
      Candidate.Trial trial = requireNonNull(best.trial());
      table.add(
          String.valueOf(trial.covariance()),
          trial.scale(),
          Integer.toString(best.k()),
          Words.count(Math.round(best.score())),
          trial.chosen() ? "chosen" : "");
    }
    return table;
  }

  String clusters() {
    List<String> names = summary.names();

    boolean hasTraits = summary.profiles() != null || summary.descriptions() != null;
    var table =
        new TextGrid("cluster", "rows", "share", "fuzzy size", hasTraits ? "set apart by" : "");
    double rows = (double) (summary.rows() - summary.skippedRows());
    for (int cluster = 0; cluster < Math.min(summary.k(), MOST_CLUSTERS); cluster++) {
      table.add(
          cluster + (names == null ? "" : " " + Words.printable(names.get(cluster), LONGEST_NAME)),
          Words.count(summary.sizes()[cluster]),
          Words.percent(summary.sizes()[cluster] / rows),
          String.format(Locale.ROOT, "%,.1f", summary.fuzzySizes()[cluster]),
          traits(cluster));
      typicalText(cluster).ifPresent(text -> table.add("", "", "", "", text));
    }
    String more = "and " + Words.count(summary.k() - MOST_CLUSTERS, "more cluster");
    String where = summary.descriptions() == null ? "" : " in report.html and";
    return table + (summary.k() > MOST_CLUSTERS ? more + where + " in summary.json\n" : "");
  }

  /** The variables that set a cluster apart, and as much of its description as fits on the line. */
  private String traits(int cluster) {
    List<String> traits = new ArrayList<>(distinctions.apply(cluster));
    traits.replaceAll(trait -> Words.printable(trait, LONGEST_NAME));
    for (String phrase : description(cluster).map(ClusterDescription::phrases).orElse(List.of())) {
      if (traits.isEmpty()
          || String.join(", ", traits).length() + phrase.length() + 2 <= TRAITS_WIDTH) {
        traits.add(Words.printable(phrase, TRAITS_WIDTH));
      }
    }
    return String.join(", ", traits);
  }

  /** The most typical row's text, if it has several words and so is more than a code. */
  private Optional<String> typicalText(int cluster) {
    return description(cluster)
        .flatMap(described -> described.typical().stream().findFirst())
        .map(ClusterDescription.Example::text)
        .filter(text -> text.contains(" "))
        .map(text -> '"' + Words.printable(text, TRAITS_WIDTH - 2) + '"');
  }

  private Optional<ClusterDescription> description(int cluster) {
    return Optional.ofNullable(summary.descriptions()).map(all -> all.get(cluster));
  }

  private String indices() {
    Map<String, Double> validity = summary.validity();
    String quality = "silhouette " + Words.decimals(Metric.SILHOUETTE.in(validity));
    quality +=
        ", partition coefficient " + Words.decimals(Metric.PARTITION_COEFFICIENT.in(validity));
    if (summary.interpretation() != null) {
      quality += ", scatter explained " + Words.percent(summary.interpretation().explained());
    }
    Map<String, Double> agreement = summary.agreement();
    if (agreement == null) {
      return line("Quality", quality);
    }
    String errors = String.format(Locale.ROOT, "%.2f%%", 100 * Metric.ERROR_RATE.in(agreement));
    String rand = Words.decimals(Metric.ADJUSTED_RAND.in(agreement));
    return line("Quality", quality)
        + line("Labels", "error rate " + errors + ", adjusted Rand " + rand);
  }
}
