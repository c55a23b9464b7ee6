/** The JVM behind the scikit-learn estimator. The other end is softcluster/_server.py. */
@NullMarked
package softcluster.internal.python;

import org.jspecify.annotations.NullMarked;
