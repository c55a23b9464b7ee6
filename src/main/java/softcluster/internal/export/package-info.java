/** A model written out as SQL or as Python, for programs that score rows without softcluster. */
@NullMarked
package softcluster.internal.export;

import org.jspecify.annotations.NullMarked;
