package softcluster.internal.fit;

import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import softcluster.internal.data.Block;
import softcluster.internal.data.Categories;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.MissingMarks;
import softcluster.internal.data.RowRules;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Message;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.RowException;
import softcluster.internal.util.Words;

/**
 * Scores single rows, as a server does. Any number of threads may share it: each call borrows
 * working memory that an earlier call left.
 */
public final class VectorPredictor {
  private final Predictor predictor;
  private final Layout layout;
  private final RowRules rules;
  private final MissingMarks marks;
  private final Queue<Workspace> idle = new ConcurrentLinkedQueue<>();

  private record Workspace(Predictor.Session session, double[] cells) {}

  public VectorPredictor(Model model) {
    predictor = model.predictor();
    layout = model.layout();
    rules = model.rules();
    marks = new MissingMarks(model.input().na());
  }

  /** Scores a row, and returns what {@code result} takes from row 0 of the session. */
  public <T> T score(double[] given, Missing missing, Function<Predictor.Session, T> result) {
    double[] row = checked(marks.isEmpty() ? given : Numbers.map(given, marks::blank), missing);
    Workspace workspace =
        Objects.requireNonNullElseGet(
            idle.poll(), () -> new Workspace(predictor.open(), Block.scratchForRow(row.length)));
    workspace.session.score(
        Block.ofRow(
            row,
            missing == Missing.PARTIAL && Arrays.stream(row).anyMatch(Double::isNaN),
            workspace.cells));
    T taken = result.apply(workspace.session);
    idle.add(workspace);
    return taken;
  }

  private double[] checked(double[] given, Missing missing) {
    int width = layout.columns().size();
    if (given.length != width) {
      throw new DataException(
          "The model was fitted on "
              + Words.count(width, "feature")
              + ", but the vector has "
              + given.length
              + ".");
    }
    double[] row =
        !layout.kind().takesCategories()
            ? given
            : Numbers.vector(
                width,
                column ->
                    layout.isCategorical(column) ? Categories.key(given[column]) : given[column]);
    try {
      int absent = rules.check(row);
      if (absent == width || (absent > 0 && missing != Missing.PARTIAL)) {
        throw new DataException(
            absent == width
                ? "The vector has nothing to be scored by: it is all NaN, or for the cosine all 0,"
                    + " or for rows that are standardised constant."
                : Message.of(
                    "The vector has " + Words.count(absent, "NaN") + ". With ",
                    Settings.MISSING.setTo("partial"),
                    " it is scored by the values that it has."));
      }
    } catch (RowException e) {
      throw new DataException("In the vector, ", e.message()).causedBy(e);
    }
    return row;
  }
}
