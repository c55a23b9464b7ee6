/** What every kind of input offers, and where the work on it runs. */
@NullMarked
package softcluster.internal.table.source;

import org.jspecify.annotations.NullMarked;
