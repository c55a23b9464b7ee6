package softcluster.internal.method.weighting;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import softcluster.internal.data.Scaler;
import softcluster.internal.method.Sample;
import softcluster.internal.util.Numbers;

/**
 * The pairs of distinct rows in a sample, and how fuzzy their similarities are. With dw the
 * weighted distance, r = 1 / (1 + beta dw), r1 = r at w = 1, and beta such that r1 is 1/2 on
 * average:
 *
 * <pre>E = mean(r (1 - r1) + r1 (1 - r)) / 2</pre>
 */
final class RowPairs {
  private final double[][] squares;
  private final double[] shares;
  private final double[] plain;
  private final double beta;

  RowPairs(Sample sample, Scaler scaler) {
    double[][] points = Numbers.rows(sample.rows().length, row -> sample.point(row, scaler));
    List<double[]> pairSquares = new ArrayList<>();
    DoubleStream.Builder weights = DoubleStream.builder();
    for (int row = 0; row < points.length; row++) {
      for (int other = 0; other < row; other++) {
        double[] left = points[row];
        double[] right = points[other];
        double[] square =
            scaler.perVariable(
                Numbers.vector(left.length, at -> Math.pow(left[at] - right[at], 2)));
        if (Numbers.max(square) > 0) {
          pairSquares.add(square);
          weights.add(sample.weights()[row] * sample.weights()[other]);
        }
      }
    }
    squares = pairSquares.toArray(double[][]::new);
    shares = Numbers.shares(weights.build().toArray());
    double[] lengths = Numbers.map(Numbers.rowSums(squares), Math::sqrt);
    double[] pairShares = shares;
    double logBeta =
        Numbers.root(
            log -> 0.5 - Numbers.dot(pairShares, similarities(lengths, Math.exp(log))), -400, 400);
    beta = Math.exp(logBeta);
    plain = similarities(lengths, beta);
  }

  private static double[] similarities(double[] lengths, double beta) {
    return Numbers.map(lengths, length -> 1 / (1 + beta * length));
  }

  boolean isEmpty() {
    return squares.length == 0;
  }

  private double[] lengths(double[] weights) {
    double[] factors = Numbers.map(weights, weight -> weight * weight);
    return Numbers.vector(squares.length, pair -> Math.sqrt(Numbers.dot(factors, squares[pair])));
  }

  double fuzziness(double[] weights) {
    double[] similar = similarities(lengths(weights), beta);
    return Numbers.dot(
            shares,
            Numbers.vector(
                similar.length,
                pair -> similar[pair] * (1 - plain[pair]) + plain[pair] * (1 - similar[pair])))
        / 2;
  }

  /** dE/dw_j = -w_j mean(beta r^2 (1 - 2 r1) (x_j - y_j)^2 / (2 dw)). */
  double[] gradient(double[] weights) {
    double[] lengths = lengths(weights);
    double[] similar = similarities(lengths, beta);
    double[] gradient = new double[weights.length];
    for (int pair = 0; pair < squares.length; pair++) {
      double slope =
          lengths[pair] == 0
              ? 0
              : shares[pair]
                  * beta
                  * similar[pair]
                  * similar[pair]
                  * (1 - 2 * plain[pair])
                  / (2 * lengths[pair]);
      for (int variable = 0; variable < weights.length; variable++) {
        gradient[variable] -= weights[variable] * slope * squares[pair][variable];
      }
    }
    return gradient;
  }
}
