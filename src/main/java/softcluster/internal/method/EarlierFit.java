package softcluster.internal.method;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import softcluster.internal.data.Scaler;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Numbers;

/**
 * A fit of the same method and the same variables, for a warm start to inherit from.
 *
 * @param coordinates for each coordinate of the new fit, its position among the earlier one's
 * @param width the number of coordinates in one variable
 */
public record EarlierFit(Settings settings, ModelState model, int[] coordinates, int width) {
  /**
   * Matches the coordinates by their columns' names, or by position if no name is shared. It is
   * empty unless both fits have the same ones.
   */
  public static Optional<EarlierFit> matching(
      Settings settings, ModelState model, Scaler before, Scaler now) {
    List<String> known = before.layout().columns();
    List<String> wanted = now.layout().columns();
    boolean byPosition = known.equals(wanted) || Collections.disjoint(Set.copyOf(known), wanted);
    Map<Object, Integer> positions = new HashMap<>();
    for (int at = 0; at < before.dimensions(); at++) {
      positions.put(byPosition ? before.sources()[at] : known.get(before.sources()[at]), at);
    }
    int[] coordinates =
        Arrays.stream(now.sources())
            .map(column -> positions.getOrDefault(byPosition ? column : wanted.get(column), -1))
            .toArray();
    boolean isSame =
        known.size() == wanted.size()
            && coordinates.length == before.dimensions()
            && Arrays.stream(coordinates).allMatch(at -> at >= 0);
    return isSame
        ? Optional.of(new EarlierFit(settings, model, coordinates, now.width()))
        : Optional.empty();
  }

  /** A value for each of the earlier fit's variables, in the new fit's order. */
  public double[] reordered(double[] values) {
    return Numbers.vector(values.length, variable -> values[coordinates[variable * width] / width]);
  }
}
