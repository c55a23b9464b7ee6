/**
 * The methods of Pimentel and de Souza (2016), in which a row spreads its membership over every
 * pair of a cluster and a variable.
 */
@NullMarked
package softcluster.internal.method.pervariable;

import org.jspecify.annotations.NullMarked;
