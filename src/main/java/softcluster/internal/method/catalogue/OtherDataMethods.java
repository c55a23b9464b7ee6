package softcluster.internal.method.catalogue;

import static softcluster.internal.method.catalogue.MethodFactories.fuzzy;

import java.util.List;
import softcluster.internal.data.Layout;
import softcluster.internal.method.catalogue.MethodSpec.Family;
import softcluster.internal.method.categorical.IndicatorEncoder;
import softcluster.internal.method.categorical.Mismatch;
import softcluster.internal.method.curves.Curve;
import softcluster.internal.method.pervariable.TimeVarying;
import softcluster.internal.method.relational.LandmarkEncoder;
import softcluster.internal.method.relational.Warping;
import softcluster.internal.method.twomode.BlockMeans;
import softcluster.internal.settings.Settings;

/** The catalogue's entries for categories, curves, dissimilarities and two-mode tables. */
final class OtherDataMethods {
  private static final double CATEGORICAL_M = 1.2;
  private static final double TWO_MODE_M = 1.3;

  static final List<MethodSpec> ALL =
      List.of(
          new MethodSpec(
                  "k-modes",
                  Family.CATEGORICAL,
                  "Each prototype is the commonest categories",
                  "sum u^m (number of mismatches)",
                  Citations.inSurvey("Huang and Ng"),
                  settings ->
                      new MethodBuilder(settings, new Mismatch(1, false)).prototype("mode").build())
              .withDefault(Settings.M, CATEGORICAL_M)
              .encodedBy(new IndicatorEncoder(Layout.Kind.CATEGORY)),
          new MethodSpec(
                  "fuzzy-centroids",
                  Family.CATEGORICAL,
                  "Each prototype is the shares of the categories",
                  "sum u^m sum_j (1 - share of the row's category)",
                  Citations.inSurvey("Kim et al."),
                  settings -> fuzzy(settings, new Mismatch(1, false)))
              .withDefault(Settings.M, CATEGORICAL_M)
              .encodedBy(new IndicatorEncoder(Layout.Kind.CATEGORY))
              .mayRise("the mode, and not the shares, minimises J"),
          new MethodSpec(
                  "k-prototypes",
                  Family.CATEGORICAL,
                  "Numbers and categories together",
                  "sum u^m (|x - v|^2 + lambda sum_j (1 - share of the row's category))",
                  Citations.inSurvey("Ji et al."),
                  settings ->
                      fuzzy(
                          settings,
                          new Mismatch(
                              settings.get(Mismatch.CATEGORICAL_WEIGHT),
                              settings.get(Mismatch.LEARN_MISMATCH))))
              .declares(Mismatch.CATEGORICAL_WEIGHT, Mismatch.LEARN_MISMATCH)
              .withDefault(Settings.M, CATEGORICAL_M)
              .withDefault(Settings.SCALE, "standard")
              .encodedBy(new IndicatorEncoder(Layout.Kind.MIXED))
              .mayRise("the mode, and not the shares, minimises J"),
          new MethodSpec(
                  "time-varying",
                  Family.CURVES,
                  "Memberships that change along a curve",
                  "sum_t z_t u_t^m (x_t - v_t)^2",
                  Citations.inSurvey("Tokushige et al."),
                  MethodFactories::timeVarying)
              .declares(Settings.PER_VARIABLE, Curve.GRID, TimeVarying.CONSTRAINT)
              .takes(Layout.Kind.NUMBER),
          new MethodSpec(
                  "relational",
                  Family.RELATIONAL,
                  "From dissimilarities alone: FANNY, RFCM, NEFRC and NERF",
                  "sum_i (sum over pairs of rows u^m u'^m R) / (2 sum u^m)",
                  Citations.SURVEY,
                  RelationalFactory::method)
              .declares(
                  LandmarkEncoder.DISSIMILARITY,
                  LandmarkEncoder.LANDMARKS,
                  LandmarkEncoder.NEIGHBOURS,
                  Settings.GAMMA,
                  Warping.WINDOW,
                  Curve.GRID)
              .encodedBy(RelationalFactory::encoder)
              .mayRise("dissimilarities need not be Euclidean"),
          new MethodSpec(
                  "double",
                  Family.TWO_MODE,
                  "Clusters of rows and of columns, with a mean for each block",
                  "sum u_i^m v_f^l (x_j - h_if)^2",
                  Citations.SURVEY,
                  MethodFactories::doubleKMeans)
              .declares(
                  BlockMeans.COLUMN_CLUSTERS,
                  BlockMeans.COLUMN_M,
                  BlockMeans.COLUMN_BETA,
                  Settings.COLUMN_TEMPERATURE,
                  BlockMeans.CELL_NOISE_COSTS)
              .withDefault(Settings.M, TWO_MODE_M)
              .withDefault(Settings.PILOT_M, TWO_MODE_M)
              .takes(Layout.Kind.NUMBER),
          new MethodSpec(
                  "cooccurrence",
                  Family.TWO_MODE,
                  "Co-clusters of a table of counts",
                  "-sum u y_j x_j + T sum u ln u + Ty sum y ln y, sum_j y_j = 1",
                  Citations.inSurvey("Oh et al."),
                  MethodFactories::cooccurrence)
              .declares(Settings.COLUMN_TEMPERATURE)
              .takes(Layout.Kind.NON_NEGATIVE));

  private OtherDataMethods() {}
}
