package softcluster.internal.method.relational;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Block;
import softcluster.internal.data.Categories;
import softcluster.internal.data.Category;
import softcluster.internal.data.Collect;
import softcluster.internal.data.ColumnStatistics;
import softcluster.internal.data.Layout;
import softcluster.internal.data.MemoryRows;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Scaler;
import softcluster.internal.data.SparseRow;
import softcluster.internal.method.Points;
import softcluster.internal.method.encoding.CategoryCounts;
import softcluster.internal.method.encoding.Encoder;
import softcluster.internal.settings.Setting;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SeededHash;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Warning;
import softcluster.internal.util.Words;

/** Chooses the landmarks of a relational fit: every row, or beyond a limit a uniform sample. */
public record LandmarkEncoder(Dissimilarity dissimilarity, int most, long seed, Options options)
    implements Encoder {
  public static final Setting<String> DISSIMILARITY =
      Setting.choice(
          "dissimilarity",
          List.of(
              "euclidean",
              "sqeuclidean",
              "manhattan",
              "gower",
              "geodesic",
              "dtw",
              "kernel",
              "given",
              "similarity"),
          "How rows are compared, or that the input is already a matrix.");
  public static final Setting<Integer> LANDMARKS =
      Setting.whole(
              "landmarks",
              10,
              20_000,
              "The fit is exact up to this many rows, and beyond uses a sample of this size.")
          .orElse(2000);
  public static final Setting<Integer> NEIGHBOURS =
      Setting.whole(
              "neighbours",
              1,
              1000,
              "How many nearest rows each is joined to, for geodesic distances.")
          .requiring("relational and ", DISSIMILARITY.setTo("geodesic"));

  private static final int LEAST_NEIGHBOURS = 6;

  /**
   * The most landmarks for geodesic distances, whose shortest paths take 8 bytes for each pair on
   * every executor.
   */
  private static final int MOST_GEODESIC = 5000;

  /**
   * What single dissimilarities take. Null stands for the default, or for another dissimilarity.
   *
   * @param neighbours for geodesic distances; by default max(6, ln n)
   * @param gamma for the kernel; by default 1 over the total variance
   * @param standardisesSeries whether warping compares standardised series
   */
  public record Options(
      @Nullable Integer neighbours,
      @Nullable Double gamma,
      @Nullable Integer window,
      double @Nullable [] grid,
      boolean standardisesSeries) {}

  private record Drawn(
      long position, long key, double weight, double[] row, List<Category> categories)
      implements Serializable {}

  public LandmarkEncoder {
    if (dissimilarity == Dissimilarity.GEODESIC && most > MOST_GEODESIC) {
      throw new SettingException(
          LANDMARKS, " can be at most " + Words.count(MOST_GEODESIC) + " with geodesic distances.");
    }
  }

  @Override
  public Layout.Kind takes() {
    if (options.standardisesSeries) {
      return Layout.Kind.PROFILE;
    }
    return dissimilarity == Dissimilarity.GOWER
        ? Layout.Kind.MIXED
        : dissimilarity == Dissimilarity.GIVEN ? Layout.Kind.NON_NEGATIVE : Layout.Kind.NUMBER;
  }

  @Override
  public boolean scalesCoded() {
    return false;
  }

  @Override
  public Optional<Encoder> withStandardisedRows() {
    return options.standardisesSeries ? Optional.of(this) : Optional.empty();
  }

  @Override
  public Learnt learn(Points input, CategoryCounts counts) {
    Layout layout = input.scaler().layout();
    ColumnStatistics statistics = input.rows().statistics();
    if (dissimilarity.isMatrix()) {
      SquareMatrix.check(input.rows(), layout, dissimilarity == Dissimilarity.GIVEN);
    }
    double chance = Math.min(1, (double) most / statistics.rows());
    List<Drawn> drawn =
        draw(input.rows(), layout, chance, seed, chance < 1 || !dissimilarity.isMatrix());
    Map<Long, Drawn> distinct = new LinkedHashMap<>();
    drawn.forEach(row -> distinct.putIfAbsent(row.key, row));
    double largest =
        Numbers.max(
            Numbers.vector(
                layout.columns().size(),
                column -> statistics.column(column).min() + statistics.column(column).range()));
    var encoding =
        new Landmarks(
            layout,
            dissimilarity,
            distinct.values().stream()
                .map(
                    row ->
                        dissimilarity.isMatrix() ? new double[] {(double) row.position} : row.row)
                .toArray(double[][]::new),
            distinct.keySet().stream().mapToLong(key -> key).toArray(),
            drawn.stream().flatMap(row -> row.categories.stream()).distinct().toList(),
            units(input.scaler(), statistics),
            largest,
            options.neighbours != null
                ? options.neighbours
                : Math.max(LEAST_NEIGHBOURS, (int) Math.ceil(Math.log(distinct.size()))),
            chance == 1,
            dissimilarity != Dissimilarity.KERNEL
                ? null
                : new GaussianKernel(
                    Objects.requireNonNullElse(
                        options.gamma, 1 / Numbers.sum(input.scaler().variances()))),
            dissimilarity != Dissimilarity.DTW
                ? null
                : Warping.of(input, options.grid, options.window, options.standardisesSeries));
    if (chance == 1) {
      return new Learnt(encoding);
    }
    return new Learnt(
        encoding,
        MemoryRows.of(
            drawn.stream().map(row -> SparseRow.of(row.row)).toArray(SparseRow[]::new),
            layout.columns().size(),
            Numbers.vector(drawn.size(), at -> drawn.get(at).weight / chance)),
        List.of(
            Warning.of(
                "landmarks",
                "The fit used "
                    + Words.count(drawn.size(), "landmark")
                    + " drawn from "
                    + Words.count(statistics.rows(), "row")
                    + ", and then scored every row. ",
                LANDMARKS,
                " sets how many.")));
  }

  private static List<Drawn> draw(
      Rows rows, Layout layout, double chance, long seed, boolean withValues) {
    return rows.aggregate(
        new Collect<>(
            "choose the landmarks",
            (block, position) ->
                IntStream.range(0, block.rows())
                    .filter(
                        row ->
                            block.weight(row) > 0
                                && SeededHash.uniform(seed, position + row) < chance)
                    .mapToObj(
                        row ->
                            new Drawn(
                                position + row,
                                Landmarks.key(block.row(row)),
                                block.weight(row),
                                withValues ? block.row(row) : new double[0],
                                categories(block, row, layout)))));
  }

  private static List<Category> categories(Block block, int row, Layout layout) {
    return IntStream.range(0, layout.columns().size())
        .filter(layout::isCategorical)
        .mapToDouble(column -> Categories.key(block.value(row, column)))
        .mapToObj(key -> new Category(block.categoryName(key), key))
        .toList();
  }

  private double[] units(Scaler scaler, ColumnStatistics statistics) {
    double[] units = Numbers.vector(scaler.centres().length, column -> 1);
    for (int at = 0; at < scaler.dimensions(); at++) {
      double range = statistics.column(scaler.sources()[at]).range();
      units[scaler.sources()[at]] =
          dissimilarity == Dissimilarity.GOWER && range > 0 ? range : scaler.units()[at];
    }
    return units;
  }
}
