package softcluster.input;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.testing.Closeness;
import softcluster.testing.Run;

class IntervalColumnsTest extends InFolder {
  private Run fitIntervals(String text) throws IOException {
    return fit(csv(text), "--method ifcm");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x_min,x_max,y_min,y_max\n1,2.5,-3,4\n8,9,5,6\n",
        "x_upper,y.Lower,X_lower,y.Upper,other\n2.5,-3,1,4,0\n9,5,8,6,1\n",
        "x,y\n\"[1, 2.5]\",\"[-3,4]\"\n\"[8, 9]\",\"[5, 6]\"\n",
        "x\ty\n[1; 2,5]\t[-3; 4]\n[8; 9]\t[5; 6]\n",
        "x;y_min;y_max\n[1, 2.5];-3;4\n[8, 9];5;6\n"
      })
  void everyFormGivesTheSameIntervals(String text) throws IOException {
    fitIntervals(text).succeeded();
    Closeness.assertClose(prototypes(), new double[][] {{1, 2.5, -3, 4}, {8, 9, 5, 6}}, 1e-9);
  }

  @Test
  void predictTakesAnotherForm() throws IOException {
    fitIntervals("x_lower,x_upper\n0,1\n4,7\n").succeeded();
    run("predict", write("new.csv", "id;x\na;[1, 3]\n"), "--model", output()).succeeded();
    // The squared distances are 1 + 4 and 9 + 16.
    Closeness.assertClose(numbers("membership_0"), new double[] {25.0 / 30}, 1e-9);
  }

  @Test
  void refusesALowerBoundAboveTheUpper() throws IOException {
    fitIntervals("x_min,x_max\n1,2\n5,4\n")
        .refused(3, "Row 2 (line 3", "'x_min' (5)", "'x_max' (4)");
    fitIntervals("id;x\na;[1, 2]\nb;[5, 4]\n").refused(3, "Row 2 (line 3", "'x_min' (5)");
  }

  @Test
  void refusesABoundWithoutAPartner() throws IOException {
    fitIntervals("x_min,x_max,y_min\n1,2,3\n4,5,7\n").refused(3, "'y_min'", "no partner");
  }

  @Test
  void refusesACellThatIsNoInterval() throws IOException {
    fitIntervals("id;x\na;[1, 2]\nb;[3, 4\nc;[5, 6]\n")
        .refused(3, "Row 2 (line 3", "'x'", "'[3, 4'");
  }

  @Test
  void refusesATableWithoutIntervalsOrWithOnlyConstantOnes() throws IOException {
    fitIntervals("x,y\n1,2\n4,3\n").refused(3, "no intervals", "x_min");
    fitIntervals("price_min,price_max\n1,2\n1,2\n1,2\n").refused(3, "constant", "price");
  }
}
