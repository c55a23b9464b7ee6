package softcluster.internal.data;

/** How variables are put on one scale before distances are taken. */
public enum Scale {
  NONE,
  STANDARD,
  RANGE
}
