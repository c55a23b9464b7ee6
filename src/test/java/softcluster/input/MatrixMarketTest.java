package softcluster.input;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatrixMarketTest extends InFolder {
  private Path matrix(String kind, String lines) throws IOException {
    return write(
        "matrix", "%%MatrixMarket matrix " + kind + "\n% a comment\n" + lines.replace(';', '\n'));
  }

  @Test
  void cellsAreListedInAnyOrderOrColumnByColumn() throws IOException {
    Reading.of(matrix("coordinate real general", "3 2 4;3 1 5;1 2 1.5;1 2 1;1 1 -1"))
        .hasValues(-1, 2.5, 0, 0, 5, 0);
    Reading.of(matrix("array integer general", "2 3;1;2;3;4;5;6")).hasValues(1, 3, 5, 2, 4, 6);
  }

  @Test
  void oneTriangleStandsForBoth() throws IOException {
    Reading.of(matrix("coordinate pattern symmetric", "2 2 2;1 1;2 1")).hasValues(1, 1, 1, 0);
    Reading.of(matrix("array real symmetric", "2 2;1;2;3")).hasValues(1, 2, 2, 3);
    Reading.of(matrix("array real skew-symmetric", "2 2;7")).hasValues(0, -7, 7, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          coordinate complex general | 2 2 1;1 1 1 1             | real numbers
          coordinate real general    | 2 2 2;1 1 1               | cut short
          coordinate real general    | 2 2 1;1 1 1;2 2 2         | more cells
          coordinate real general    | 2 2 1;3 1 1               | line 4: '3' must be a whole number, 1 to 2
          coordinate real general    | 2 2 1;1 1 x               | 'x' is not a number
          coordinate real general    | 9000000000000 2 1;1 1 1   | LIBSVM
          """)
  void aFaultIsNamed(String kind, String lines, String message) throws IOException {
    fit(matrix(kind, lines)).refused(3, message);
  }
}
