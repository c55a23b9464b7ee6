package softcluster.internal.method.relational;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Block;
import softcluster.internal.data.Categories;
import softcluster.internal.data.Category;
import softcluster.internal.data.ColumnStatistics;
import softcluster.internal.data.Layout;
import softcluster.internal.data.MemoryRows;
import softcluster.internal.data.RowCheck;
import softcluster.internal.data.Scaler;
import softcluster.internal.data.SparseRow;
import softcluster.internal.method.Points;
import softcluster.internal.method.Sample;
import softcluster.internal.method.encoding.CategoryCounts;
import softcluster.internal.method.encoding.Encoder;
import softcluster.internal.method.encoding.RowStandardisation;
import softcluster.internal.settings.Setting;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Warning;
import softcluster.internal.util.Words;

/** Chooses the landmarks of a relational fit: every row, or beyond a limit a uniform sample. */
public record LandmarkEncoder(Dissimilarity dissimilarity, int most, long seed, Options options)
    implements Encoder {
  public static final Setting<String> DISSIMILARITY =
      Setting.choice(
          "dissimilarity",
          Stream.of(Dissimilarity.values())
              .map(one -> one.name().toLowerCase(Locale.ROOT))
              .toList(),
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
    return dissimilarity == Dissimilarity.GOWER ? Layout.Kind.MIXED : Layout.Kind.NUMBER;
  }

  @Override
  public RowCheck rowCheck() {
    if (options.standardisesSeries) {
      return new RowStandardisation.HasShape();
    }
    return dissimilarity == Dissimilarity.GIVEN ? new RowCheck.NonNegative() : new RowCheck.None();
  }

  @Override
  public boolean takesShortSeries() {
    return dissimilarity == Dissimilarity.DTW;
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
    boolean keepsValues = chance < 1 || !dissimilarity.isMatrix();
    Sample.Pick<Drawn> pick = (block, row, at) -> draw(block, row, at, layout, keepsValues);
    List<Drawn> drawn = Sample.uniformly(input.rows(), "choose the landmarks", chance, seed, pick);
    Map<Long, Drawn> distinct = new LinkedHashMap<>();
    drawn.forEach(row -> distinct.putIfAbsent(row.key, row));
    double[] highs =
        IntStream.range(0, layout.columns().size())
            .mapToObj(statistics::column)
            .mapToDouble(column -> column.min() + column.range())
            .toArray();
    int usualNeighbours = Math.max(LEAST_NEIGHBOURS, (int) Math.ceil(Math.log(distinct.size())));
    double gamma =
        Objects.requireNonNullElse(options.gamma, 1 / Numbers.sum(input.scaler().variances()));
    var encoding =
        new Landmarks(
            layout,
            dissimilarity,
            distinct.values().stream().map(this::landmark).toArray(double[][]::new),
            distinct.keySet().stream().mapToLong(key -> key).toArray(),
            drawn.stream().flatMap(row -> row.categories.stream()).distinct().toList(),
            units(input.scaler(), statistics),
            Numbers.max(highs),
            Objects.requireNonNullElse(options.neighbours, usualNeighbours),
            chance == 1,
            dissimilarity == Dissimilarity.KERNEL ? new Landmarks.GaussianKernel(gamma) : null,
            dissimilarity == Dissimilarity.DTW
                ? Warping.of(input, options.grid, options.window, options.standardisesSeries)
                : null);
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

  private double[] landmark(Drawn drawn) {
    return dissimilarity.isMatrix() ? new double[] {(double) drawn.position} : drawn.row;
  }

  private static Drawn draw(Block block, int row, long at, Layout layout, boolean keepsValues) {
    double[] values = block.row(row);
    List<Category> categories =
        IntStream.range(0, layout.columns().size())
            .filter(layout::isCategorical)
            .mapToDouble(column -> Categories.key(values[column]))
            .mapToObj(key -> new Category(block.categoryName(key), key))
            .toList();
    double[] kept = keepsValues ? values : new double[0];
    return new Drawn(at, Landmarks.key(values), block.weight(row), kept, categories);
  }

  private double[] units(Scaler scaler, ColumnStatistics statistics) {
    double[] units = Numbers.filled(scaler.centres().length, 1);
    for (int at = 0; at < scaler.dimensions(); at++) {
      double range = statistics.column(scaler.sources()[at]).range();
      units[scaler.sources()[at]] =
          dissimilarity == Dissimilarity.GOWER && range > 0 ? range : scaler.units()[at];
    }
    return units;
  }
}
