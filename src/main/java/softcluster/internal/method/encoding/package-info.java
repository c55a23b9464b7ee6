/**
 * Encodings: how intervals, fuzzy numbers, curves, categories and dissimilarities become the
 * numbers that a method clusters.
 */
@NullMarked
package softcluster.internal.method.encoding;

import org.jspecify.annotations.NullMarked;
