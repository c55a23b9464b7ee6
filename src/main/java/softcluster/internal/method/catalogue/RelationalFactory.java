package softcluster.internal.method.catalogue;

import softcluster.internal.method.Method;
import softcluster.internal.method.curves.Curve;
import softcluster.internal.method.encoding.Encoder;
import softcluster.internal.method.relational.Dissimilarity;
import softcluster.internal.method.relational.LandmarkEncoder;
import softcluster.internal.method.relational.LandmarkMedoids;
import softcluster.internal.method.relational.Relational;
import softcluster.internal.method.relational.Warping;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.SettingException;

/** Puts the method relational together, whose defaults depend on its dissimilarity. */
final class RelationalFactory {
  /** A kernel makes far rows about equally unlike, so at m = 2 the memberships go flat. */
  private static final double KERNEL_M = 1.2;

  /** Warping a pair of series costs far more than any other dissimilarity. */
  private static final int WARPING_LANDMARKS = 500;

  private RelationalFactory() {}

  static Encoder encoder(SettingsReader settings) {
    Dissimilarity dissimilarity = settings.get(LandmarkEncoder.DISSIMILARITY, Dissimilarity.class);
    boolean isGower = dissimilarity == Dissimilarity.GOWER;
    boolean isWarping = dissimilarity == Dissimilarity.DTW;
    String missing = settings.get(Settings.MISSING, isGower || isWarping ? "partial" : "error");
    boolean isRefused =
        missing.equals("partial")
            ? !isGower && !isWarping
            : dissimilarity.isMatrix() && !missing.equals("error");
    if (isRefused) {
      throw new SettingException(
          Settings.MISSING.setTo(missing),
          " does not go with ",
          LandmarkEncoder.DISSIMILARITY.setTo(settings.get(LandmarkEncoder.DISSIMILARITY)),
          ". Only gower and dtw take partial rows, and a matrix must be whole.");
    }
    if (dissimilarity.isMatrix() || isGower) {
      MethodFactories.refuseScale(settings, "these dissimilarities have their own scale");
    }
    boolean standardisesSeries = isWarping && settings.get(Settings.SCALE).equals("rows");
    if (isWarping && !standardisesSeries && !settings.get(Settings.SCALE).equals("none")) {
      throw new SettingException(
          "Warping compares different columns with each other, so they cannot each have a scale."
              + " Use ",
          Settings.SCALE.setTo("rows"),
          ", which standardises each series.");
    }
    if (isWarping) {
      settings.setDefault(LandmarkEncoder.LANDMARKS, WARPING_LANDMARKS);
    }
    boolean isGeodesic = dissimilarity == Dissimilarity.GEODESIC;
    var options =
        new LandmarkEncoder.Options(
            isGeodesic ? settings.orNull(LandmarkEncoder.NEIGHBOURS) : null,
            dissimilarity == Dissimilarity.KERNEL ? settings.orNull(Settings.GAMMA) : null,
            isWarping ? settings.orNull(Warping.WINDOW) : null,
            isWarping ? settings.orNull(Curve.GRID) : null,
            standardisesSeries);
    int landmarks = settings.get(LandmarkEncoder.LANDMARKS);
    return new LandmarkEncoder(dissimilarity, landmarks, settings.get(Settings.SEED), options);
  }

  /**
   * Warping is no metric, so it has medoids unless the user asks otherwise: they need no geometry.
   */
  static Method method(SettingsReader settings) {
    Dissimilarity dissimilarity = settings.get(LandmarkEncoder.DISSIMILARITY, Dissimilarity.class);
    if (dissimilarity == Dissimilarity.KERNEL) {
      settings.setDefault(Settings.M, KERNEL_M);
    }
    String usual = dissimilarity == Dissimilarity.DTW ? "medoid" : "mean";
    return settings.get(Settings.PROTOTYPE, usual).equals("medoid")
        ? new MethodBuilder(settings, new LandmarkMedoids()).prototype("medoid").build()
        : new MethodBuilder(settings, new Relational()).build();
  }
}
