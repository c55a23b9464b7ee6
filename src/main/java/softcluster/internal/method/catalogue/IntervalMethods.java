package softcluster.internal.method.catalogue;

import java.util.List;
import java.util.stream.Stream;
import softcluster.internal.data.Layout;
import softcluster.internal.method.Distance;
import softcluster.internal.method.catalogue.MethodSpec.Family;
import softcluster.internal.method.cmeans.Euclidean;
import softcluster.internal.method.gaussian.Conditioning;
import softcluster.internal.method.gaussian.Quadratic;
import softcluster.internal.method.interval.CentreSpreadEncoder;
import softcluster.internal.method.interval.CentresAndSpreads;
import softcluster.internal.method.robust.Manhattan;

/** The catalogue's entries for intervals and fuzzy numbers. */
final class IntervalMethods {

  static final List<MethodSpec> INTERVAL =
      Family.INTERVAL.of(
          onBounds("ifcm", "fcm", "Fuzzy c-means on the bounds of intervals")
              .minimises("sum u^m sum_j e_j, e_j = (lower - v_lower)^2 + (upper - v_upper)^2")
              .cites(Citations.INTERVAL),
          onBounds("ifcmadc", "fcm-dfcv", "Learns a weight per interval in each cluster")
              .minimises("sum u^m sum_j w_ij e_j, with e as in ifcm, product of w_i = 1")
              .cites(Citations.INTERVAL),
          onBounds("ifcm-pdfcv", "fcm-pdfcv", "Learns one weight per interval")
              .minimises("sum u^m sum_j w_j e_j, with e as in ifcm, product of w = 1")
              .cites(Citations.QUADRATIC_INTERVAL),
          onBounds("ifcm-pfcv", "fcm-pfcv", "Learns one ellipsoid for both bounds and all clusters")
              .minimises(
                  "sum u^m (a' A a + b' A b), a = lower - v_lower, b = upper - v_upper, det A = 1")
              .cites(Citations.QUADRATIC_INTERVAL),
          onBounds("ifcm-gk", "gk", "The same, with an ellipsoid for each cluster")
              .minimises("sum u^m (a' A_i a + b' A_i b), as in ifcm-pfcv, det A_i = volume")
              .cites(Citations.QUADRATIC_INTERVAL),
          onBounds("imfcm", "mfcm", "A membership for each interval of each cluster")
              .minimises("sum u_ij^m e_ij, with e as in ifcm")
              .cites(Citations.MULTIVARIATE_INTERVAL),
          onBounds("iwmfcm-m", "wmfcm-m", "As imfcm, with weights that sharpen the memberships")
              .minimises("sum (u_ij / gamma_ij)^m e_ij, sum gamma u = 1")
              .cites(Citations.MULTIVARIATE_INTERVAL)
              .mayRise("the update of gamma is a heuristic, not a minimiser"),
          new MethodSpec("interval-weighted", "Learns how much midpoints count against widths")
              .minimises(
                  "sum u^m (w^2 |mid - v_mid|^2 + (1 - w)^2 |radius - v_radius|^2), w >= 1/2")
              .cites(Citations.inSurvey("D'Urso and Giordani"))
              .distance(new CentresAndSpreads(new Euclidean()))
              .encodedBy(new CentreSpreadEncoder(Layout.Kind.MIDPOINT_RADIUS_APART)),
          onBounds("interval-cityblock", "l1", "Medians of the bounds")
              .minimises("sum u^m sum_j (|lower - v_lower| + |upper - v_upper|)")
              .cites(Citations.SURVEY),
          new MethodSpec(
                  "interval-cityblock-adaptive",
                  "The same, with a weight per interval in each cluster")
              .minimises(
                  "sum u^m sum_j w_ij (|lower - v_lower| + |upper - v_upper|), product of w_i = 1")
              .cites(Citations.SURVEY)
              .distance(new Manhattan(true))
              .takes(Layout.Kind.INTERVAL),
          new MethodSpec("interval-hausdorff", "Medians of the midpoints and radii")
              .minimises("sum u^m sum_j max(|lower - v_lower|, |upper - v_upper|)")
              .cites(Citations.SURVEY)
              .distance(new Manhattan(false))
              .encodedBy(new CentreSpreadEncoder(Layout.Kind.MIDPOINT_RADIUS)),
          new MethodSpec(
                  "interval-hausdorff-adaptive",
                  "The same, with a weight per interval in each cluster")
              .minimises(
                  "sum u^m sum_j w_ij max(|lower - v_lower|, |upper - v_upper|), product of w_i ="
                      + " 1")
              .cites(Citations.SURVEY)
              .distance(new Manhattan(true))
              .encodedBy(new CentreSpreadEncoder(Layout.Kind.MIDPOINT_RADIUS)));

  static final List<MethodSpec> FUZZY_NUMBERS =
      Family.FUZZY_NUMBERS.of(
          new MethodSpec("lr", "Learns how much centres count against spreads")
              .minimises("sum u^m (w^2 |centres - v|^2 + (1 - w)^2 |spreads - v|^2), w >= 1/2")
              .cites(Citations.inSurvey("Coppi et al."))
              .distance(new CentresAndSpreads(new Euclidean()))
              .parts(MethodBuilder::pilotSharesM)
              .encodedBy(new CentreSpreadEncoder(Layout.Kind.CENTRES_SPREADS)),
          new MethodSpec("lr-mahalanobis", "As lr, with an ellipsoid for each part and cluster")
              .minimises("that of lr, with the distance of gk in each centre and spread")
              .cites(Citations.SURVEY)
              .distance(IntervalMethods::ellipsoids)
              .parts(MethodBuilder::pilotSharesM)
              .declares(Conditioning.SHRINKAGE, Conditioning.MAX_CONDITION)
              .encodedBy(new CentreSpreadEncoder(Layout.Kind.CENTRES_SPREADS)));

  private IntervalMethods() {}

  /** A method for numbers, on both bounds of each interval. */
  private static MethodSpec onBounds(String name, String forNumbers, String purpose) {
    MethodSpec original =
        Stream.of(NumberMethods.ADAPTIVE, NumberMethods.PER_VARIABLE, NumberMethods.DISTANCES)
            .flatMap(List::stream)
            .filter(spec -> spec.name().equals(forNumbers))
            .findFirst()
            .orElseThrow();
    return new MethodSpec(name, purpose).like(original).takes(Layout.Kind.INTERVAL);
  }

  private static Distance ellipsoids(SettingsReader settings) {
    return new CentresAndSpreads(MethodFactories.quadratic(settings, Quadratic.Shape.PER_CLUSTER));
  }
}
