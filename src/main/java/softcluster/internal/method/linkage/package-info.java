/** Clusters of any shape, from the minimum spanning tree of a sample. */
@NullMarked
package softcluster.internal.method.linkage;

import org.jspecify.annotations.NullMarked;
