/** Users' tables: opening them, giving their columns roles, and writing the results. */
@NullMarked
package softcluster.internal.table;

import org.jspecify.annotations.NullMarked;
