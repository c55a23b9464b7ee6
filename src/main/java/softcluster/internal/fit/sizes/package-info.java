/** Bounds on the clusters' sizes, and the search for the offsets that hold them. */
@NullMarked
package softcluster.internal.fit.sizes;

import org.jspecify.annotations.NullMarked;
