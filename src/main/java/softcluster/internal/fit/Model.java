package softcluster.internal.fit;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Categories;
import softcluster.internal.data.InputSchema;
import softcluster.internal.data.Layout;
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
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/**
 * All that is needed to score new rows.
 *
 * @param askedMethod the method as the user named it, which for auto is not that of the settings
 * @param names of the clusters; none until they are named
 * @param baseline null in a model of format version 1 or 2
 * @param resolved follows from the settings, and takes longer to make than a row does to score
 */
public record Model(
    Settings settings,
    Encoding encoding,
    Scaler scaler,
    ModelState state,
    InputSchema input,
    String askedMethod,
    List<String> names,
    @Nullable Baseline baseline,
    ResolvedMethod resolved)
    implements AnyModel, Serializable {
  private static final int LONGEST_NAME = 200;

  public Model(
      Settings settings,
      Encoding encoding,
      Scaler scaler,
      ModelState state,
      InputSchema input,
      String askedMethod) {
    this(
        settings,
        encoding,
        scaler,
        state,
        input,
        askedMethod,
        List.of(),
        null,
        ResolvedMethod.of(settings));
  }

  @Override
  public Layout layout() {
    return encoding.input();
  }

  @Override
  public InputSchema reading() {
    return input.categories().isEmpty() ? input.withCategories(encoding.knownCategories()) : input;
  }

  @Override
  public List<String> by() {
    return List.of();
  }

  @Override
  public Map<List<String>, Predictor> predictors() {
    return Map.of(List.of(), predictor());
  }

  @Override
  public Predictor widest() {
    return predictor();
  }

  @Override
  public Model single() {
    return this;
  }

  /** It travels between JVMs in its saved form. */
  private Object writeReplace() throws IOException {
    return new Sent(ModelFormat.of(this).toBytes());
  }

  private record Sent(byte[] bytes) implements Serializable {
    private Object readResolve() throws IOException {
      var in = new ByteArrayInputStream(bytes);
      return ModelFormat.readModel((kind, isBinary) -> in, "that a task sent");
    }
  }

  public Predictor predictor() {
    return new Predictor(
        rules(),
        resolved.method(),
        encoding,
        scaler,
        state,
        settings.get(Settings.PER_VARIABLE),
        Math.min(settings.given(Settings.TOP).orElse(0), state.k()),
        names,
        baseline == null ? List.of() : baseline.costs());
  }

  /**
   * The prototypes in the {@link Encoding#decoded} columns, to start from. A category is its key.
   */
  public double[][] prototypes() {
    return Numbers.rows(
        state.k(), cluster -> encoding.decode(scaler.toRow(state.prototypes()[cluster])));
  }

  @Override
  public Model with(Settings others) {
    var changed =
        new Model(
            others,
            encoding,
            scaler,
            state,
            input,
            askedMethod,
            names,
            baseline,
            ResolvedMethod.of(others));
    changed.resolved.checkCoded(encoding.coded());
    return changed;
  }

  Model with(ModelState learnt, List<String> called, @Nullable Baseline remembered) {
    return new Model(
        settings, encoding, scaler, learnt, input, askedMethod, called, remembered, resolved);
  }

  Model withNames(List<String> given) {
    if (given.size() != state.k()) {
      String text =
          "The model has %s, but %s given. Give one for each cluster, in the order of their"
              + " numbers.";
      throw new SettingException(
          text.formatted(
              Words.count(state.k(), "cluster"),
              Words.count(given.size(), "name") + (given.size() == 1 ? " was" : " were")));
    }
    Set<String> taken = new HashSet<>();
    for (String name : given) {
      if (name.isBlank() || name.length() > LONGEST_NAME || name.indexOf(0) >= 0) {
        throw new SettingException(
            "A cluster's name must be a text of 1 to "
                + LONGEST_NAME
                + " characters, but one is "
                + Words.quote(name)
                + ".");
      }
      if (!taken.add(name)) {
        throw new SettingException(
            "Two clusters would be called " + Words.quote(name) + ". Give each a name of its own.");
      }
    }
    return with(state, List.copyOf(given), baseline);
  }

  /** How a sentence speaks of a cluster. */
  String describe(int cluster) {
    return "cluster "
        + cluster
        + (names.isEmpty() ? "" : " (" + Words.quote(names.get(cluster)) + ")");
  }

  /** The rows as the method sees them. */
  public Points points(Rows rows) {
    return new Points(encoding.apply(rows), scaler, Kernels.Choice.FASTEST);
  }

  /** Begins to measure how well the model suits some rows. */
  public Assessor assessor(Rows rows, boolean isOfFit) {
    return new Assessor(points(rows), resolved.method(), state, settings, isOfFit);
  }

  /** The medoids' rows, counted from 1; none if the prototypes are no medoids. */
  public long[] medoidRows() {
    return new Details(describe().details())
        .find(Detail.MedoidRows.class)
        .map(Detail.MedoidRows::medoidRows)
        .orElse(new long[0]);
  }

  /** A prototype as the user reads it. A category that is text is NaN, and the details name it. */
  double[] shown(double[] coded) {
    boolean hasCategories = layout().kind().takesCategories();
    return Numbers.map(
        encoding.decode(coded),
        value -> hasCategories && Categories.isText(value) ? Double.NaN : value);
  }

  /** What the method and the encoding have to say of what was learnt. */
  public SummaryBuilder describe() {
    var learnt =
        new SummaryBuilder(
            Numbers.rows(state.k(), cluster -> scaler.toRow(state.prototypes()[cluster])));
    resolved.method().describe(scaler, state, learnt);
    encoding.describe(learnt.prototypes(), learnt);
    return learnt;
  }
}
