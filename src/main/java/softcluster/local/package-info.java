/** Fuzzy clustering of arrays in this JVM. It needs nothing but our jar on the class path. */
@NullMarked
package softcluster.local;

import org.jspecify.annotations.NullMarked;
