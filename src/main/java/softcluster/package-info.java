/**
 * Fuzzy clustering on Apache Spark. The library is in {@link softcluster.ml}; all of {@code
 * softcluster.internal} may change.
 */
@NullMarked
package softcluster;

import org.jspecify.annotations.NullMarked;
