package softcluster.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import softcluster.internal.data.Scale;
import softcluster.internal.data.Scaler;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.method.linkage.Genie;
import softcluster.internal.method.linkage.Linkage;
import softcluster.internal.method.linkage.NeighbourGraph;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Words;

/**
 * Tells whether the rows lie in shapes that a mixture would cut through. It joins each row to its
 * nearest, and compares how many of those links each partition cuts.
 */
record ShapeTrial(Settings given, ResolvedMethod mixture, TrainingData data) {
  /** Linkage must cut less than this share of what the mixture does. */
  private static final double MOST_RATIO = 0.7;

  /**
   * In a map or a drawing the columns share their units. With more columns they seldom do, and a
   * mixture's clusters need not be neighbourhoods at all, so linkage must find real gaps there.
   */
  private static final int MOST_SPATIAL_COLUMNS = 3;

  /** Two partitions that agree on this share of the rows differ only along their borders. */
  private static final double SAME_CLUSTERS = 0.92;

  /** A column of fewer values has gaps between them, which are no sign of groups. */
  private static final int LEAST_VALUES = 10;

  private static final double MOST_SHARE = 0.99;
  private static final double[] GINI_THRESHOLDS = {0.3, 0.5, 0.7};

  private record Linked(double gini, int k, int[] clusters, double cut) {}

  /** Gives the clusters of some points, under a scaler, by the best mixture of k. */
  interface Mixtures {
    int[] clusters(int k, double[][] points, Scaler scaler);
  }

  /** {@code favouredK} is that of the best mixture. */
  Optional<MethodChoice> choose(Mixtures mixtures, int favouredK) {
    Scaler raw = data.scaler(Scale.NONE).ofNumbers();
    if (raw.dimensions() == 1 || mixture.k() == 1 || mixture.maxK() > Linkage.MOST_CLUSTERS) {
      return Optional.empty();
    }
    boolean isSpatial = raw.dimensions() <= MOST_SPATIAL_COLUMNS && !given.has(Settings.LOG);
    // One column that has nearly all the variance is in other units, and alone would decide the
    // links.
    boolean sharesUnits = isSpatial && Numbers.max(Numbers.shares(raw.variances())) < MOST_SHARE;
    Settings settings =
        Settings.NONE
            .with(Settings.METHOD, "linkage")
            .with(
                Settings.SCALE,
                given.given(Settings.SCALE).orElse(sharesUnits ? "none" : "standard"));
    Scaler scaler = data.scaler(settings.get(Settings.SCALE, Scale.class)).ofNumbers();
    NeighbourGraph graph = Linkage.graph(data.training().in(scaler), given.get(Settings.SEED));
    if (Stream.of(Numbers.transpose(graph.points()))
        .anyMatch(column -> Arrays.stream(column).distinct().count() < LEAST_VALUES)) {
      return Optional.empty();
    }
    List<Genie> genies = new ArrayList<>();
    Linked best = null;
    for (double gini : GINI_THRESHOLDS) {
      var genie = new Genie(graph, gini);
      genies.add(genie);
      boolean needsGaps = !isSpatial || mixture.maxK() > mixture.k();
      OptionalInt k =
          needsGaps ? genie.separatedK(mixture.k(), mixture.maxK()) : OptionalInt.of(mixture.k());
      if (k.isPresent() && k.getAsInt() <= graph.points().length) {
        int[] clusters = genie.clusters(k.getAsInt());
        var linked = new Linked(gini, k.getAsInt(), clusters, graph.cut(clusters));
        best =
            best == null || linked.k > best.k || (linked.k == best.k && linked.cut < best.cut)
                ? linked
                : best;
      }
    }
    if (best == null) {
      return Optional.empty();
    }
    boolean isFiner = favouredK > best.k && favouredK <= graph.points().length;
    if (isFiner
        && confirms(genies, favouredK, mixtures.clusters(favouredK, graph.points(), scaler))) {
      return Optional.empty();
    }
    int[] mixed = mixtures.clusters(best.k, graph.points(), scaler);
    double theirs = graph.cut(mixed);
    // Where two groups touch, links always find a ragged border that cuts fewer of them by chance.
    boolean isSame =
        !graph.separates(best.clusters) && agreement(best.clusters, mixed) >= SAME_CLUSTERS;
    String text =
        "The rows lie in %s shapes, which linkage follows. Of the links between near rows it cuts"
            + " %s, and the best Gaussian mixture of as many clusters %s.";
    return isSame || best.cut >= MOST_RATIO * theirs
        ? Optional.empty()
        : Optional.of(
            new MethodChoice(
                settings.with(Linkage.GINI, best.gini).with(Settings.K, best.k),
                text.formatted(best.k, Words.percent(best.cut), Words.percent(theirs)),
                List.of(),
                List.of()));
  }

  /**
   * Whether linkage finds a mixture's clusters too. They are then true groups that touch, and no
   * arbitrary pieces of fewer shapes.
   */
  private static boolean confirms(List<Genie> genies, int k, int[] clusters) {
    return genies.stream()
        .anyMatch(genie -> agreement(genie.clusters(k), clusters) >= SAME_CLUSTERS);
  }

  private static double agreement(int[] clusters, int[] others) {
    double[][] table =
        Numbers.crossTable(
            clusters, others, Numbers.filled(clusters.length, 1.0 / clusters.length));
    return Stream.of(table, Numbers.transpose(table))
        .mapToDouble(rows -> Stream.of(rows).mapToDouble(Numbers::max).sum())
        .min()
        .orElseThrow();
  }
}
