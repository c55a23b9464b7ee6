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
    List<String> earlier = before.layout().columns();
    List<String> names = now.layout().columns();
    boolean byPosition = earlier.equals(names) || Collections.disjoint(Set.copyOf(earlier), names);
    Map<Object, Integer> positions = new HashMap<>();
    for (int column : before.sources()) {
      positions.put(byPosition ? column : earlier.get(column), positions.size());
    }
    int[] order = now.sources().clone();
    Arrays.setAll(
        order, at -> positions.getOrDefault(byPosition ? order[at] : names.get(order[at]), -1));
    boolean isAlike = earlier.size() == names.size() && order.length == before.dimensions();
    return isAlike && Arrays.stream(order).allMatch(at -> at >= 0)
        ? Optional.of(new EarlierFit(settings, model, order, now.width()))
        : Optional.empty();
  }

  /** A value for each of the earlier fit's variables, in the new fit's order. */
  public double[] reordered(double[] values) {
    return Numbers.vector(values.length, variable -> values[coordinates[variable * width] / width]);
  }
}
