package softcluster.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static softcluster.papers.Literal.sum;
import static softcluster.testing.Closeness.assertClose;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import softcluster.internal.data.Layout;
import softcluster.internal.fit.Model;
import softcluster.internal.fit.Summary;
import softcluster.internal.index.Interpretation;
import softcluster.internal.method.Composition;
import softcluster.internal.method.Detail;
import softcluster.internal.method.Trait;
import softcluster.internal.method.catalogue.MethodSpec;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.method.gaussian.Quadratic;
import softcluster.internal.method.pervariable.PerVariable;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Numbers;
import softcluster.methods.Specimens;
import softcluster.reproduce.IntervalData2007;
import softcluster.testing.Examples;
import softcluster.testing.Trial;

/**
 * T = B + J, where each is summed here by its definition, from the rows and a model's memberships:
 * row k, cluster i, columns j and h. The indices that the product reports must be shares of these
 * sums.
 */
class ScatterDecompositionTest {
  private static final Examples INTERVALS =
      Samples.of(IntervalData2007.separateRectangles(8, new Random(1)));
  private static final int C = 3;

  /** The families whose costs are squared distances from means. */
  static Stream<String> methods() {
    return Specimens.methods().map(MethodSpec::name).filter(ScatterDecompositionTest::isDecomposed);
  }

  private static boolean isDecomposed(String method) {
    ResolvedMethod resolved = resolved(method);
    return switch (resolved.spec().family()) {
      case ADAPTIVE, PER_VARIABLE, WEIGHTING -> true;
      case INTERVAL ->
          resolved.encoder().isPlain() && !resolved.method().traits().contains(Trait.ABSOLUTE);
      default -> false;
    };
  }

  private static ResolvedMethod resolved(String method) {
    return Trial.of("method=" + method).resolved();
  }

  private static boolean isPerVariable(String method) {
    return resolved(method).method() instanceof PerVariable;
  }

  @ParameterizedTest
  @MethodSource("methods")
  void totalIsBetweenPlusWithin(String method) {
    Examples data = resolved(method).kind() == Layout.Kind.INTERVAL ? INTERVALS : Samples.GROUPS;
    Model model = trial(method).fit(data);
    double[][] x = data.rows();
    int n = x.length;
    int p = x[0].length;
    double[][][] a = fuzzyWeights(method, model, data);
    double[][][] norms =
        IntStream.range(0, C)
            .mapToObj(i -> norm(method, model.summary(), i))
            .toArray(double[][][]::new);
    // The identity needs prototypes that are weighted means, and wmfcm-m stops before they are.
    double[][] v =
        method.endsWith("wmfcm-m")
            ? Numbers.matrix(
                C, p, (i, j) -> sum(n, k -> a[k][i][j] * x[k][j]) / sum(n, k -> a[k][i][j]))
            : model.prototypes();
    // Equation 21 of Pimentel and de Souza has lambda in the centre.
    Numbers.Cell lambda = (i, j) -> method.equals("wmfcm-d") ? norms[i][j][j] : 1;
    double[] z =
        Numbers.vector(
            p,
            j ->
                sum(n, C, (k, i) -> lambda.at(i, j) * a[k][i][j] * x[k][j])
                    / sum(n, C, (k, i) -> lambda.at(i, j) * a[k][i][j]));

    double[] total =
        Numbers.vector(C, i -> sum(n, k -> pulledDistance(a[k][i], norms[i], x[k], z)));
    double[] between =
        Numbers.vector(C, i -> sum(n, k -> pulledDistance(a[k][i], norms[i], v[i], z)));
    double[] within =
        Numbers.vector(C, i -> sum(n, k -> pulledDistance(a[k][i], norms[i], x[k], v[i])));

    assertClose(
        Numbers.vector(C, i -> (between[i] + within[i]) / total[i]),
        Numbers.vector(C, i -> 1),
        1e-7);
    Interpretation reported = model.summary().interpretation();
    assertThat(reported.explained())
        .isCloseTo(Numbers.sum(between) / Numbers.sum(total), within(1e-7));
    assertClose(reported.clusters().get("T"), Numbers.shares(total), 1e-7);
    assertClose(reported.clusters().get("B"), Numbers.shares(between), 1e-7);
    assertClose(reported.clusters().get("J"), Numbers.shares(within), 1e-7);
  }

  private static Trial trial(String method) {
    return Trial.of("starts=2 tol=1e-10 k=" + C + " method=" + method)
        .and(resolved(method).settings().has(Settings.M) ? "m=2" : "")
        .and(isPerVariable(method) ? "perVariable=true" : "")
        .and(method.endsWith("wmfcm-m") ? "" : "maxIter=5000");
  }

  /** u^m, or (u / gamma)^m, as [row][cluster][column]. */
  private static double[][][] fuzzyWeights(String method, Model model, Examples data) {
    int p = data.columns().size();
    int parts = model.layout().kind().width();
    double[][] u = Trial.memberships(model, data);
    double[][] gamma =
        method.endsWith("wmfcm-m")
            ? Trial.results(model, data, "gamma")
            : Numbers.matrix(u.length, C * p, (k, cell) -> 1);
    return IntStream.range(0, u.length)
        .mapToObj(
            k ->
                Numbers.matrix(
                    C,
                    p,
                    (i, j) ->
                        Literal.square(
                            u[k][isPerVariable(method) ? (i * p + j) / parts : i]
                                / gamma[k][(i * p + j) / parts])))
        .toArray(double[][][]::new);
  }

  /** The matrix of a cluster's squared distance, from what the summary reports. */
  private static double[][] norm(String method, Summary summary, int i) {
    int p = summary.columns().size();
    if (resolved(method).method() instanceof Composition parts
        && parts.distance() instanceof Quadratic) {
      double[][] matrix =
          summary.detail(Detail.NormMatrices.class).orElseThrow().normMatrices().get(i);
      int width = p / matrix.length;
      return Numbers.matrix(
          p, p, (j, h) -> j % width == h % width ? matrix[j / width][h / width] : 0);
    }
    return Numbers.matrix(p, p, (j, h) -> j == h ? factor(method, summary, i, j) : 0);
  }

  private static double factor(String method, Summary summary, int i, int j) {
    double[][] w = summary.weights();
    return switch (method) {
      case "fcm", "ifcm", "mfcm", "wmfcm-m", "imfcm", "iwmfcm-m", "kmeans" -> 1;
      case "scad2", "wfcm", "wkm" -> Literal.square(w[i][j]);
      case "ifcmadc", "ifcm-pdfcv" -> w[i][j / 2];
      case "frfcm" ->
          summary.detail(Detail.FeatureSelection.class).orElseThrow().delta()[j] * w[i][j];
      default -> w[i][j];
    };
  }

  /** The pulls of a row differ between columns only where the matrix is diagonal. */
  private static double pulledDistance(
      double[] fuzzyWeights, double[][] norm, double[] from, double[] to) {
    return sum(
        from.length,
        from.length,
        (j, h) -> fuzzyWeights[j] * (from[j] - to[j]) * norm[j][h] * (from[h] - to[h]));
  }
}
