/**
 * Indices of a partition: its validity, its agreement with known classes, and its interpretation.
 */
@NullMarked
package softcluster.internal.index;

import org.jspecify.annotations.NullMarked;
