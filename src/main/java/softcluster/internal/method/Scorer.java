package softcluster.internal.method;

/** Scores the rows of one tile. What it returns is overwritten by the next call. */
public interface Scorer {
  Scores score();

  /**
   * For each of {@link Method#cellOutputs()}, its value in every cell of the rows just scored, as
   * [output][cluster * variables + variable][row].
   */
  default double[][][] cells() {
    return new double[0][][];
  }
}
