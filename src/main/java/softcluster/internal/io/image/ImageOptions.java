package softcluster.internal.io.image;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import softcluster.internal.settings.Setting;

/**
 * What a user said about an image.
 *
 * @param label the name of an image of known classes, or of a band
 * @param spatial the weight of a pixel's neighbours beside its own; null if none was given
 */
public record ImageOptions(
    @Nullable String mask, @Nullable String label, @Nullable Double spatial) {
  public static final ImageOptions NONE = new ImageOptions(null, null, null);

  public static final Setting<Double> SPATIAL =
      Setting.number(
          "spatial",
          "a number from 0 to 1e6",
          weight -> weight >= 0 && weight <= 1e6,
          "The weight of a pixel's neighbours beside its own. Default: 0, or the model's.");

  /** These options, with the weight that a model was fitted under unless another was given. */
  public ImageOptions forModel(@Nullable Double fitted) {
    return new ImageOptions(mask, label, spatial != null ? spatial : fitted);
  }

  /** The file that the label names, if it names no band. */
  public Optional<String> labelFile() {
    return Optional.ofNullable(label).filter(name -> !name.matches("(?i)band_[0-9]+"));
  }
}
