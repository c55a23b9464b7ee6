/** What an encoding is, and what the encodings of several families share. */
@NullMarked
package softcluster.internal.method.encoding;

import org.jspecify.annotations.NullMarked;
