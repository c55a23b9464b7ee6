package softcluster.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import softcluster.internal.data.ColumnStatistics;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Scale;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.method.Points;
import softcluster.internal.method.Trait;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.method.encoding.CategoryCounts;
import softcluster.internal.method.encoding.Encoder;
import softcluster.internal.method.encoding.Encoding;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Warning;

/**
 * The rows as a fit sees them, once they are checked and encoded.
 *
 * @param input the rows before they are encoded
 * @param all every row, for the indices
 * @param training the rows that the model is fitted on: all of them, or the landmarks
 * @param statistics those of the training rows
 */
record TrainingData(
    Rows input,
    Encoding encoding,
    Points all,
    Points training,
    ColumnStatistics statistics,
    List<Warning> warnings) {
  boolean trainsOnAllRows() {
    return training.rows().partitionIndex().rows() == all.rows().partitionIndex().rows();
  }

  /** The scaler of the coded columns under another scale. */
  Scaler scaler(Scale scale) {
    return Scaler.of(encoding.coded(), statistics, scale, false);
  }

  /** Whether the prototypes are given, and are not to move. */
  private static boolean scoresOnly(Settings settings) {
    return GivenStart.isIn(settings) && settings.get(Settings.MAX_ITER) == 0;
  }

  /** The scaler of the input's own columns. It refuses rows that cannot be clustered. */
  static Scaler checkedScaler(ResolvedMethod resolved, Rows rows, Layout layout) {
    boolean scoresOnly = scoresOnly(resolved.settings());
    Diagnostics.refuseUnusable(
        rows.partitionIndex(), rows.statistics(), layout, scoresOnly ? 1 : resolved.k());
    Scaler scaler =
        Scaler.of(
            layout, rows.statistics(), resolved.settings().get(Settings.SCALE, Scale.class), false);
    if (!scoresOnly) {
      Diagnostics.refuseConstant(scaler, rows.statistics());
    }
    return scaler;
  }

  static TrainingData of(
      ResolvedMethod resolved,
      Rows rows,
      Layout layout,
      CategoryCounts counts,
      Kernels.Choice kernels) {
    Settings settings = resolved.settings();
    boolean scoresOnly = scoresOnly(settings);
    Scale scale = settings.get(Settings.SCALE, Scale.class);
    Scaler plain = checkedScaler(resolved, rows, layout);

    Encoder.Learnt learnt = resolved.encoder().learn(new Points(rows, plain, kernels), counts);
    Encoding encoding = learnt.encoding();
    Layout coded = encoding.coded();
    Diagnostics.refuseTooLarge(resolved.maxK(), rows.statistics().rows(), coded);
    resolved.checkCoded(coded);
    Rows training = encoding.apply(Objects.requireNonNullElse(learnt.training(), rows));
    ColumnStatistics codedStatistics = training.statistics();
    boolean keepsConstants =
        scoresOnly || resolved.method().traits().contains(Trait.KEEPS_CONSTANTS);
    Scaler scaler =
        Scaler.of(
            coded,
            codedStatistics,
            resolved.encoder().scalesCoded() ? scale : Scale.NONE,
            keepsConstants);
    Diagnostics.refuseConstant(scaler, codedStatistics);

    List<Warning> warnings = new ArrayList<>(learnt.warnings());
    if (!scoresOnly) {
      warnings.addAll(Diagnostics.ofColumns(rows, plain, resolved, keepsConstants));
    }
    return new TrainingData(
        rows,
        encoding,
        new Points(encoding.apply(rows), scaler, kernels),
        new Points(training, scaler, kernels),
        codedStatistics,
        warnings);
  }
}
