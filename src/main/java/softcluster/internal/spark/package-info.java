/** Rows on Spark, DataFrames to blocks and back, and files on any Hadoop file system. */
@NullMarked
package softcluster.internal.spark;

import org.jspecify.annotations.NullMarked;
