/** Images, rasters and volumes, as a source of pixels and as a sink of their results. */
@NullMarked
package softcluster.internal.io.image;

import org.jspecify.annotations.NullMarked;
