package softcluster.internal.report;

/**
 * Rows that the page shows in one colour: a large cluster, the other clusters together, or the
 * outliers.
 *
 * @param colour the name that the style sheet has for it
 */
record Group(String name, String colour) {
  static final Group OTHERS = new Group("Other clusters", "others");
  static final Group OUTLIERS = new Group("Outliers", "outliers");
}
