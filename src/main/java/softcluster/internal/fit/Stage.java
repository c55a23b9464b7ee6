package softcluster.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Profile;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Scale;
import softcluster.internal.data.Space;
import softcluster.internal.data.Warning;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.method.Points;
import softcluster.internal.method.Settings;
import softcluster.internal.method.Trait;
import softcluster.internal.method.catalogue.Plan;
import softcluster.internal.method.encoding.Encoder;
import softcluster.internal.method.encoding.Encoding;

/**
 * The rows as a fit sees them, once they are profiled, checked and encoded.
 *
 * @param all every row, for the indices
 * @param training the rows that the model is fitted on: all of them, or the landmarks
 * @param profile that of the training rows
 */
record Stage(
    Encoding encoding, Points all, Points training, Profile profile, List<Warning> warnings) {
  static Stage of(Plan plan, Rows rows, Layout layout, Kernels.Choice kernels) {
    Settings settings = plan.settings();
    boolean scoresOnly = GivenStart.isIn(settings) && settings.get(Settings.MAX_ITER) == 0;
    Scale scale = settings.get(Settings.SCALE, Scale.class);
    Profile profile = rows.profile();
    Diagnosis.refuseUnusable(rows.census(), profile, layout, scoresOnly ? 1 : plan.k());
    Space plain = Space.of(layout, profile, scale, false);
    if (!scoresOnly) {
      Diagnosis.refuseConstant(plain);
    }

    Encoder.Learnt learnt = plan.encoder().learn(new Points(rows, plain, kernels));
    Encoding encoding = learnt.encoding();
    Layout coded = encoding.coded();
    plan.method()
        .check(plan.maxK(), coded, plan.encoder().passesGaps() ? plan.missing() : Missing.SKIP);
    Rows training = encoding.apply(Objects.requireNonNullElse(learnt.training(), rows));
    Profile codedProfile = training.profile();
    boolean keepsConstants = scoresOnly || plan.method().traits().contains(Trait.KEEPS_CONSTANTS);
    Space space =
        Space.of(
            coded, codedProfile, plan.encoder().scalesCoded() ? scale : Scale.NONE, keepsConstants);
    Diagnosis.refuseConstant(space);

    List<Warning> warnings = new ArrayList<>(learnt.warnings());
    if (!keepsConstants) {
      warnings.addAll(Diagnosis.ofColumns(profile, plain, plan));
    }
    return new Stage(
        encoding,
        new Points(encoding.apply(rows), space, kernels),
        new Points(training, space, kernels),
        codedProfile,
        warnings);
  }
}
