/** Files on the local disk and on any file system that Hadoop knows. */
@NullMarked
package softcluster.internal.storage;

import org.jspecify.annotations.NullMarked;
