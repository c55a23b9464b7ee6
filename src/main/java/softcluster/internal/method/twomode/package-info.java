/** Methods that cluster the columns as well as the rows. */
@NullMarked
package softcluster.internal.method.twomode;

import org.jspecify.annotations.NullMarked;
