package softcluster.internal.data;

/** What to do with a row that lacks a number. */
public enum Missing {
  ERROR,
  /** The row takes no part in the fit and gets no result. */
  SKIP,
  /** The cells that the row has are used. */
  PARTIAL
}
