package softcluster.internal.method.robust;

import java.util.Optional;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.AssignmentStep;
import softcluster.internal.method.CostFormula;
import softcluster.internal.method.Detail;
import softcluster.internal.method.Formula;
import softcluster.internal.method.Key;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Part;
import softcluster.internal.method.Points;
import softcluster.internal.method.Quantiles;
import softcluster.internal.method.Rule;
import softcluster.internal.method.Scorer;
import softcluster.internal.method.Scores;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.settings.Setting;
import softcluster.internal.util.Numbers;

/**
 * Leaves out the rows with the highest terms of J. Rows that tie at the cut share what weight is
 * left, so the result does not depend on their order. The model keeps the cut, to flag new rows.
 *
 * @param share of the total weight
 * @param grossOnly whether to drop only rows far beyond that cut, so that clean data loses none. A
 *     dropped row then adds the threshold to J, so that dropping is not free. Pilots use this to
 *     resist outliers
 */
public record Trimming(Rule inner, double share, boolean grossOnly)
    implements Rule.WithOutliers, Rule.OverAllRows, Rule.Explicit, Part.Finishing {
  public static final Setting<Double> TRIM =
      Setting.number(
          "trim",
          "a number from 0 up to, but below, 1",
          share -> share >= 0 && share < 1,
          "Leave out this share of the rows, those that fit worst; 0.1 if no share is given.");

  /**
   * A gross outlier's term of J is more than this many times the cut. For squared distances that is
   * 4 times as far.
   */
  public static final double GROSS = 16;

  /** A start ignores gross outliers up to this share of the rows, or more if more are trimmed. */
  public static final double USUAL_GROSS_SHARE = 0.1;

  /** The cut, and the fraction of its weight that a row exactly at the cut keeps. */
  private static final Key<double[]> CUT = Key.vector("trimmingCut");

  @Override
  public ModelState calibrate(Points points, AssignmentStep pilot) {
    return inner.calibrate(points, pilot);
  }

  @Override
  public ModelState finish(Points points, AssignmentStep assignment) {
    return inner instanceof Finishing own ? own.finish(points, assignment) : assignment.model();
  }

  @Override
  public ModelState precompute(Points points, AssignmentStep assignment) {
    AssignmentStep untrimmed = assignment.with(inner);
    ModelState model = assignment.model();
    double before = model.has(CUT) ? model.get(CUT)[0] / (grossOnly ? GROSS : 1) : 0;
    double[][] guess = {{before - Math.abs(before) / 2, before + Math.abs(before) / 2}};
    Quantiles.Source terms =
        tile -> {
          Scorer scorer = untrimmed.on(tile);
          return sink ->
              sink.add(0, Numbers.map(scorer.score().terms(), Numbers::coarse), tile.weights());
        };
    Quantiles.Cut cut =
        Quantiles.find(points, "find the rows to trim", terms, guess, all -> all - dropped(all))[0];
    // A cut of 0 means that most rows lie on the prototypes. There is then no scale to judge
    // outliers by, and no row is dropped.
    double[] gross = {cut.value() > 0 ? GROSS * cut.value() : Double.MAX_VALUE, 1};
    return model.with(CUT, grossOnly ? gross : new double[] {cut.value(), cut.shareAt()});
  }

  /** The weight to trim. It is rounded down to whole rows if the total weight is a whole number. */
  private double dropped(double total) {
    return total == Math.rint(total) && total > 1
        ? Math.floor(share * total + 1e-9)
        : share * total;
  }

  @Override
  public Runnable assigner(Tile tile, ModelState model, Scores scores) {
    Runnable assign = inner.assigner(tile, model, scores);
    double cut = model.get(CUT)[0];
    double shareAtCut = model.get(CUT)[1];
    return () -> {
      assign.run();
      double[] terms = scores.terms();
      for (int row = 0; row < tile.rows(); row++) {
        double score = Numbers.coarse(terms[row]);
        scores.kept()[row] = score < cut ? 1 : score == cut ? shareAtCut : 0;
        terms[row] = grossOnly ? Math.min(terms[row], cut) : terms[row] * scores.kept()[row];
      }
      for (double[] fuzzyWeight : scores.fuzzyWeights()) {
        tile.kernel().multiply(fuzzyWeight, scores.kept(), fuzzyWeight, tile.span());
      }
    };
  }

  @Override
  public double outlierShare() {
    return share;
  }

  @Override
  public boolean accelerates() {
    // J is not smooth where a row crosses the cut, and an extrapolated step would often end in
    // another local minimum.
    return grossOnly;
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    inner.describe(scaler, model, summary);
    summary.detail(new Detail.TrimmingCut(model.get(CUT)[0]));
  }

  @Override
  public Optional<Formula> formula(CostFormula costs, ModelState model) {
    // Terms are rounded before they are set against the cut, so one that is just above it stays.
    double cut = model.get(CUT)[0] + 0x800 * Math.ulp(model.get(CUT)[0]);
    return Explicit.of(inner, costs, model).map(formula -> formula.trimmedAt(cut));
  }
}
