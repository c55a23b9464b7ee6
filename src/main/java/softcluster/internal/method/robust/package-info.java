/** Parts that resist outliers: the noise cluster, trimming, robust losses, medians and medoids. */
@NullMarked
package softcluster.internal.method.robust;

import org.jspecify.annotations.NullMarked;
