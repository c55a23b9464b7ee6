package softcluster.internal.method.curves;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Scale;
import softcluster.internal.data.Scaler;
import softcluster.internal.method.Covariance;
import softcluster.internal.method.Points;
import softcluster.internal.method.encoding.CategoryCounts;
import softcluster.internal.method.encoding.Encoder;
import softcluster.internal.settings.Setting;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Eigen;
import softcluster.internal.util.Matrices;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/**
 * Encodes each curve of a row as its B-spline coefficients, or as its leading functional principal
 * component scores. The scores are not whitened, so that their distances stay the L2 distances of
 * the curves.
 *
 * @param size of the basis; null for half the points, from 4 to 25
 * @param grid null to take it from the columns' names
 * @param domain its first and last values are the basis's range; null for that of the grid
 */
public record CurveEncoder(
    boolean principal, @Nullable Integer size, double @Nullable [] grid, double @Nullable [] domain)
    implements Encoder {
  public static final Setting<String> CURVES =
      Setting.choice(
          "curves",
          List.of("none", "bspline", "fpca", "acf"),
          "Take each row's columns as curves, and cluster their coefficients or autocorrelations.");
  public static final Setting<Integer> BASIS_SIZE =
      Setting.whole("basisSize", 4, 1000, "How many B-splines make up a curve.").requiring(CURVES);
  public static final Setting<double[]> DOMAIN =
      Setting.rising("domain", "The range that the B-splines cover, such as 0..181.")
          .requiring(CURVES);

  public static final List<Setting<?>> SETTINGS =
      List.of(
          CURVES,
          BASIS_SIZE,
          Curve.GRID,
          DOMAIN,
          Autocorrelations.LAGS,
          Autocorrelations.DIFFERENCES);

  private static final int USUAL_SIZE = 25;
  private static final double EXPLAINED = 0.95;

  @Override
  public Layout.Kind takes() {
    return Layout.Kind.NUMBER;
  }

  @Override
  public boolean keepsMissing() {
    return false;
  }

  @Override
  public Learnt learn(Points input, CategoryCounts counts) {
    Layout layout = input.scaler().layout();
    List<LinearEncoding.Piece> pieces = new ArrayList<>();
    for (Curve curve : Curve.in(layout, grid)) {
      LinearEncoding.Piece piece = coefficients(curve);
      pieces.add(principal ? scores(input, curve, piece) : piece);
    }
    return new Learnt(encoding(layout, pieces));
  }

  private LinearEncoding encoding(Layout layout, List<LinearEncoding.Piece> pieces) {
    List<String> names =
        pieces.stream()
            .flatMap(
                piece ->
                    IntStream.rangeClosed(1, piece.forward().length)
                        .mapToObj(
                            at ->
                                requireNonNull(piece.spline()).name()
                                    + (principal ? "_pc" : "_b")
                                    + at))
            .toList();
    return new LinearEncoding(layout, Layout.of(Layout.Kind.NUMBER, names), pieces);
  }

  private double[] range(Curve curve) {
    double[] ends = domain != null ? domain : curve.grid();
    return new double[] {ends[0], ends[ends.length - 1]};
  }

  private LinearEncoding.Piece coefficients(Curve curve) {
    double[] times = curve.grid();
    double[] range = range(curve);
    int functions =
        size != null ? size : Math.max(Spline.ORDER, Math.min(USUAL_SIZE, times.length / 2));
    if (times[0] < range[0] || times[times.length - 1] > range[1]) {
      throw new SettingException(
          "The grid runs from "
              + Words.number(times[0])
              + " to "
              + Words.number(times[times.length - 1])
              + ", which is outside ",
          DOMAIN,
          ". Widen the domain.");
    }
    if (functions > times.length) {
      throw new DataException(
          "A basis of "
              + functions
              + " splines needs as many points, but the curve "
              + Words.quote(curve.name())
              + " has "
              + times.length
              + ". Lower ",
          BASIS_SIZE,
          " (the least is 4), or leave ",
          CURVES,
          " out.");
    }
    double[][] basis =
        Numbers.rows(
            times.length,
            at -> Spline.at((times[at] - range[0]) / (range[1] - range[0]), functions));
    return new LinearEncoding.Piece(
        curve.columns(),
        Matrices.pseudoInverse(basis),
        basis,
        new double[times.length],
        new Spline(curve.name(), times, basis));
  }

  private LinearEncoding.Piece scores(Points input, Curve curve, LinearEncoding.Piece spline) {
    double[] range = range(curve);
    double[][] factor = Spline.gramFactor(spline.forward().length, range[1] - range[0]);
    double[][] forward = Matrices.times(factor, spline.forward());
    double[][] backward = Matrices.times(spline.backward(), Matrices.inverse(factor));
    LinearEncoding orthonormal =
        encoding(
            input.scaler().layout(),
            List.of(
                new LinearEncoding.Piece(
                    spline.columns(), forward, backward, spline.offset(), spline.spline())));
    Rows rows = orthonormal.apply(input.rows());
    Scaler scaler = Scaler.of(orthonormal.coded(), rows.statistics(), Scale.NONE, true);
    var eigen = Eigen.of(Covariance.of(input.over(rows).in(scaler)));
    int kept = 1;
    while (Numbers.sum(Arrays.copyOf(eigen.values(), kept))
        < EXPLAINED * Numbers.sum(eigen.values())) {
      kept++;
    }
    // An eigenvector's sign is arbitrary, so it is chosen to make the entry of largest magnitude
    // positive.
    double[][] axes =
        Numbers.rows(
            kept,
            axis -> {
              double[] vector = eigen.vectors()[axis];
              return Numbers.map(
                  vector,
                  entry ->
                      entry * Math.signum(vector[Numbers.argMax(Numbers.map(vector, Math::abs))]));
            });
    double[] meanOutside =
        Numbers.minus(
            scaler.centres(),
            Matrices.times(Numbers.transpose(axes), Matrices.times(axes, scaler.centres())));
    return new LinearEncoding.Piece(
        spline.columns(),
        Matrices.times(axes, forward),
        Matrices.times(backward, Numbers.transpose(axes)),
        Matrices.times(backward, meanOutside),
        spline.spline());
  }
}
