/** Prototypes other than plain means. */
@NullMarked
package softcluster.internal.method.prototype;

import org.jspecify.annotations.NullMarked;
