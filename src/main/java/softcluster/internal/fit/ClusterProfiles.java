package softcluster.internal.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Scaler;
import softcluster.internal.method.Detail;
import softcluster.internal.method.ModelState;
import softcluster.internal.util.Matrices;
import softcluster.internal.util.Numbers;

/**
 * How many standard deviations each cluster lies from the centre of all, as [cluster][name].
 *
 * @param names of what was clustered: variables, or categories such as colour=red, or a curve's
 *     coefficients
 */
public record ClusterProfiles(List<String> names, double[][] offsets) {
  private static final int MOST = 3;

  /** An offset of fewer standard deviations than this is called slight. */
  private static final double SLIGHT = 0.5;

  /** A variable is named if its squared offset is at least this share of the first's. */
  private static final double LEAST_SHARE = 0.25;

  static ClusterProfiles of(Scaler scaler, ModelState model, double[] sizes) {
    double[] centre =
        Matrices.times(
            Numbers.transpose(model.prototypes()),
            Numbers.sum(sizes) > 0 ? Numbers.shares(sizes) : sizes);
    double[] deviations = scaler.deviations();
    // Spreads say how vague a value is, and not whether it is high or low.
    int placing =
        scaler.layout().kind() == Layout.Kind.INTERVAL ? 2 : Math.max(1, scaler.width() / 2);
    double[][] offsets = new double[model.k()][];
    for (int cluster = 0; cluster < offsets.length; cluster++) {
      double[] gaps = Numbers.over(Numbers.minus(model.prototypes()[cluster], centre), deviations);
      Arrays.setAll(gaps, at -> at % scaler.width() < placing ? gaps[at] / placing : 0);
      offsets[cluster] = scaler.perInputVariable(scaler.perVariable(gaps));
    }
    return new ClusterProfiles(scaler.layout().variables(), offsets);
  }

  /**
   * For any cluster, the variables that most set it apart, such as "high price" or "colour=red".
   */
  public static IntFunction<List<String>> distinctions(FittedModel fitted) {
    ClusterProfiles profiles = fitted.summary().profiles();
    if (profiles == null) {
      return cluster -> List.of();
    }
    Predicate<String> isElement =
        LongVectors.elementsOrColumns(fitted.model().input(), profiles.names);
    int[] named =
        Numbers.where(profiles.names.size(), at -> !isElement.test(profiles.names.get(at)));
    return cluster -> distinctions(fitted.summary(), profiles, named, cluster);
  }

  private static List<String> distinctions(
      Summary summary, ClusterProfiles profiles, int[] named, int cluster) {
    double[] offsets = profiles.offsets[cluster];
    IntPredicate isCategory =
        at ->
            summary.detail(Detail.Modes.class).isPresent()
                && !summary.variables().contains(profiles.names.get(at));
    // Of a category, only having it is worth saying.
    double[] shares =
        Numbers.vector(
            offsets.length,
            at -> isCategory.test(at) && offsets[at] < 0 ? 0 : offsets[at] * offsets[at]);
    double largest = Numbers.max(shares);
    return Arrays.stream(named)
        .filter(at -> shares[at] > LEAST_SHARE * largest)
        .boxed()
        .sorted(Comparator.comparingDouble(at -> -shares[at]))
        .limit(MOST)
        .map(at -> (isCategory.test(at) ? "" : degree(offsets[at])) + profiles.names.get(at))
        .toList();
  }

  private static String degree(double offset) {
    return (Math.abs(offset) < SLIGHT ? "slightly " : "") + (offset > 0 ? "high " : "low ");
  }
}
