package softcluster.internal.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import softcluster.internal.io.image.Views;
import softcluster.internal.util.Numbers;

/** An image beside its clusters. The template calls these methods by name. */
record Pictures(String note, boolean isOfVolume, List<Picture> pictures) {
  private static final List<String> TITLES =
      List.of("The image", "The clusters", "Where it is unsure");

  /** {@code png} is in Base64. */
  record Picture(String title, String png) {}

  static Pictures of(Views views) {
    try {
      List<byte[]> drawn = views.forPage();
      return new Pictures(
          (views.isOfVolume() ? "The three slices through the middle of the volume. " : "")
              + "The darker a pixel of the last picture, the lower its highest membership; black is"
              + " a half or less. In the images of results, the clusters count from 1.",
          views.isOfVolume(),
          Numbers.list(
              drawn.size(),
              at ->
                  new Picture(TITLES.get(at), Base64.getEncoder().encodeToString(drawn.get(at)))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
