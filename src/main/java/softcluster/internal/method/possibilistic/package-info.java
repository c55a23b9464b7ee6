/** Rules that give typicalities, and prototypes that keep their clusters apart. */
@NullMarked
package softcluster.internal.method.possibilistic;

import org.jspecify.annotations.NullMarked;
