package softcluster.reproduce;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import softcluster.internal.method.Detail;
import softcluster.internal.method.weighting.EntropyWeights;
import softcluster.internal.method.weighting.PowerWeights;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Numbers;

/** The experiments of Yang and Nataliani (2018). A weight of 0 is a dropped variable. */
public record FeatureReduction2018(DataSource data, MonteCarlo monteCarlo) implements Study {
  private static final String IRIS = "iris-uci";
  private static final List<String> IRIS_COLUMNS = List.of("SL", "SW", "PL", "PW");

  /** The ranks in petal width of the paper's iris clusters 1, 2 and 3. */
  private static final List<Integer> IRIS_RANKS = List.of(1, 2, 0);

  // The paper does not give its baselines' settings. These are inferred from its Table 9.
  private static final double WKM_BETA = 4;
  private static final double EWKM_GAMMA = 3;
  private static final double SCAD2_Q = 3;

  private static final int RANDOM_STARTS = 30;

  /** The weights of frfcm in Example 1 at the start and after each iteration, from Table 4. */
  private static final double[][] TABLE_4_WEIGHTS = {
    {0.250, 0.250, 0.250, 0.250},
    {0.028, 0.438, 0.520, 0.014},
    {0.001, 0.478, 0.522, 0},
    {0, 0.484, 0.516, 0},
    {0, 0.485, 0.515, 0},
    {0, 0.486, 0.515, 0},
    {0, 0.486, 0.514, 0}
  };

  /** Two clusters in x2 and x3, between two variables of uniform noise. */
  public static DataSet example1(Random random) {
    return Gaussian.draw(
            List.of(new Gaussian(200, 3, 3, 1, 1), new Gaussian(200, 7, 7, 0.5, 0.5)), random)
        .map(
            point ->
                new double[] {random.nextDouble(10), point[0], point[1], random.nextDouble(12)});
  }

  /** Three flat clusters, one above the other. */
  private static DataSet example2(Random random) {
    double correlation = 0.01 / Math.sqrt(10 * 0.01);
    return Gaussian.draw(
        List.of(
            new Gaussian(333, 0, 2, 10, 0.01, correlation),
            new Gaussian(334, 4, 7, 4, 1),
            new Gaussian(333, 8, 12, 10, 0.01, correlation)),
        random);
  }

  /** Four clusters along y, with x rolled up into two variables. */
  private static DataSet example3(Random random) {
    return Gaussian.draw(
            IntStream.of(5, 10, 15, 20).mapToObj(y -> new Gaussian(250, 10, y, 1, 1)).toList(),
            random)
        .map(
            point ->
                new double[] {
                  point[0] * Math.cos(point[0]), point[1], point[0] * Math.sin(point[0])
                });
  }

  @Override
  public String name() {
    return "2018";
  }

  @Override
  public String citation() {
    return "Yang and Nataliani (2018): feature reduction";
  }

  @Override
  public List<Comparison> comparisons() {
    return List.of(
        example1Weights(),
        exampleAccuracies(),
        irisSubsets(),
        irisBaselines(),
        irisReduction(),
        fcmAgreement(),
        realAccuracies(),
        variablesKept(),
        pimaBestAccuracies(),
        stoppedEarly(),
        stoppingRule());
  }

  public Comparison example1Weights() {
    return new Comparison(
        "Table 4: mean weights and accuracy in Example 1",
        """
        Method  x1     x2     x3     x4     Accuracy
        frfcm   0.000  0.486  0.514  0.000  1.000
        """,
        method ->
            monteCarlo.mean(random -> weightsAndAccuracy(fit(method, example1(random)).run(), 0)));
  }

  private Comparison exampleAccuracies() {
    Map<String, Function<Random, DataSet>> examples =
        Map.of("2", FeatureReduction2018::example2, "3", FeatureReduction2018::example3);
    return new Comparison(
        "Examples 2 and 3: mean accuracy",
        """
        Example  frfcm  wkm    ewkm   scad2  wfcm   fcm
        2        1.000  1.000  0.998  1.000  0.999  0.933
        3        0.992  0.992  0.691  0.232  0.992  0.407
        """,
        example -> monteCarlo.mean(random -> accuracies(examples.get(example).apply(random))));
  }

  public Comparison irisSubsets() {
    return new Comparison(
        "Table 8: fcm on some of the sepal and petal lengths and widths of iris",
        """
        Variables    Accuracy
        SL SW PL PW  0.893
        SL SW PL     0.887
        SL SW PW     0.827
        SL SW        0.807
        SL PL PW     0.907
        SL PL        0.880
        SL PW        0.827
        SL           0.707
        SW PL PW     0.940
        SW PL        0.927
        SW PW        0.927
        SW           0.427
        PL PW        0.947
        PL           0.933
        PW           0.960
        """,
        variables -> {
          DataSet subset =
              data.named(IRIS).columnsWhere(at -> variables.contains(IRIS_COLUMNS.get(at)));
          return new double[] {fit("fcm", subset).precisely().run().accuracy()};
        });
  }

  public Comparison irisBaselines() {
    return new Comparison(
        "Table 9: the baselines' weights on iris",
        """
        Cluster   SL     SW     PL     PW     Accuracy
        wkm all   0.177  0.251  0.203  0.369  0.953
        ewkm 1    0.013  0.248  0.017  0.722  0.960
        ewkm 2    0.006  0.385  0.013  0.596  0.960
        ewkm 3    0.079  0.056  0.367  0.498  0.960
        scad2 1   0.168  0.291  0.154  0.387  0.960
        scad2 2   0.162  0.334  0.164  0.340  0.960
        scad2 3   0.144  0.134  0.256  0.466  0.960
        wfcm all  0.023  0.117  0.431  0.429  0.953
        """,
        Comparison.byTwoWords(
            (method, cluster) ->
                weightsAndAccuracy(
                    fit(method, data.named(IRIS)).precisely().run(),
                    cluster.equals("all") ? 0 : IRIS_RANKS.get(Integer.parseInt(cluster) - 1))));
  }

  /** The paper's start is random and not given. Ours is a row of each species. */
  public Comparison irisReduction() {
    return new Comparison(
        "Table 10: the weights of frfcm on iris, from rows 1, 61 and 121",
        """
        Iteration  SL     SW     PL     PW
        1          0.006  0.005  0.457  0.532
        2          0.000  0.000  0.565  0.435
        3          0.000  0.000  0.565  0.435
        """,
        iteration -> {
          Fit fit = fit("frfcm", data.named(IRIS)).with(Settings.INIT_ROWS, new int[] {1, 61, 121});
          double[][] history =
              fit.run()
                  .summary()
                  .detail(Detail.FeatureSelection.class)
                  .orElseThrow()
                  .weightsByIteration();
          return history[Integer.parseInt(iteration) - 1];
        });
  }

  public Comparison fcmAgreement() {
    return new Comparison(
        "Table 12: fcm on real data",
        """
        Data set       Accuracy  Rand   Jaccard  NMI
        iris-uci       0.893     0.880  0.654    0.749
        thyroid        0.791     0.719  0.550    0.344
        seeds          0.895     0.874  0.682    0.695
        breast-cancer  0.936     0.879  0.805    0.653
        pima           0.659     0.550  0.442    0.034
        """,
        name -> {
          Outcome outcome = fit("fcm", real(name)).precisely().run();
          return new double[] {
            outcome.accuracy(),
            outcome.agreement("rand"),
            outcome.agreement("jaccard"),
            outcome.agreement("nmi")
          };
        });
  }

  private Comparison realAccuracies() {
    return new Comparison(
        "Table 12 and Example 6: accuracy on real data (published: the mean over starts)",
        """
        Data set       frfcm  wkm    ewkm   scad2  wfcm   fcm
        iris-uci       0.961  0.924  0.903  0.956  0.950  0.893
        thyroid        0.881  0.747  0.493  0.869  0.854  0.791
        bupa           0.551  0.545  0.559  0.535  0.525  0.560
        seeds          0.895  0.875  0.809  0.869  0.895  0.895
        breast-cancer  0.947  0.944  0.944  0.813  0.938  0.936
        pima           0.954  0.758  0.669  0.939  0.720  0.659
        soybean-small  0.887  0.770  0.791  0.575  0.872  0.736
        colon          0.597  0.532  0.562  0.548  0.563  0.548
        orl            0.420  0.340  0.410  0.200  0.200  0.200
        """,
        name -> accuracies(real(name)));
  }

  /** The paper has a range over starts where we have one figure, which is set beside both ends. */
  public Comparison variablesKept() {
    return new Comparison(
        "Tables 12 and 15: the variables that frfcm keeps, and its accuracy",
        """
        Data set       Kept  Worst accuracy  Best accuracy
        iris-uci       2     0.947           0.973
        thyroid        3     0.865           0.907
        bupa           1     0.551           0.551
        seeds          5     0.862           0.919
        breast-cancer  7     0.927           0.953
        pima           3     0.921           1.000
        soybean-small  9     0.787           0.979
        colon          2     0.513           0.613
        orl            29    0.420           0.420
        """,
        name -> {
          Outcome outcome = fit("frfcm", real(name)).run();
          double kept =
              (double) Arrays.stream(outcome.weights(0)).filter(weight -> weight > 0).count();
          return new double[] {kept, outcome.accuracy(), outcome.accuracy()};
        });
  }

  public Comparison pimaBestAccuracies() {
    return new Comparison(
        "Table 12: the best accuracy on Pima in " + RANDOM_STARTS + " starts from random rows",
        """
        Method  Its 8 variables  With the class as a ninth
        frfcm   1.000            1.000
        wkm     1.000            1.000
        ewkm    1.000            1.000
        scad2   1.000            1.000
        fcm     0.659            0.659
        """,
        method ->
            pimaWithoutAndWithItsClass()
                .mapToDouble(set -> bestAccuracy(fit(method, set)))
                .toArray());
  }

  /** Whatever its stopping rule is, the paper's run ends after some number of iterations. */
  private Comparison stoppedEarly() {
    return new Comparison(
        "Table 12: the best accuracy of frfcm from such starts, stopped early",
        """
        Iterations  Pima   Pima with the class  Thyroid
        1           1.000  1.000                0.907
        2           1.000  1.000                0.907
        3           1.000  1.000                0.907
        5           1.000  1.000                0.907
        10          1.000  1.000                0.907
        """,
        iterations ->
            Stream.concat(pimaWithoutAndWithItsClass(), Stream.of(data.named("thyroid")))
                .map(set -> fit("frfcm", set).with(Settings.MAX_ITER, Integer.parseInt(iterations)))
                .mapToDouble(FeatureReduction2018::bestAccuracy)
                .toArray());
  }

  private Stream<DataSet> pimaWithoutAndWithItsClass() {
    DataSet pima = data.named("pima");
    return Stream.of(pima, pima.withClassAsVariable());
  }

  private static double bestAccuracy(Fit fit) {
    var random = new Random(1);
    return Numbers.max(
        Numbers.vector(RANDOM_STARTS, start -> fit.fromRandomRows(random).run().accuracy()));
  }

  /**
   * Step 7 is printed without an absolute value. Read so, it stops at the first negative figure
   * here, though the table goes on.
   */
  private static Comparison stoppingRule() {
    return new Comparison(
        "Table 4: the change in the length of the printed weights, in thousandths",
        """
        Iteration  Change
        1          -
        2          -
        3          -
        4          -
        5          -
        6          -
        """,
        iteration -> {
          int at = Integer.parseInt(iteration);
          return new double[] {
            1000 * (Numbers.norm(TABLE_4_WEIGHTS[at]) - Numbers.norm(TABLE_4_WEIGHTS[at - 1]))
          };
        });
  }

  /** The part of a data set that the paper uses. */
  private DataSet real(String name) {
    DataSet set = data.named(name);
    return switch (name) {
      case "breast-cancer" -> set.columnsWhere(at -> !set.columns().get(at).equals("bare_nuclei"));
      case "orl" -> set.firstRows(100);
      default -> set;
    };
  }

  private static double[] accuracies(DataSet set) {
    return Stream.of("frfcm", "wkm", "ewkm", "scad2", "wfcm", "fcm")
        .mapToDouble(method -> fit(method, set).run().accuracy())
        .toArray();
  }

  private static double[] weightsAndAccuracy(Outcome outcome, int rank) {
    return Numbers.join(outcome.weights(rank), new double[] {outcome.accuracy()});
  }

  private static Fit fit(String method, DataSet set) {
    Fit fit = Fit.of(method, set);
    return switch (method) {
      case "wkm" -> fit.with(PowerWeights.WEIGHT_EXPONENT, WKM_BETA);
      case "ewkm" -> fit.with(EntropyWeights.WEIGHT_TEMPERATURE, EWKM_GAMMA / set.rows().length);
      case "scad2" -> fit.with(PowerWeights.WEIGHT_EXPONENT, SCAD2_Q);
      default -> fit;
    };
  }
}
