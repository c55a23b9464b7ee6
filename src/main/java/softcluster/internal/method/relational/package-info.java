/**
 * Clustering from dissimilarities, in which a row is encoded as its dissimilarities to landmarks.
 */
@NullMarked
package softcluster.internal.method.relational;

import org.jspecify.annotations.NullMarked;
