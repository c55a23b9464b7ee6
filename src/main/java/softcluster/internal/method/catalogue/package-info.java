/** The named methods, and the parts and settings that each is made of. */
@NullMarked
package softcluster.internal.method.catalogue;

import org.jspecify.annotations.NullMarked;
