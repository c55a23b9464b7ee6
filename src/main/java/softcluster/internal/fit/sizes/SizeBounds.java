package softcluster.internal.fit.sizes;

import java.util.List;
import java.util.stream.IntStream;
import softcluster.internal.data.ColumnStatistics;
import softcluster.internal.method.Scores;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Message;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Warning;
import softcluster.internal.util.Words;

/**
 * The least and the most that each cluster is to hold.
 *
 * @param total the weight of all rows
 * @param isWeighted whether the sizes are weights, and not counts of rows
 */
public record SizeBounds(double least, double most, double total, boolean isWeighted) {
  /** A pass sums a number for each pair of clusters. */
  private static final int MOST_CLUSTERS = 2000;

  /** Sums of weights may miss a bound by rounding alone. */
  private static final double ROUNDING = 1e-12;

  public static boolean areIn(Settings settings) {
    return settings.has(Settings.MIN_SIZE) || settings.has(Settings.MAX_SIZE);
  }

  /** Refuses bounds that no rows could meet. */
  public static void check(ResolvedMethod method) {
    Settings settings = method.given();
    if (least(settings) > most(settings)) {
      throw new SettingException(
          Settings.MIN_SIZE.setTo(least(settings)),
          " is above ",
          Settings.MAX_SIZE.setTo(most(settings)),
          ". Swap them, or leave one out.");
    }
    if (areIn(settings) && method.maxK() > MOST_CLUSTERS) {
      throw new SettingException(
          "Sizes can be bounded for at most " + Words.count(MOST_CLUSTERS, "cluster") + ". Lower ",
          Settings.K_IN_WORDS,
          ", or leave the bounds out.");
    }
  }

  private static double least(Settings settings) {
    return settings.given(Settings.MIN_SIZE).orElse(0.0);
  }

  private static double most(Settings settings) {
    return settings.given(Settings.MAX_SIZE).orElse(Double.POSITIVE_INFINITY);
  }

  public static SizeBounds of(Settings settings, ColumnStatistics rows) {
    return rows.isWeighted()
        ? new SizeBounds(least(settings), most(settings), rows.weight(), true)
        : new SizeBounds(
            Math.ceil(least(settings)), Math.floor(most(settings)), rows.weight(), false);
  }

  /**
   * The method with those values of k alone at which the bounds can hold. It is refused if there is
   * none.
   */
  public static ResolvedMethod withFeasibleK(ResolvedMethod method, ColumnStatistics rows) {
    if (!areIn(method.given()) || rows.rows() == 0) {
      return method;
    }
    SizeBounds bounds = of(method.given(), rows);
    double kept = bounds.total * (1 - method.method().outlierShare());
    kept = bounds.isWeighted ? kept : Math.ceil(kept * (1 - ROUNDING));
    // Any number of rows may prove to be noise.
    boolean hasNoise = method.method().outputKinds().contains(Scores.Kind.NOISE);
    double fewest = hasNoise ? 1 : Math.ceil(kept / bounds.most * (1 - ROUNDING));
    double most = Math.floor(kept / bounds.least * (1 + ROUNDING));
    int from = (int) Math.max(method.k(), fewest);
    int to = (int) Math.min(method.maxK(), most);
    if (from > to) {
      int k = Math.max(method.k(), to);
      double otherK = k < fewest ? fewest : most;
      boolean hasOtherK = fewest <= most && otherK >= 2 && otherK <= MOST_CLUSTERS;
      throw bounds.refusal(
          k, kept, hasOtherK ? Message.of(", or ", Settings.K.setTo((int) otherK)) : "");
    }
    return method.maxK() == method.k()
        ? method
        : ResolvedMethod.of(method.given().with(Settings.K, from).with(Settings.MAX_K, to));
  }

  private SettingException refusal(int k, double kept, Object otherCure) {
    boolean areTooSmall = k * most < kept;
    double bound = areTooSmall ? most : least;
    double even = areTooSmall ? Math.ceil(kept / k) : Math.floor(kept / k);
    String text = "The sizes cannot hold: %s of %s %s take %2$s %s x %s = %s, but %s%s%s. Give ";
    return new SettingException(
        text.formatted(
            Words.count(k, "cluster"),
            areTooSmall ? "at most" : "at least",
            show(bound) + (isWeighted ? " in weight" : " rows"),
            k,
            show(bound),
            show(k * bound),
            isWeighted ? "the rows weigh " : "there are ",
            show(kept),
            kept < total ? " after trimming" : ""),
        (areTooSmall ? Settings.MAX_SIZE : Settings.MIN_SIZE).setTo(isWeighted ? kept / k : even),
        areTooSmall ? " or more" : " or less",
        otherCure,
        ".");
  }

  /** By how much the sizes lie outside the bounds, in all. */
  public double excess(double[] sizes) {
    return Numbers.sum(Numbers.map(sizes, this::excess));
  }

  double excess(double size) {
    return Math.max(0, Math.max(least * (1 - ROUNDING) - size, size - most * (1 + ROUNDING)));
  }

  /** None if these sizes meet the bounds. */
  public List<Warning> warnings(double[] sizes) {
    if (excess(sizes) == 0) {
      return List.of();
    }
    List<String> outside =
        IntStream.range(0, sizes.length)
            .filter(cluster -> excess(sizes[cluster]) > 0)
            .mapToObj(cluster -> "cluster " + cluster + " has " + show(sizes[cluster]))
            .toList();
    String text =
        "The sizes run from %s to %s, and so miss their bounds: %s. Rows that are alike cannot be"
            + " parted, nor a heavy row split, and outliers count in no cluster. Loosen the"
            + " bounds.";
    return List.of(
        Warning.of(
            "sizes-unmet",
            text.formatted(
                show(Numbers.min(sizes)), show(Numbers.max(sizes)), Words.list(outside))));
  }

  private static String show(double size) {
    return Words.digits(size, 12);
  }
}
