/** Clusters that learn a covariance: Gustafson-Kessel, Gath-Geva, TCLUST and Gaussian mixtures. */
@NullMarked
package softcluster.internal.method.gaussian;

import org.jspecify.annotations.NullMarked;
