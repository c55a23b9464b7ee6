/** Membership rules: from a row's costs to its memberships. */
@NullMarked
package softcluster.internal.method.rule;

import org.jspecify.annotations.NullMarked;
