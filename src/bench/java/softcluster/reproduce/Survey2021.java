package softcluster.reproduce;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import softcluster.internal.fit.Candidate;
import softcluster.internal.fit.Summary;
import softcluster.internal.method.curves.Curve;
import softcluster.internal.method.curves.CurveEncoder;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Numbers;

/** The example of Ferraro (2021) on curves: a week's load at the bicycle stations of Paris. */
public record Survey2021(DataSource data) implements Study {
  private static final int CLUSTERS = 4;
  private static final int HOURS = 181;

  /** A row whose highest membership is below this is unclear. */
  private static final double CLEAR = 0.5;

  @Override
  public String name() {
    return "2021";
  }

  @Override
  public String citation() {
    return "Ferraro (2021): a survey of fuzzy k-means";
  }

  @Override
  public List<Comparison> comparisons() {
    return List.of(stations(), numberOfClusters());
  }

  public Comparison stations() {
    return new Comparison(
        "Section 5: cluster sizes, and the percentage of unclear rows",
        """
        Data set  Smallest  Third  Second  Largest  Unclear
        velib     221       256    266     446      2.19
        """,
        name -> sizesAndUnclear(data.named(name)));
  }

  /** The survey gives its choice, but neither the range that it tried nor the index's values. */
  public Comparison numberOfClusters() {
    return new Comparison(
        "Section 5: the k that the fuzzy silhouette picks, and the index at each k",
        """
        Data set  k  At 2  At 3  At 4  At 5  At 6
        velib     4  -     -     -     -     -
        """,
        name -> {
          Summary summary =
              fit(data.named(name), 2)
                  .with(Settings.MAX_K, 6)
                  .with(Settings.SELECT_BY, "fuzzy-silhouette")
                  .run()
                  .summary();
          return Numbers.join(
              new double[] {summary.k()},
              summary.candidates().stream().mapToDouble(Candidate::score).toArray());
        });
  }

  /** The survey states neither its basis nor m, so they are inferred from its figures. */
  private static Fit fit(DataSet curves, int k) {
    return Fit.of("fcm", curves, k)
        .with(Settings.M, 1.2)
        .with(CurveEncoder.CURVES, "bspline")
        .with(Curve.GRID, Numbers.vector(HOURS, at -> at + 1))
        .with(CurveEncoder.DOMAIN, new double[] {0, HOURS});
  }

  private static double[] sizesAndUnclear(DataSet curves) {
    Outcome outcome = fit(curves, CLUSTERS).precisely().run();
    long unclear = outcome.topMemberships(curves).filter(top -> top < CLEAR).count();
    return DoubleStream.concat(
            Arrays.stream(outcome.summary().sizes()).sorted().asDoubleStream(),
            DoubleStream.of(100.0 * unclear / curves.rows().length))
        .toArray();
  }
}
