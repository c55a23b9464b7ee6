/**
 * Fuzzy c-means and its nearest relatives, whose parts the other families build on: the Euclidean
 * and cosine distances, and the power, hard, entropy and polynomial rules.
 */
@NullMarked
package softcluster.internal.method.cmeans;

import org.jspecify.annotations.NullMarked;
