package softcluster.internal.method.catalogue;

import java.util.Locale;
import softcluster.internal.method.Method;
import softcluster.internal.method.curves.Curve;
import softcluster.internal.method.encoding.Encoder;
import softcluster.internal.method.relational.Dissimilarity;
import softcluster.internal.method.relational.LandmarkEncoder;
import softcluster.internal.method.relational.LandmarkMedoids;
import softcluster.internal.method.relational.Relational;
import softcluster.internal.method.relational.ToLandmark;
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

  private static Dissimilarity dissimilarity(SettingsReader settings) {
    return Dissimilarity.valueOf(
        settings.get(LandmarkEncoder.DISSIMILARITY).toUpperCase(Locale.ROOT));
  }

  static Encoder encoder(SettingsReader settings) {
    Dissimilarity dissimilarity = dissimilarity(settings);
    boolean isGower = dissimilarity == Dissimilarity.GOWER;
    boolean isWarping = dissimilarity == Dissimilarity.DTW;
    String missing = settings.get(Settings.MISSING, isGower || isWarping ? "partial" : "error");
    if (dissimilarity.isMatrix()
        ? !missing.equals("error")
        : missing.equals("partial") && !isGower && !isWarping) {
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
    return new LandmarkEncoder(
        dissimilarity,
        isWarping
            ? settings.get(LandmarkEncoder.LANDMARKS, WARPING_LANDMARKS)
            : settings.get(LandmarkEncoder.LANDMARKS),
        settings.get(Settings.SEED),
        new LandmarkEncoder.Options(
            dissimilarity == Dissimilarity.GEODESIC
                ? settings.find(LandmarkEncoder.NEIGHBOURS).orElse(null)
                : null,
            dissimilarity == Dissimilarity.KERNEL
                ? settings.find(Settings.GAMMA).orElse(null)
                : null,
            isWarping ? settings.find(Warping.WINDOW).orElse(null) : null,
            isWarping ? settings.find(Curve.GRID).orElse(null) : null,
            standardisesSeries));
  }

  /**
   * Warping is no metric, so it has medoids unless the user asks otherwise: they need no geometry.
   */
  static Method method(SettingsReader settings) {
    Dissimilarity dissimilarity = dissimilarity(settings);
    if (dissimilarity == Dissimilarity.KERNEL) {
      settings.setDefault(Settings.M, KERNEL_M);
    }
    return settings
            .get(Settings.PROTOTYPE, dissimilarity == Dissimilarity.DTW ? "medoid" : "mean")
            .equals("medoid")
        ? new MethodBuilder(settings, new ToLandmark())
            .prototype("medoid")
            .prototype(new LandmarkMedoids())
            .build()
        : MethodFactories.fuzzy(settings, new Relational());
  }
}
