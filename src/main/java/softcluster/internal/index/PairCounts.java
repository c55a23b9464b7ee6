package softcluster.internal.index;

/**
 * Pairs of rows by whether they are together in class and in cluster. Fuzzy counts are fractions.
 */
record PairCounts(double both, double classOnly, double clusterOnly, double neither) {
  double rand() {
    return (both + neither) / (both + classOnly + clusterOnly + neither);
  }

  double jaccard() {
    return both / (both + classOnly + clusterOnly);
  }

  double adjustedRand() {
    if (classOnly == 0 && clusterOnly == 0) {
      return 1;
    }
    return 2
        * (both * neither - classOnly * clusterOnly)
        / (classOnly * classOnly
            + clusterOnly * clusterOnly
            + 2 * both * neither
            + (both + neither) * (classOnly + clusterOnly));
  }
}
