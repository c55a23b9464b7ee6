package softcluster.internal.method;

import java.io.Serializable;
import java.util.Arrays;
import softcluster.internal.util.Numbers;

/**
 * The sufficient statistics of a pass, in one flat array. Below, a is the fuzzy weight of a row x,
 * and v the prototype that the pass used. The array holds, in this order:
 *
 * <ul>
 *   <li>the sum of the noise cluster's fuzzy weights;
 *   <li>sum a x, for each cluster and coordinate;
 *   <li>sum a (x - v)^2 likewise, where the distance asks for it. Summing about v keeps its digits,
 *       however far the cluster is from the overall mean;
 *   <li>the masses, sum a: one for each cluster, or one for each coordinate where those differ, as
 *       with missing cells;
 *   <li>for each cluster, whatever else the distance sums, such as the products for a matrix.
 * </ul>
 */
public final class Moments implements Serializable {
  private final int k;
  private final int width;
  private final int firstMass;
  private int massesEach;
  private double[] cells;

  /** The driver has the prototypes v already, so they do not travel with the sums. */
  private transient double[][] origins;

  /** The moments as a model keeps them. The components are part of its format. */
  public record Stored(boolean hasSquares, boolean hasMassPerCoordinate, double[] cells) {
    /** {@code origins} are the prototypes that they were summed about. */
    public Moments about(double[][] origins) {
      var moments = new Moments(origins, hasSquares, hasMassPerCoordinate);
      moments.cells = cells;
      return moments;
    }
  }

  /** Sums of 0 about these prototypes. */
  public Moments(double[][] origins, boolean hasSquares, boolean hasMassPerCoordinate) {
    this.origins = origins;
    k = origins.length;
    width = origins[0].length;
    firstMass = 1 + (hasSquares ? 2 : 1) * k * width;
    massesEach = hasMassPerCoordinate ? width : 1;
    cells = new double[firstMass + k * massesEach];
  }

  /** With one mass for each cluster, every coordinate must be given that same mass. */
  public void add(int cluster, int at, double mass, double sum, double square) {
    cells[1 + cluster * width + at] += sum;
    if (hasSquares()) {
      cells[1 + (k + cluster) * width + at] += square;
    }
    if (at < massesEach) {
      cells[firstMass + cluster * massesEach + at] += mass;
    }
  }

  /** Adds the moments of later rows to these. */
  public Moments add(Moments later) {
    if (massesEach != later.massesEach) {
      spreadMasses();
      later.spreadMasses();
    }
    Numbers.addTo(cells, later.cells);
    return this;
  }

  /**
   * New moments: these, and {@code factor} times some that were summed about other prototypes.
   *
   * @param products those of the others, about the prototypes of these
   */
  Moments plus(Moments others, double[][] products, double factor) {
    var moved = new Moments(origins, hasSquares(), others.massesEach > 1);
    for (int cluster = 0; cluster < k; cluster++) {
      for (int at = 0; at < width; at++) {
        double square = others.spread(cluster, at, origins[cluster][at]);
        moved.add(cluster, at, others.mass(cluster, at), others.sum(cluster, at), square);
      }
    }
    moved.cells = Numbers.map(moved.withProducts(products).cells, cell -> factor * cell);
    return moved.add(this);
  }

  Stored stored(boolean keepsSquares) {
    if (keepsSquares || !hasSquares()) {
      return new Stored(hasSquares(), massesEach > 1, cells);
    }
    double[] rest = Arrays.copyOfRange(cells, firstMass, cells.length);
    return new Stored(
        false, massesEach > 1, Numbers.join(Arrays.copyOf(cells, 1 + k * width), rest));
  }

  private void spreadMasses() {
    double[] masses = Numbers.join(Numbers.matrix(k, width, this::mass));
    cells = Numbers.join(Arrays.copyOf(cells, firstMass), masses, Numbers.join(products()));
    massesEach = width;
  }

  /** Appends the distance's own sums, a row of one length for each cluster. */
  public Moments withProducts(double[][] products) {
    cells = products.length == 0 ? cells : Numbers.join(cells, Numbers.join(products));
    return this;
  }

  Moments withNoiseMass(double mass) {
    cells[0] = mass;
    return this;
  }

  public Moments about(double[][] prototypes) {
    origins = prototypes;
    return this;
  }

  /** The moments of some coordinates, without the products. */
  public Moments restrictedTo(int[] coordinates) {
    var some = new Moments(Numbers.columns(origins, coordinates), true, true);
    for (int cluster = 0; cluster < k; cluster++) {
      for (int at = 0; at < coordinates.length; at++) {
        int from = coordinates[at];
        some.add(cluster, at, mass(cluster, from), sum(cluster, from), square(cluster, from));
      }
    }
    return some;
  }

  private boolean hasSquares() {
    return firstMass > 1 + k * width;
  }

  /** The prototypes that the pass used. */
  public double[][] origins() {
    return origins;
  }

  public double noiseMass() {
    return cells[0];
  }

  public double sum(int cluster, int at) {
    return cells[1 + cluster * width + at];
  }

  public double square(int cluster, int at) {
    return hasSquares() ? cells[1 + (k + cluster) * width + at] : 0;
  }

  /** The sum of a cluster's fuzzy weights, over the rows in which a coordinate is not missing. */
  public double mass(int cluster, int at) {
    return cells[firstMass + cluster * massesEach + at % massesEach];
  }

  /** Each cluster's mass. With missing cells, it is the largest over the coordinates. */
  public double[] masses() {
    return Numbers.vector(
        k, cluster -> Numbers.max(Numbers.vector(massesEach, at -> mass(cluster, at))));
  }

  public double[][] products() {
    return Numbers.split(Arrays.copyOfRange(cells, firstMass + k * massesEach, cells.length), k);
  }

  /** The weighted means. A coordinate with no mass keeps its previous value. */
  public double[][] means() {
    return Numbers.matrix(k, width, this::mean);
  }

  private double mean(int cluster, int at) {
    double mass = mass(cluster, at);
    return mass >= Double.MIN_NORMAL ? sum(cluster, at) / mass : origins[cluster][at];
  }

  /** The scatter about the mean, D = sum a (x - mean)^2. */
  public double spread(int cluster, int at) {
    double move = mean(cluster, at) - origins[cluster][at];
    return Math.max(0, square(cluster, at) - mass(cluster, at) * move * move);
  }

  /** The scatter about a centre that need not be the mean. */
  public double spread(int cluster, int at, double centre) {
    return spread(cluster, at) + mass(cluster, at) * Math.pow(mean(cluster, at) - centre, 2);
  }

  public double[][] spreadsAbout(double[][] centres) {
    return Numbers.matrix(k, width, (cluster, at) -> spread(cluster, at, centres[cluster][at]));
  }

  /** The overall centre z: the mean of the clusters' means, weighted by mass times a factor. */
  public double[] centre(Numbers.Cell factor) {
    double[] centre = new double[width];
    for (int coordinate = 0; coordinate < width; coordinate++) {
      int at = coordinate;
      double mass = Numbers.sum(k, cluster -> factor.at(cluster, at) * mass(cluster, at));
      double sum = Numbers.sum(k, cluster -> factor.at(cluster, at) * sum(cluster, at));
      centre[at] = mass > 0 ? sum / mass : 0;
    }
    return centre;
  }
}
