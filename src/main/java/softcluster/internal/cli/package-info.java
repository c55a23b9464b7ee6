/** The commands, what they print, and their exit statuses. */
@NullMarked
package softcluster.internal.cli;

import org.jspecify.annotations.NullMarked;
