/** Opens what a user named as input with the reader and the engine that suit it. */
@NullMarked
package softcluster.internal.input;

import org.jspecify.annotations.NullMarked;
