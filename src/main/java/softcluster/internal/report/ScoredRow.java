package softcluster.internal.report;

import java.io.Serializable;

/**
 * A row that the page names.
 *
 * @param number its place in the input, from 1
 * @param grade its highest membership, or typicality if the method has no memberships
 * @param rival the cluster that it is next closest to
 */
record ScoredRow(long number, String name, int cluster, double grade, int rival, double rivalGrade)
    implements Serializable {}
