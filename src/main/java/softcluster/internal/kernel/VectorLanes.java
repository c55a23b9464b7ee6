package softcluster.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector shape that all loops share. It must be a constant for the JIT to use vector
 * instructions. The loops repeat themselves rather than call helpers, because a vector that crosses
 * a call that is not inlined is boxed.
 */
final class VectorLanes {
  /**
   * At most 8 lanes, since tiles are padded to two such vectors. It is the species that MLlib's
   * BLAS uses: once two species have run in a JVM, the JIT boxes vectors and these loops take six
   * times as long.
   */
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_MAX.length() > 8 ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_MAX;

  static final int LANES = SPECIES.length();

  /**
   * A vector that a loop has carried is added to this before it is stored. JDK 17 knows the class
   * of such a vector only from a profile, and boxes it if it has a method called before there is
   * one.
   */
  static final DoubleVector ZERO = DoubleVector.zero(SPECIES);

  private VectorLanes() {}
}
