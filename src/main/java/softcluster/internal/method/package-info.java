/** What a method is, and the parts that most methods are composed of. */
@NullMarked
package softcluster.internal.method;

import org.jspecify.annotations.NullMarked;
