package consumer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import softcluster.local.LocalClustering;
import softcluster.local.LocalModel;

/** Takes a model of iris and an empty folder. It scores a flower, and fits a model of its own. */
public final class ScoreLocally {
  private ScoreLocally() {}

  public static void main(String[] arguments) throws IOException {
    LocalModel iris = LocalModel.load(Path.of(arguments[0]));
    System.out.println(Arrays.toString(iris.predictProbability(new double[] {1.4, 3.5})));

    double[][] rows = {{0, 0}, {0, 2}, {1, 1}, {-1, 1}, {90, 0}, {90, 4}, {91, 2}, {89, 2}};
    new LocalClustering().setMethod("auto").setK(2).fit(rows).save(Path.of(arguments[1]));
    LocalModel own = LocalModel.load(Path.of(arguments[1]));
    System.out.println(Arrays.toString(own.predict(rows)));
    System.out.println(own.report(rows).contains("</html>"));
  }
}
