/** What every input is, and where it is read. */
@NullMarked
package softcluster.internal.io.source;

import org.jspecify.annotations.NullMarked;
