/** Blocks of rows, what their columns mean, and the one operation that runs over them. */
@NullMarked
package softcluster.internal.data;

import org.jspecify.annotations.NullMarked;
