package softcluster.internal.method.catalogue;

import java.util.List;
import softcluster.internal.data.Layout;
import softcluster.internal.data.RowCheck;
import softcluster.internal.method.Composition;
import softcluster.internal.method.Distance;
import softcluster.internal.method.Method;
import softcluster.internal.method.catalogue.MethodSpec.Family;
import softcluster.internal.method.categorical.IndicatorEncoder;
import softcluster.internal.method.categorical.Mismatch;
import softcluster.internal.method.curves.Curve;
import softcluster.internal.method.encoding.Encoder;
import softcluster.internal.method.gaussian.Gaussian;
import softcluster.internal.method.gaussian.MixedDensity;
import softcluster.internal.method.pervariable.TimeVarying;
import softcluster.internal.method.relational.LandmarkEncoder;
import softcluster.internal.method.relational.Warping;
import softcluster.internal.method.robust.Trimming;
import softcluster.internal.method.twomode.BlockMeans;
import softcluster.internal.method.twomode.ColumnShares;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;

/** The catalogue's entries for categories, curves, dissimilarities and two-mode tables. */
final class OtherDataMethods {
  private static final double CATEGORICAL_M = 1.2;
  private static final double TWO_MODE_M = 1.3;

  static final List<MethodSpec> CATEGORICAL =
      Family.CATEGORICAL.of(
          new MethodSpec("k-modes", "Each prototype is the commonest categories")
              .minimises("sum u^m (number of mismatches)")
              .cites(Citations.inSurvey("Huang and Ng"))
              .distance(new Mismatch(1, false))
              .parts(parts -> parts.prototype("mode"))
              .withDefault(Settings.M, CATEGORICAL_M)
              .encodedBy(new IndicatorEncoder(Layout.Kind.CATEGORY)),
          new MethodSpec("fuzzy-centroids", "Each prototype is the shares of the categories")
              .minimises("sum u^m sum_j (1 - share of the row's category)")
              .cites(Citations.inSurvey("Kim et al."))
              .distance(new Mismatch(1, false))
              .withDefault(Settings.M, CATEGORICAL_M)
              .encodedBy(new IndicatorEncoder(Layout.Kind.CATEGORY))
              .mayRise("the mode, and not the shares, minimises J"),
          new MethodSpec("k-prototypes", "Numbers and categories together")
              .minimises("sum u^m (|x - v|^2 + lambda sum_j (1 - share of the row's category))")
              .cites(Citations.inSurvey("Ji et al."))
              .distance(OtherDataMethods::mixed)
              .declares(Mismatch.CATEGORICAL_WEIGHT, Mismatch.LEARN_MISMATCH)
              .withDefault(Settings.M, CATEGORICAL_M)
              .withDefault(Settings.SCALE, "standard")
              .encodedBy(new IndicatorEncoder(Layout.Kind.MIXED))
              .mayRise("the mode, and not the shares, minimises J"),
          new MethodSpec(
                  "mixed-mixture", "A mixture for numbers and categories together, fitted by EM")
              .minimises(
                  "-sum ln sum_i share_i density_i(numbers) prod_j probability_i(category j)")
              .cites(
                  "Hunt and Jorgensen (1999), Mixture model clustering using the MULTIMIX program")
              .built(
                  settings -> MethodFactories.gaussian(settings, Rules.ENTROPY, MixedDensity::new))
              .declares(Gaussian.SETTINGS.toArray(Setting<?>[]::new))
              .withDefault(Trimming.TRIM, 0.0)
              .withDefault(Settings.SCALE, "standard")
              .encodedBy(new IndicatorEncoder(Layout.Kind.MIXED)));

  static final List<MethodSpec> CURVES =
      Family.CURVES.of(
          new MethodSpec("time-varying", "Memberships that change along a curve")
              .minimises("sum_t z_t u_t^m (x_t - v_t)^2")
              .cites(Citations.inSurvey("Tokushige et al."))
              .built(MethodFactories::timeVarying)
              .declares(Settings.PER_VARIABLE, Curve.GRID, TimeVarying.CONSTRAINT)
              .takes(Layout.Kind.NUMBER));

  static final List<MethodSpec> RELATIONAL =
      Family.RELATIONAL.of(
          new MethodSpec("relational", "From dissimilarities alone: FANNY, RFCM, NEFRC and NERF")
              .minimises("sum_i (sum over pairs of rows u^m u'^m R) / (2 sum u^m)")
              .cites(Citations.SURVEY)
              .built(RelationalFactory::method)
              .declares(
                  LandmarkEncoder.DISSIMILARITY,
                  LandmarkEncoder.LANDMARKS,
                  LandmarkEncoder.NEIGHBOURS,
                  Settings.GAMMA,
                  Warping.WINDOW,
                  Curve.GRID)
              .encodedBy(RelationalFactory::encoder)
              .mayRise("dissimilarities need not be Euclidean"));

  static final List<MethodSpec> TWO_MODE =
      Family.TWO_MODE.of(
          new MethodSpec("double", "Clusters of rows and of columns, with a mean for each block")
              .minimises("sum u_i^m v_f^l (x_j - h_if)^2")
              .cites(Citations.SURVEY)
              .built(MethodFactories::doubleKMeans)
              .declares(
                  BlockMeans.COLUMN_CLUSTERS,
                  BlockMeans.COLUMN_M,
                  BlockMeans.COLUMN_BETA,
                  Settings.COLUMN_TEMPERATURE,
                  BlockMeans.CELL_NOISE_COSTS)
              .withDefault(Settings.M, TWO_MODE_M)
              .withDefault(Settings.PILOT_M, TWO_MODE_M)
              .takes(Layout.Kind.NUMBER),
          new MethodSpec("cooccurrence", "Co-clusters of a table of counts")
              .minimises("-sum u y_j x_j + T sum u ln u + Ty sum y ln y, sum_j y_j = 1")
              .cites(Citations.inSurvey("Oh et al."))
              .built(OtherDataMethods::cooccurrence)
              .declares(Settings.COLUMN_TEMPERATURE)
              .encodedBy(new Encoder.Plain(Layout.Kind.NUMBER, new RowCheck.NonNegative())));

  private OtherDataMethods() {}

  private static Distance mixed(SettingsReader settings) {
    double weight = settings.get(Mismatch.CATEGORICAL_WEIGHT);
    return new Mismatch(weight, settings.get(Mismatch.LEARN_MISMATCH));
  }

  /** It has no pilot, because the distance itself gives the rule its temperature. */
  private static Method cooccurrence(SettingsReader settings) {
    MethodFactories.refuseScale(settings, "the cells are counts");
    String reason = "its costs are negative sums of counts, which suit only its own entropy rule";
    settings.refuse(MethodBuilder.PART_CHOICES, reason);
    var distance = new ColumnShares(settings.orNull(Settings.COLUMN_TEMPERATURE));
    return new Composition(distance, Rules.ENTROPY.factory().apply(settings));
  }
}
