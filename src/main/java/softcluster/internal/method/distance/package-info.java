/** Distances: Euclidean, with a weight per variable, and with a matrix. */
@NullMarked
package softcluster.internal.method.distance;

import org.jspecify.annotations.NullMarked;
