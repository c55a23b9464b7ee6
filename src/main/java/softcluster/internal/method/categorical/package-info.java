/** Categorical and mixed data: indicators, the mismatch distance and modes. */
@NullMarked
package softcluster.internal.method.categorical;

import org.jspecify.annotations.NullMarked;
