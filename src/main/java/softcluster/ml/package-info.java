/** The public API: fuzzy clustering as stages of a Spark ML pipeline. */
@NullMarked
package softcluster.ml;

import org.jspecify.annotations.NullMarked;
