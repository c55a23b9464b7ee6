/** Seeding, restarts, the one loop, and the fitted model. */
@NullMarked
package softcluster.internal.fit;

import org.jspecify.annotations.NullMarked;
