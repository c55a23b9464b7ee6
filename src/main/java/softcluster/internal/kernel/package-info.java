/** The inner loops, on the Vector API and in plain Java. */
@NullMarked
package softcluster.internal.kernel;

import org.jspecify.annotations.NullMarked;
