package softcluster.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import softcluster.reproduce.Comparison;
import softcluster.reproduce.DataSet;
import softcluster.reproduce.DataSource;
import softcluster.reproduce.MonteCarlo;
import softcluster.testing.Examples;
import softcluster.testing.Trial;

/** Checks our figures against the papers' tables, which the studies of scripts/reproduce hold. */
final class Published {
  /** A test that asks for a data set that is not at hand is skipped. */
  static final DataSource DATA = name -> DataSet.read(Examples.file(name));

  static final MonteCarlo TWENTY_SAMPLES = new MonteCarlo(20);

  /** The papers' fuzzifier, and convergence to all of their digits. */
  static final Trial CONVERGED = Trial.of("m=2 tol=1e-8 maxIter=2000");

  private Published() {}

  /** A cell that the equations do not give, and what an independent implementation gives for it. */
  record Erratum(String row, String column, double value) {}

  static void assertReproduces(Comparison table, double tolerance, Erratum... errata) {
    table.labels().forEach(row -> assertReproduces(table, row, tolerance, errata));
  }

  static void assertReproduces(Comparison table, String row, double tolerance, Erratum... errata) {
    double[] expected = table.published(row);
    for (Erratum erratum : errata) {
      if (erratum.row.equals(row)) {
        expected[table.columns().indexOf(erratum.column)] = erratum.value;
      }
    }
    assertThat(table.ours(row))
        .as("%s, row %s", table.title(), row)
        .containsExactly(expected, within(tolerance));
  }
}
