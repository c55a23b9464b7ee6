package softcluster.internal.method.catalogue;

import static softcluster.internal.method.catalogue.MethodFactories.fuzzy;

import java.util.List;
import softcluster.internal.data.Layout;
import softcluster.internal.method.catalogue.MethodSpec.Family;
import softcluster.internal.method.cmeans.Euclidean;
import softcluster.internal.method.gaussian.Conditioning;
import softcluster.internal.method.gaussian.Quadratic;
import softcluster.internal.method.interval.CentreSpreadEncoder;
import softcluster.internal.method.interval.CentresAndSpreads;
import softcluster.internal.method.pervariable.PerVariable;
import softcluster.internal.method.pervariable.PlainCells;
import softcluster.internal.method.pervariable.SharpenedCells;
import softcluster.internal.method.robust.Manhattan;
import softcluster.internal.method.weighting.Diagonal;
import softcluster.internal.method.weighting.ProductOne;
import softcluster.internal.settings.Settings;

/** The catalogue's entries for intervals and fuzzy numbers. */
final class IntervalMethods {

  static final List<MethodSpec> ALL =
      List.of(
          new MethodSpec(
                  "ifcm",
                  Family.INTERVAL,
                  "Fuzzy c-means on the bounds of intervals",
                  "sum u^m sum_j e_j, e_j = (lower - v_lower)^2 + (upper - v_upper)^2",
                  Citations.INTERVAL,
                  settings -> fuzzy(settings, new Euclidean()))
              .takes(Layout.Kind.INTERVAL),
          new MethodSpec(
                  "ifcmadc",
                  Family.INTERVAL,
                  "Learns a weight per interval in each cluster",
                  "sum u^m sum_j w_ij e_j, with e as in ifcm, product of w_i = 1",
                  Citations.INTERVAL,
                  settings -> fuzzy(settings, Diagonal.perCluster(new ProductOne())))
              .takes(Layout.Kind.INTERVAL),
          new MethodSpec(
                  "ifcm-pdfcv",
                  Family.INTERVAL,
                  "Learns one weight per interval",
                  "sum u^m sum_j w_j e_j, with e as in ifcm, product of w = 1",
                  Citations.QUADRATIC_INTERVAL,
                  settings -> fuzzy(settings, Diagonal.shared(new ProductOne())))
              .takes(Layout.Kind.INTERVAL),
          new MethodSpec(
                  "ifcm-pfcv",
                  Family.INTERVAL,
                  "Learns one ellipsoid for both bounds and all clusters",
                  "sum u^m (a' A a + b' A b), a = lower - v_lower, b = upper - v_upper, det A = 1",
                  Citations.QUADRATIC_INTERVAL,
                  MethodFactories::sharedMatrix)
              .declares(Conditioning.SHRINKAGE, Conditioning.MAX_CONDITION)
              .takes(Layout.Kind.INTERVAL),
          new MethodSpec(
                  "ifcm-gk",
                  Family.INTERVAL,
                  "The same, with an ellipsoid for each cluster",
                  "sum u^m (a' A_i a + b' A_i b), as in ifcm-pfcv, det A_i = volume",
                  Citations.QUADRATIC_INTERVAL,
                  MethodFactories::gustafsonKessel)
              .declares(Conditioning.SHRINKAGE, Conditioning.MAX_CONDITION, Quadratic.VOLUMES)
              .takes(Layout.Kind.INTERVAL),
          new MethodSpec(
                  "imfcm",
                  Family.INTERVAL,
                  "A membership for each interval of each cluster",
                  "sum u_ij^m e_ij, with e as in ifcm",
                  Citations.MULTIVARIATE_INTERVAL,
                  settings ->
                      MethodFactories.perVariable(
                          settings, new PlainCells(settings.get(Settings.M))))
              .declares(Settings.PER_VARIABLE, PerVariable.SMOOTHING)
              .takes(Layout.Kind.INTERVAL),
          new MethodSpec(
                  "iwmfcm-m",
                  Family.INTERVAL,
                  "As imfcm, with weights that sharpen the memberships",
                  "sum (u_ij / gamma_ij)^m e_ij, sum gamma u = 1",
                  Citations.MULTIVARIATE_INTERVAL,
                  settings ->
                      MethodFactories.perVariable(
                          settings, new SharpenedCells(settings.get(Settings.M))))
              .declares(Settings.PER_VARIABLE, PerVariable.SMOOTHING)
              .withDefault(Settings.MAX_ITER, 5)
              .mayRise("the update of gamma is a heuristic, not a minimiser")
              .takes(Layout.Kind.INTERVAL),
          new MethodSpec(
                  "interval-weighted",
                  Family.INTERVAL,
                  "Learns how much midpoints count against widths",
                  "sum u^m (w^2 |mid - v_mid|^2 + (1 - w)^2 |radius - v_radius|^2), w >= 1/2",
                  Citations.inSurvey("D'Urso and Giordani"),
                  settings -> fuzzy(settings, new CentresAndSpreads(new Euclidean())))
              .encodedBy(new CentreSpreadEncoder(Layout.Kind.MIDPOINT_RADIUS_APART)),
          new MethodSpec(
                  "interval-cityblock",
                  Family.INTERVAL,
                  "Medians of the bounds",
                  "sum u^m sum_j (|lower - v_lower| + |upper - v_upper|)",
                  Citations.SURVEY,
                  settings -> fuzzy(settings, new Manhattan(false)))
              .takes(Layout.Kind.INTERVAL),
          new MethodSpec(
                  "interval-cityblock-adaptive",
                  Family.INTERVAL,
                  "The same, with a weight per interval in each cluster",
                  "sum u^m sum_j w_ij (|lower - v_lower| + |upper - v_upper|), product of w_i = 1",
                  Citations.SURVEY,
                  settings -> fuzzy(settings, new Manhattan(true)))
              .takes(Layout.Kind.INTERVAL),
          new MethodSpec(
                  "interval-hausdorff",
                  Family.INTERVAL,
                  "Medians of the midpoints and radii",
                  "sum u^m sum_j max(|lower - v_lower|, |upper - v_upper|)",
                  Citations.SURVEY,
                  settings -> fuzzy(settings, new Manhattan(false)))
              .encodedBy(new CentreSpreadEncoder(Layout.Kind.MIDPOINT_RADIUS)),
          new MethodSpec(
                  "interval-hausdorff-adaptive",
                  Family.INTERVAL,
                  "The same, with a weight per interval in each cluster",
                  "sum u^m sum_j w_ij max(|lower - v_lower|, |upper - v_upper|), product of w_i ="
                      + " 1",
                  Citations.SURVEY,
                  settings -> fuzzy(settings, new Manhattan(true)))
              .encodedBy(new CentreSpreadEncoder(Layout.Kind.MIDPOINT_RADIUS)),
          new MethodSpec(
                  "lr",
                  Family.FUZZY_NUMBERS,
                  "Learns how much centres count against spreads",
                  "sum u^m (w^2 |centres - v|^2 + (1 - w)^2 |spreads - v|^2), w >= 1/2",
                  Citations.inSurvey("Coppi et al."),
                  settings ->
                      new MethodBuilder(settings, new CentresAndSpreads(new Euclidean()))
                          .pilotSharesM()
                          .build())
              .encodedBy(new CentreSpreadEncoder(Layout.Kind.CENTRES_SPREADS)),
          new MethodSpec(
                  "lr-mahalanobis",
                  Family.FUZZY_NUMBERS,
                  "As lr, with an ellipsoid for each part and cluster",
                  "that of lr, with the distance of gk in each centre and spread",
                  Citations.SURVEY,
                  settings ->
                      new MethodBuilder(
                              settings,
                              new CentresAndSpreads(
                                  new Quadratic(
                                      Quadratic.Shape.PER_CLUSTER,
                                      MethodFactories.conditioning(settings),
                                      null)))
                          .pilotSharesM()
                          .build())
              .declares(Conditioning.SHRINKAGE, Conditioning.MAX_CONDITION)
              .encodedBy(new CentreSpreadEncoder(Layout.Kind.CENTRES_SPREADS)));

  private IntervalMethods() {}
}
