/**
 * Rows that are curves or series, encoded as spline coefficients, principal component scores or
 * autocorrelations.
 */
@NullMarked
package softcluster.internal.method.curves;

import org.jspecify.annotations.NullMarked;
