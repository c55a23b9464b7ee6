/** The output directory and its files. */
@NullMarked
package softcluster.internal.table.output;

import org.jspecify.annotations.NullMarked;
