package softcluster.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import softcluster.internal.data.ColumnStatistics;
import softcluster.internal.data.Layout;
import softcluster.internal.data.PartitionIndex;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Scaler;
import softcluster.internal.index.Assessment;
import softcluster.internal.index.Separation;
import softcluster.internal.method.Scores;
import softcluster.internal.method.Trait;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.method.cmeans.EntropyRule;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Message;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Warning;
import softcluster.internal.util.Words;

/** What is wrong with the data or with a result, in words for the user. */
final class Diagnostics {
  /** A variable with this share of all variance decides a Euclidean distance alone. */
  private static final double DOMINANT_SHARE = 0.9;

  /**
   * The sums of a pass take 32 bytes for each cell of a prototype, and must travel as one array.
   */
  private static final long MOST_PROTOTYPE_CELLS = 32_000_000;

  private Diagnostics() {}

  static void refuseUnusable(
      PartitionIndex partitionIndex, ColumnStatistics statistics, Layout layout, int k) {
    if (partitionIndex.rows() > partitionIndex.skipped() && statistics.rows() == 0) {
      throw new DataException(
          "Every row, from row 1 to row "
              + partitionIndex.rows()
              + ", has weight 0. Give some rows a positive weight.");
    }
    if (statistics.rows() < k) {
      throw new DataException(
          Settings.K_IN_WORDS,
          " is "
              + k
              + ", but the data has "
              + Words.count(statistics.rows(), "row")
              + (statistics.rows() < partitionIndex.rows()
                  ? " that can be used, out of " + Words.count(partitionIndex.rows())
                  : "")
              + (statistics.rows() < 2 ? ". Check the input." : ". Choose a smaller k."));
    }
    for (int column = 0; column < layout.columns().size(); column++) {
      if (statistics.column(column).isEmpty()) {
        throw new DataException(
            "Column "
                + Words.quote(layout.columns().get(column))
                + " has no value in any row. Leave it out ",
            JobSettings.BY_EXCLUDING,
            ".");
      }
    }
  }

  /** A range of k stops at the number of rows, so only that far does it count. */
  static void refuseTooLarge(int k, long rows, Layout layout) {
    long cells = Math.min(k, rows) * layout.columns().size();
    if (cells > MOST_PROTOTYPE_CELLS) {
      throw new DataException(
          Settings.K_IN_WORDS,
          " times the number of columns is "
              + Words.count(cells)
              + ", and the limit is "
              + Words.count(MOST_PROTOTYPE_CELLS)
              + ". Choose a smaller k, or fewer columns.");
    }
  }

  /**
   * The squares of differences below about 1e-162 are 0, so that such a column passes for a
   * constant one.
   */
  private static Optional<String> tooSmall(ColumnStatistics statistics, Layout layout) {
    int[] columns =
        Numbers.where(
            layout.columns().size(),
            at -> statistics.column(at).isConstant() && statistics.column(at).range() > 0);
    return columns.length == 0
        ? Optional.empty()
        : Optional.of(
            "The values of "
                + Words.list(Numbers.pick(layout.columns(), columns))
                + " differ by too little to be squared. Multiply them by a power of ten, so that"
                + " they differ by more than 1e-150.");
  }

  static void refuseConstant(Scaler scaler, ColumnStatistics statistics) {
    if (scaler.dimensions() == 0) {
      throw new DataException(
          tooSmall(statistics, scaler.layout())
              .orElse(
                  "Every column is constant ("
                      + Words.list(scaler.constantVariables())
                      + "), so only 1 distinct row exists and there is nothing to cluster. Choose"
                      + " other columns."));
    }
  }

  static List<Warning> ofColumns(
      Rows rows, Scaler scaler, ResolvedMethod resolved, boolean keepsConstants) {
    List<Warning> warnings = new ArrayList<>();
    if (!keepsConstants && !scaler.constantVariables().isEmpty()) {
      String text = "Left out of the distances as constant: ";
      warnings.add(
          Warning.of(
              "constant-column",
              text,
              Words.list(scaler.constantVariables()),
              ".",
              tooSmall(rows.statistics(), scaler.layout()).map(cause -> " " + cause).orElse("")));
    }
    var suspects = new SuspectColumns(rows, scaler.layout());
    List<String> dates = suspects.dates();
    List<String> ids = suspects.ids();
    for (String date : dates) {
      String text =
          " looks like dates that were stored as numbers, yet is used as a variable. If that is not"
              + " meant, leave it out ";
      warnings.add(ofColumn("date-column", date, text, JobSettings.BY_EXCLUDING));
    }
    for (String id : ids) {
      String text =
          " looks like a row number, an id or a code, yet is used as a variable. If it is one, ";
      var cure = new Message("give it as --id or --exclude it", "leave it out of the features");
      warnings.add(ofColumn("row-number-column", id, text, cure));
    }
    double[] shares = Numbers.shares(scaler.perVariable(scaler.variances()));
    int widest = Numbers.argMax(shares);
    if (shares.length > 1
        && !keepsConstants
        && shares[widest] > DOMINANT_SHARE
        // Scaling is the wrong cure for an id or a date.
        && !ids.contains(scaler.variableName(widest))
        && !dates.contains(scaler.variableName(widest))
        && resolved.encoder().isPlain()
        && !resolved.method().traits().contains(Trait.SCALE_INVARIANT)) {
      String text =
          " has "
              + Words.percent(shares[widest])
              + " of the variance, so the others hardly count. Use ";
      String adaptive =
          ", or an adaptive method such as " + (scaler.width() == 1 ? "fcm-dfcv" : "ifcmadc");
      Message cure = Message.of(Settings.SCALE.setTo("standard"), adaptive);
      warnings.add(ofColumn("dominant-column", scaler.variableName(widest), text, cure));
    }
    return warnings;
  }

  private static Warning ofColumn(String code, String column, String text, Object cure) {
    return Warning.of(code, "Column " + Words.quote(column) + text, cure, ".");
  }

  static List<Warning> ofResult(
      ResolvedMethod resolved,
      IterationState last,
      Assessment assessment,
      Supplier<Optional<Double>> separatingM) {
    List<Warning> warnings = new ArrayList<>();
    if (!last.converged() && last.iterations() > 0) {
      String text =
          "The prototypes were still moving after " + Words.count(last.iterations(), "iteration");
      Message cure = Message.of(". Raise ", Settings.MAX_ITER, " or ", Settings.TOL, ".");
      warnings.add(Warning.of("not-converged", text, cure));
    }
    Separation nearest = Objects.requireNonNull(assessment.separation());
    if (nearest.isMerged()) {
      String pair = "Clusters " + nearest.first() + " and " + nearest.second();
      String text =
          " have merged: their prototypes all but coincide, so the split between them means little."
              + " ";
      warnings.add(Warning.of("merged-clusters", pair + text, advice(resolved, separatingM)));
    }
    List<String> empty =
        IntStream.range(0, resolved.k())
            .filter(cluster -> assessment.sizes()[cluster] == 0)
            .mapToObj(Integer::toString)
            .toList();
    if (!empty.isEmpty() && !nearest.isMerged()) {
      String text = "No row has its top membership in cluster " + Words.list(empty);
      warnings.add(Warning.of("empty-cluster", text, ". Try a smaller k, or another start."));
    }
    return warnings;
  }

  private static Message advice(ResolvedMethod resolved, Supplier<Optional<Double>> separatingM) {
    if (!resolved.method().outputKinds().contains(Scores.Kind.MEMBERSHIP)) {
      return Message.of(
          "Typicalities do not compete, so that is usual; pfcm and pcm-repulsion keep clusters"
              + " apart.");
    }
    if (resolved.settings().has(EntropyRule.TEMPERATURE) && !resolved.method().hasLikelihood()) {
      return Message.of("Try a smaller k, or a lower ", EntropyRule.TEMPERATURE, ".");
    }
    if (!resolved.settings().has(Settings.M)) {
      return Message.of("Try a smaller k.");
    }
    return separatingM
        .get()
        .map(m -> Message.of("With ", Settings.M.setTo(m), " they stay apart."))
        .orElse(Message.of("Try a smaller k, or an m nearer to 1."));
  }
}
