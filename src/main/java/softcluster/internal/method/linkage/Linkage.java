package softcluster.internal.method.linkage;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import softcluster.internal.data.Block;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.AssignmentStep;
import softcluster.internal.method.CostFormula;
import softcluster.internal.method.Distance;
import softcluster.internal.method.DistanceAggregator;
import softcluster.internal.method.Key;
import softcluster.internal.method.Learner;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Part;
import softcluster.internal.method.Points;
import softcluster.internal.method.Prototype;
import softcluster.internal.method.Sample;
import softcluster.internal.method.Trait;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Matrices;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SettingException;

/**
 * A sample is cut into clusters by {@link Genie}. A row's cost in a cluster is its squared distance
 * from that cluster's nearest sampled row, plus the mean square of the edges within the clusters,
 * which keeps the memberships of sampled rows soft. Nothing is iterated. The prototypes are the
 * clusters' means, and only describe them.
 */
public record Linkage(double gini, long seed)
    implements Distance.ChoosesK, Distance.Explicit, Learner, Prototype, Part.Unaccelerated {
  public static final Setting<Double> GINI =
      Setting.share(
              "gini",
              "How unequal the clusters' sizes may grow before small ones are merged first; 1 is"
                  + " single linkage.")
          .orElse(0.3);

  /** The sample has at most so many rows, and so many cells. */
  private static final int MOST_ROWS = 5000;

  private static final int MOST_CELLS = 1 << 18;
  private static final int LEAST_ROWS = 500;
  public static final int MOST_CLUSTERS = 200;

  private static final Key<double[][]> POINTS = Key.matrix("linkedPoints");
  private static final Key<double[]> WEIGHTS = Key.vector("linkedWeights");
  private static final Key<Double> SMOOTHING = Key.scalar("linkSmoothing");

  /** For each cluster, 1 for each of the points that is in it. */
  private static final Key<double[][]> MEMBERS = Key.clusterRows("linkedMembers");

  @Override
  public void check(int k, Layout layout, Missing missing) {
    if (k > MOST_CLUSTERS) {
      throw new SettingException(
          "linkage finds at most " + MOST_CLUSTERS + " clusters. Lower ", Settings.K_IN_WORDS, ".");
    }
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.NON_METRIC);
  }

  /** The graph of the rows that a fit links. */
  public static NeighbourGraph graph(Points points, long seed) {
    int rows = Math.max(LEAST_ROWS, Math.min(MOST_ROWS, MOST_CELLS / points.scaler().dimensions()));
    Sample drawn = Sample.draw(points, rows, seed);
    Sample complete = drawn.keeping(drawn::isComplete);
    if (complete.rows().length == 0) {
      throw new DataException(
          "linkage links only rows without gaps, and there are none. Leave out the columns that"
              + " have most gaps ",
          JobSettings.BY_EXCLUDING,
          ".");
    }
    return NeighbourGraph.of(complete, points.scaler());
  }

  @Override
  public ModelState prepare(Points points, ModelState model) {
    NeighbourGraph graph = graph(points, seed);
    return model.with(POINTS, graph.points).with(WEIGHTS, graph.weights);
  }

  private static NeighbourGraph graph(ModelState model) {
    return new NeighbourGraph(model.get(POINTS), model.get(WEIGHTS));
  }

  @Override
  public OptionalInt chooseK(ModelState prepared, int from, int to) {
    return new Genie(graph(prepared), gini).separatedK(from, to);
  }

  @Override
  public ModelState start(Points points, ModelState model) {
    NeighbourGraph graph = graph(model);
    int[] clusters = new Genie(graph, gini).clusters(model.k());
    double[][] members =
        Numbers.matrix(
            model.k(), clusters.length, (cluster, point) -> clusters[point] == cluster ? 1 : 0);
    double[][] columns = Numbers.transpose(graph.points);
    double[][] means =
        Numbers.mapRows(
            members,
            own -> Matrices.times(columns, Numbers.shares(Numbers.times(own, graph.weights))));
    double smoothing =
        graph.tree.stream()
            .filter(edge -> clusters[edge.from()] == clusters[edge.to()])
            .mapToDouble(NeighbourGraph.Edge::length)
            .average()
            .orElse(0);
    ModelState linked =
        model.withPrototypes(means).with(MEMBERS, members).with(SMOOTHING, smoothing);
    // A start changes no cluster. It numbers them, if each of its prototypes is nearest to another.
    int[] order =
        Stream.of(model.prototypes())
            .mapToInt(
                given ->
                    Numbers.argMin(
                        Numbers.vector(
                            means.length, at -> Numbers.squaredDistance(given, means[at]))))
            .toArray();
    return Arrays.stream(order).distinct().count() == order.length
        ? linked.reordered(order)
        : linked;
  }

  @Override
  public ModelState update(Points points, AssignmentStep assignment, Moments moments) {
    return assignment.model();
  }

  @Override
  public DistanceAggregator aggregator(Tile tile, ModelState model, boolean forScatter) {
    List<List<double[][]>> batches = Stream.of(byCluster(model)).map(Linkage::inBatches).toList();
    double[][] distances = Tile.buffers(Block.CAPACITY + 1);
    var nearest =
        new DistanceAggregator(tile, model, null, forScatter) {
          @Override
          protected void measure(double[][] costs) {
            for (int cluster = 0; cluster < k; cluster++) {
              Arrays.fill(costs[cluster], Double.MAX_VALUE);
              for (double[][] batch : batches.get(cluster)) {
                double[][] terms = Arrays.copyOf(distances, batch.length + 1);
                measure(batch, terms);
                System.arraycopy(costs[cluster], 0, terms[batch.length], 0, tile.span());
                kernel.least(terms, costs[cluster], tile.span());
              }
            }
          }

          /** A row with gaps is measured in the coordinates that it has. */
          private void measure(double[][] batch, double[][] out) {
            if (!tile.hasMissing()) {
              kernel.squaredDistances(tile.columns(), batch, out, tile.span());
              return;
            }
            for (int point = 0; point < batch.length; point++) {
              Arrays.fill(out[point], 0);
              for (int at = 0; at < width; at++) {
                kernel.squaredDeviation(
                    tile.column(at), batch[point][at], 1, 0, scratch, tile.span());
                kernel.addProduct(scratch, tile.present(at), out[point], tile.span());
              }
            }
          }
        };
    return nearest.affine(1, Numbers.filled(model.k(), model.get(SMOOTHING)));
  }

  @Override
  public CostFormula formula(Scaler scaler, ModelState model) {
    return CostFormula.nearest(byCluster(model), Numbers.filled(model.k(), model.get(SMOOTHING)));
  }

  private static double[][][] byCluster(ModelState model) {
    double[][] points = model.get(POINTS);
    return Stream.of(model.get(MEMBERS))
        .map(
            members ->
                IntStream.range(0, points.length)
                    .filter(at -> members[at] > 0)
                    .mapToObj(at -> points[at])
                    .toArray(double[][]::new))
        .toArray(double[][][]::new);
  }

  /** A cluster's points, few enough at a time for their distances to stay in the cache. */
  private static List<double[][]> inBatches(double[][] own) {
    return IntStream.iterate(0, from -> from < own.length, from -> from + Block.CAPACITY)
        .mapToObj(
            from -> Arrays.copyOfRange(own, from, Math.min(own.length, from + Block.CAPACITY)))
        .toList();
  }
}
