/** Intervals and LR fuzzy numbers, as centres and spreads. */
@NullMarked
package softcluster.internal.method.interval;

import org.jspecify.annotations.NullMarked;
