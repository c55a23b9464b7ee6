package softcluster.local;

import java.io.IOException;
import java.io.UncheckedIOException;
import softcluster.internal.method.catalogue.Catalogue;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;

/**
 * Fuzzy clustering of rows in memory, on all cores and without Spark. A value out of range is
 * refused when it is set, and a setting that the method does not use when the fit begins, both by
 * an IllegalArgumentException. Warnings go to the {@link System.Logger} named {@code
 * softcluster.fit}.
 *
 * <pre>{@code
 * LocalModel model = new LocalClustering().setMethod("fcm-dfcv").setK(3).fit(rows);
 * double[] memberships = model.predictProbability(rows[0]);
 * }</pre>
 */
public final class LocalClustering extends LocalClusteringSetters {
  private Settings given = Settings.NONE;

  /** Makes one with the default settings: fuzzy c-means with two clusters. */
  public LocalClustering() {}

  @Override
  LocalClustering with(String name, Object value) {
    Setting<?> setting =
        Catalogue.settingsOfArrays().stream()
            .filter(one -> one.name().equals(name))
            .findFirst()
            .orElseThrow();
    if (setting.equals(Settings.METHOD)) {
      Catalogue.find(value.toString());
    }
    given = given.with(setting, setting.check(value));
    return this;
  }

  /**
   * Fits a model. The columns are named features_0, features_1 and so on.
   *
   * @param rows of one length, with NaN for a missing cell
   * @return the model, with its summary
   */
  public LocalModel fit(double[][] rows) {
    return fit(JavaRows.of(rows));
  }

  /**
   * Fits a model to weighted rows.
   *
   * @param rows of one length, with NaN for a missing cell
   * @param weights one for each row. A row of weight 2 counts as two rows
   * @return the model, with its summary
   */
  public LocalModel fit(double[][] rows, double[] weights) {
    return fit(JavaRows.of(rows).weighted(weights));
  }

  /**
   * Fits a model to floats, which stay floats in the copy that the fit holds.
   *
   * @param rows of one length, with NaN for a missing cell
   * @return the model, with its summary
   */
  public LocalModel fit(float[][] rows) {
    return fit(JavaRows.of(rows));
  }

  /**
   * Fits a model to weighted rows of floats.
   *
   * @param rows of one length, with NaN for a missing cell
   * @param weights one for each row. A row of weight 2 counts as two rows
   * @return the model, with its summary
   */
  public LocalModel fit(float[][] rows, double[] weights) {
    return fit(JavaRows.of(rows).weighted(weights));
  }

  private LocalModel fit(JavaRows rows) {
    Settings settings =
        rows.weights() == null ? given : given.with(JobSettings.WEIGHT_COL, JavaRows.WEIGHT);
    try {
      return new LocalModel(LocalModel.JOBS.fit(settings, rows, (first, count, clusters) -> {}));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
