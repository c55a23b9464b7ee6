/** Distances that learn a weight for each variable. */
@NullMarked
package softcluster.internal.method.weighting;

import org.jspecify.annotations.NullMarked;
