/**
 * Parquet of the common types, from pages to batches and back. Footers and page headers are those
 * of parquet-java; whole pages are decoded at once, where its readers and Spark's go value by
 * value.
 */
@NullMarked
package softcluster.internal.io.parquet;

import org.jspecify.annotations.NullMarked;
