/** The page that explains a fit: report.html. */
@NullMarked
package softcluster.internal.report;

import org.jspecify.annotations.NullMarked;
