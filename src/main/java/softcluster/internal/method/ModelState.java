package softcluster.internal.method;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import softcluster.internal.data.Scaler;
import softcluster.internal.util.Numbers;

/**
 * What a fit learns, in the coordinates of its {@link Scaler}. Beside the prototypes, parts keep
 * what they need as matrices under a {@link Key}, so that saving and reordering are written once.
 * Nothing in it is changed after it is made.
 *
 * @param perCluster matrices with one row per cluster
 */
public record ModelState(
    double[][] prototypes, Map<String, double[][]> perCluster, Map<String, double[][]> shared)
    implements Serializable {
  public static final ModelState NONE = new ModelState(new double[0][], Map.of(), Map.of());

  public int k() {
    return prototypes.length;
  }

  public boolean has(Key<?> key) {
    return (key.isPerCluster() ? perCluster : shared).containsKey(key.name());
  }

  public <T> T get(Key<T> key) {
    double[][] rows = (key.isPerCluster() ? perCluster : shared).get(key.name());
    return key.read().apply(requireNonNull(rows, key.name()));
  }

  public ModelState withPrototypes(double[][] next) {
    return new ModelState(next, perCluster, shared);
  }

  public <T> ModelState with(Key<T> key, T value) {
    ModelState copy = including("", NONE);
    (key.isPerCluster() ? copy.perCluster : copy.shared).put(key.name(), key.write().apply(value));
    return copy;
  }

  public ModelState withRows(Key<double[][]> key, IntFunction<double[]> ofCluster) {
    return with(key, Numbers.rows(k(), ofCluster));
  }

  public ModelState withValues(Key<double[]> key, IntToDoubleFunction ofCluster) {
    return with(key, Numbers.vector(k(), ofCluster));
  }

  /** Cluster i of the result is cluster {@code order[i]} of this. */
  public ModelState reordered(int[] order) {
    UnaryOperator<double[][]> reorder = rows -> Numbers.rows(order.length, at -> rows[order[at]]);
    Map<String, double[][]> moved = new TreeMap<>(perCluster);
    moved.replaceAll((name, rows) -> reorder.apply(rows));
    return new ModelState(reorder.apply(prototypes), moved, shared);
  }

  /** Adds the matrices of a part that is used more than once, with a prefix to their names. */
  public ModelState including(String prefix, ModelState part) {
    var all = new ModelState(prototypes, new TreeMap<>(perCluster), new TreeMap<>(shared));
    part.perCluster.forEach((name, rows) -> all.perCluster.put(prefix + name, rows));
    part.shared.forEach((name, rows) -> all.shared.put(prefix + name, rows));
    return all;
  }

  /** The matrices that were {@link #including included} under a prefix. */
  public ModelState within(String prefix) {
    return new ModelState(prototypes, under(prefix, perCluster), under(prefix, shared));
  }

  private static Map<String, double[][]> under(String prefix, Map<String, double[][]> all) {
    return all.keySet().stream()
        .filter(name -> name.startsWith(prefix))
        .collect(Collectors.toMap(name -> name.substring(prefix.length()), all::get));
  }
}
