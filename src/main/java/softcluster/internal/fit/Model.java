package softcluster.internal.fit;

import softcluster.internal.data.InputSchema;
import softcluster.internal.data.Layout;
import softcluster.internal.data.RowRules;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Scaler;
import softcluster.internal.index.Assessor;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.method.Detail;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.method.encoding.Encoding;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Numbers;

/**
 * All that is needed to score new rows.
 *
 * @param askedMethod the method as the user named it, which for auto is not that of the settings
 * @param resolved follows from the settings, and takes longer to make than a row does to score
 */
public record Model(
    Settings settings,
    Encoding encoding,
    Scaler scaler,
    ModelState state,
    InputSchema input,
    String askedMethod,
    ResolvedMethod resolved) {
  public Model(
      Settings settings,
      Encoding encoding,
      Scaler scaler,
      ModelState state,
      InputSchema input,
      String askedMethod) {
    this(settings, encoding, scaler, state, input, askedMethod, ResolvedMethod.of(settings));
  }

  /** The columns that a row must have. */
  public Layout layout() {
    return encoding.input();
  }

  /** How new rows are to be read. */
  public InputSchema reading() {
    return input.categories().isEmpty() ? input.withCategories(encoding.knownCategories()) : input;
  }

  public RowRules rules() {
    return resolved.rules(layout());
  }

  public Predictor predictor() {
    return new Predictor(
        resolved.method(),
        encoding,
        scaler,
        state,
        settings.get(Settings.PER_VARIABLE),
        Math.min(settings.given(Settings.TOP).orElse(0), state.k()));
  }

  /**
   * The prototypes in the {@link Encoding#decoded} columns, to start from. A category is its key.
   */
  public double[][] prototypes() {
    return Numbers.rows(
        state.k(), cluster -> encoding.decode(scaler.toRow(state.prototypes()[cluster])));
  }

  /** The same model with other settings of how rows are scored, if its method allows them. */
  public Model with(Settings others) {
    var changed = new Model(others, encoding, scaler, state, input, askedMethod);
    changed.resolved.checkCoded(encoding.coded());
    return changed;
  }

  /** The rows as the method sees them. */
  public Points points(Rows rows) {
    return new Points(encoding.apply(rows), scaler, Kernels.Choice.FASTEST);
  }

  /** Begins to measure how well the model suits some rows. */
  public Assessor assessor(Rows rows, boolean takesDispersion) {
    return new Assessor(points(rows), resolved.method(), state, settings, takesDispersion);
  }

  /** The medoids' rows, counted from 1; none if the prototypes are no medoids. */
  public long[] medoidRows() {
    return new Details(describe().details())
        .find(Detail.MedoidRows.class)
        .map(Detail.MedoidRows::medoidRows)
        .orElse(new long[0]);
  }

  /** What the method and the encoding have to say of what was learnt. */
  SummaryBuilder describe() {
    var learnt =
        new SummaryBuilder(
            Numbers.rows(state.k(), cluster -> scaler.toRow(state.prototypes()[cluster])));
    resolved.method().describe(scaler, state, learnt);
    encoding.describe(learnt.prototypes(), learnt);
    return learnt;
  }
}
