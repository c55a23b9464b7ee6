package softcluster.internal.method.catalogue;

import java.util.List;
import softcluster.internal.method.Distance;
import softcluster.internal.method.catalogue.MethodSpec.Family;
import softcluster.internal.method.cmeans.Cosine;
import softcluster.internal.method.cmeans.Euclidean;
import softcluster.internal.method.gaussian.Conditioning;
import softcluster.internal.method.gaussian.GaussRule;
import softcluster.internal.method.gaussian.Gaussian;
import softcluster.internal.method.gaussian.Quadratic;
import softcluster.internal.method.linkage.Linkage;
import softcluster.internal.method.pervariable.PerVariable;
import softcluster.internal.method.pervariable.WeightedCells;
import softcluster.internal.method.possibilistic.FuzzyPossibilistic;
import softcluster.internal.method.possibilistic.Possibilistic;
import softcluster.internal.method.possibilistic.RepelledMeans;
import softcluster.internal.method.robust.Manhattan;
import softcluster.internal.method.robust.Minkowski;
import softcluster.internal.method.robust.Trimming;
import softcluster.internal.method.weighting.EntropyWeights;
import softcluster.internal.method.weighting.FeatureReduction;
import softcluster.internal.method.weighting.PowerWeights;
import softcluster.internal.method.weighting.ProductOne;
import softcluster.internal.method.weighting.QuadraticWeights;
import softcluster.internal.method.weighting.SimilarityWeights;
import softcluster.internal.method.weighting.SparseWeights;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;

/** The catalogue's entries for rows of plain numbers. */
final class NumberMethods {
  /** The costs of long rows all lie near 1, so their clusters merge at m = 2. */
  private static final double COSINE_M = 1.2;

  private static final String TYPICALITIES_OVER_ROWS =
      "its typicalities sum to 1 over all rows, which needs a rule and sums of its own";

  static final List<MethodSpec> ADAPTIVE =
      Family.ADAPTIVE.of(
          new MethodSpec("fcm", "Fuzzy c-means: round clusters, all variables alike")
              .minimises("sum u^m |x - v|^2")
              .cites("Bezdek (1981), Pattern recognition with fuzzy objective function algorithms"),
          new MethodSpec("fcm-pdfcv", "Learns one weight per variable")
              .minimises("sum u^m sum_j w_j (x_j - v_j)^2, product of w = 1")
              .cites(Citations.ADAPTIVE)
              .distance(new ProductOne(/* pooled= */ true)),
          new MethodSpec("fcm-dfcv", "Learns a weight per variable in each cluster")
              .minimises("sum u^m sum_j w_ij (x_j - v_ij)^2, product of w_i = 1")
              .cites(Citations.ADAPTIVE)
              .distance(new ProductOne(/* pooled= */ false)),
          new MethodSpec("fcm-pfcv", "Learns one ellipsoid for all clusters")
              .minimises("sum u^m (x - v)' A (x - v), det A = 1")
              .cites(Citations.ADAPTIVE)
              .distance(settings -> MethodFactories.quadratic(settings, Quadratic.Shape.SHARED))
              .declares(Conditioning.SHRINKAGE, Conditioning.MAX_CONDITION),
          new MethodSpec("gk", "Gustafson-Kessel: learns an ellipsoid for each cluster")
              .minimises("sum u^m (x - v_i)' A_i (x - v_i), det A_i = volume")
              .cites("Gustafson and Kessel (1979), Fuzzy clustering with a fuzzy covariance matrix")
              .distance(MethodFactories::gustafsonKessel)
              .declares(Conditioning.SHRINKAGE, Conditioning.MAX_CONDITION, Quadratic.VOLUMES));

  static final List<MethodSpec> PER_VARIABLE =
      Family.PER_VARIABLE.of(
          new MethodSpec("mfcm", "A membership for each variable of each cluster")
              .minimises("sum u_ij^m (x_j - v_ij)^2")
              .cites(Citations.MULTIVARIATE)
              .built(MethodFactories::plainCells)
              .declares(Settings.PER_VARIABLE, PerVariable.SMOOTHING),
          new MethodSpec("wmfcm-m", "As mfcm, with weights that sharpen the memberships")
              .minimises("sum (u_ij / gamma_ij)^m (x_j - v_ij)^2, sum gamma u = 1")
              .cites(Citations.MULTIVARIATE)
              .built(MethodFactories::sharpenedCells)
              .declares(Settings.PER_VARIABLE, PerVariable.SMOOTHING)
              .withDefault(Settings.MAX_ITER, 5)
              .mayRise("the paper's update of gamma is a heuristic, not a minimiser"),
          new MethodSpec("wmfcm-d", "As mfcm, with a weight per variable in each cluster")
              .minimises("sum lambda_ij u_ij^m (x_j - v_ij)^2, product of lambda_i = 1")
              .cites(Citations.MULTIVARIATE)
              .built(MethodFactories::weightedCells)
              .declares(Settings.PER_VARIABLE, PerVariable.SMOOTHING, WeightedCells.WEIGHT_BOUND));

  static final List<MethodSpec> WEIGHTING =
      Family.WEIGHTING.of(
          new MethodSpec("frfcm", "Weights the variables and drops the irrelevant ones")
              .minimises("sum u^m sum_j delta_j w_j (x_j - v_j)^2 + (n/k) sum w_j ln(delta_j w_j)")
              .cites(
                  "Yang and Nataliani (2018), A feature-reduction fuzzy clustering algorithm based"
                      + " on feature-weighted entropy")
              .built(MethodFactories::featureReduction)
              .declares(FeatureReduction.DELTA)
              .mayRise("dropping a variable changes the objective"),
          new MethodSpec("scad1", "Weights per cluster that can reach 0")
              .minimises(
                  "sum u^m sum_j w_ij (x_j - v_ij)^2 + sum_i delta_i sum_j w_ij^2, sum w_i = 1")
              .cites(Citations.SCAD)
              .distance(new QuadraticWeights())
              .fixed("its weights are derived for the power rule and means alone")
              .mayRise("delta is estimated anew in each update"),
          new MethodSpec("scad2", "Weights per cluster that sum to 1")
              .minimises("sum u^m sum_j w_ij^q (x_j - v_ij)^2, sum w_i = 1")
              .cites(Citations.SCAD + "; Keller and Klawonn (2000)")
              .distance(settings -> powerWeights(settings, /* pooled= */ false))
              .declares(PowerWeights.WEIGHT_EXPONENT)
              .alsoCalled("keller-klawonn"),
          new MethodSpec("wfcm", "Weights learnt from pairs of rows, then fuzzy c-means")
              .minimises("sum u^m sum_j w_j^2 (x_j - v_j)^2")
              .cites(
                  "Wang, Wang and Wang (2004), Improving fuzzy c-means clustering based on"
                      + " feature-weight learning")
              .distance(settings -> new SimilarityWeights(settings.get(Settings.SEED))),
          new MethodSpec("wkm", "Hard clusters, one weight per variable")
              .minimises("sum sum_j w_j^q (x_j - v_j)^2, sum w = 1")
              .cites(
                  "Huang, Ng, Rong and Li (2005), Automated variable weighting in k-means type"
                      + " clustering")
              .distance(settings -> powerWeights(settings, /* pooled= */ true))
              .rule(Rules.HARD)
              .declares(PowerWeights.WEIGHT_EXPONENT),
          new MethodSpec("ewkm", "Hard clusters, weights per cluster kept even by entropy")
              .minimises("sum sum_j w_ij (x_j - v_ij)^2 + n T sum w_ij ln w_ij, sum w_i = 1")
              .cites(
                  "Jing, Ng and Huang (2007), An entropy weighting k-means algorithm for subspace"
                      + " clustering of high-dimensional sparse data")
              .distance(NumberMethods::entropyWeights)
              .rule(Rules.HARD)
              .declares(EntropyWeights.WEIGHT_TEMPERATURE),
          new MethodSpec("sparse-kmeans", "Hard clusters on the few variables that separate them")
              .minimises("-sum_j w_j (scatter between clusters)_j, |w|_2 <= 1, |w|_1 <= sparsity")
              .cites(
                  "Witten and Tibshirani (2010), A framework for feature selection in clustering")
              .distance(settings -> new SparseWeights(settings.orNull(SparseWeights.SPARSITY)))
              .rule(Rules.HARD)
              .fixed("its weights follow from the scatter between hard clusters")
              .declares(SparseWeights.SPARSITY),
          new MethodSpec("kmeans", "Plain k-means, for comparison")
              .minimises("sum |x - v|^2, each row in one cluster")
              .cites("Lloyd (1982), Least squares quantization in PCM")
              .rule(Rules.HARD));

  static final List<MethodSpec> DISTANCES =
      Family.DISTANCES.of(
          new MethodSpec("gath-geva", "Ellipsoids of any size and density")
              .minimises("sum u^m D, D = sqrt(det F) / prior exp((x - v)' F^-1 (x - v) / 2)")
              .cites(Citations.inSurvey("Gath and Geva"))
              .distance(settings -> MethodFactories.quadratic(settings, Quadratic.Shape.GAUSSIAN))
              .rule(new RuleSpec("gauss", settings -> new GaussRule(settings.get(Settings.M))))
              .parts(parts -> parts.pilot(new Euclidean()))
              .fixed("its costs are inverse densities, and not distances")
              .declares(Conditioning.SHRINKAGE, Conditioning.MAX_CONDITION)
              .mayRise("its update estimates a likelihood, and does not minimise J"),
          new MethodSpec("gaussian-mixture", "A mixture of normal distributions, fitted by EM")
              .minimises("-sum ln sum_i share_i density_i(x)")
              .cites(
                  "Dempster, Laird and Rubin (1977), Maximum likelihood from incomplete data via"
                      + " the EM algorithm")
              .built(settings -> MethodFactories.gaussian(settings, Rules.ENTROPY, own -> own))
              .declares(Gaussian.SETTINGS.toArray(Setting<?>[]::new))
              .withDefault(Trimming.TRIM, 0.0)
              .withDefault(Settings.SCALE, "standard"),
          new MethodSpec("tclust", "Ellipsoids of any size, with the worst rows trimmed")
              .minimises(
                  "sum over kept rows of -u^m ln(share_i density_i(x)), eigenvalues within a ratio")
              .cites(
                  "Fritz, Garcia-Escudero and Mayo-Iscar (2013), Robust constrained fuzzy"
                      + " clustering")
              .built(settings -> MethodFactories.gaussian(settings, Rules.POWER, own -> own))
              .declares(Gaussian.SETTINGS.toArray(Setting<?>[]::new))
              .withDefault(Trimming.TRIM, 0.05)
              .withDefault(Gaussian.EIGENVALUE_RATIO, 12.0)
              .withDefault(Settings.M, 1.1)
              .withDefault(Settings.SCALE, "standard"),
          new MethodSpec("linkage", "Rings, spirals, bands and other shapes with gaps between them")
              .minimises(
                  "sum u^m (h + |x - the cluster's nearest linked row|^2), once the rows are"
                      + " linked")
              .cites(
                  "after Gagolewski, Bartoszuk and Cena (2016), Genie: a new, fast, and"
                      + " outlier-resistant hierarchical clustering algorithm")
              .built(MethodFactories::linkage)
              .declares(Linkage.GINI)
              .withDefault(Settings.STARTS, 1),
          new MethodSpec("cosine", "Directions alone, for embeddings and text")
              .minimises("sum u^m (1 - cos(x, v)), |v| = 1")
              .cites(
                  "Hornik, Feinerer, Kober and Buchta (2012), Spherical k-means clustering,"
                      + " Journal of Statistical Software 50")
              .distance(new Cosine())
              .encodedBy(MethodFactories::directions)
              .withDefault(Settings.M, COSINE_M),
          new MethodSpec("l1", "Medians, which outliers move little")
              .minimises("sum u^m sum_j |x_j - v_j|")
              .cites(Citations.SURVEY)
              .distance(new Manhattan(false)),
          new MethodSpec("minkowski", "Spatial medians, and other powers of Minkowski distances")
              .minimises("sum u^m (sum_j |x_j - v_j|^q)^(2 s / q)")
              .cites(
                  "after Groenen and Jajuga (2001), Fuzzy clustering with squared Minkowski"
                      + " distances")
              .built(MethodFactories::minkowski)
              .declares(Minkowski.ORDER, Minkowski.POWER),
          new MethodSpec("kernel", "Distances through a Gaussian kernel, so far rows hardly count")
              .minimises("sum u^m 2 (1 - exp(-gamma |x - v|^2))")
              .cites(
                  "Zhang and Chen (2003), Clustering incomplete data using kernel-based fuzzy"
                      + " c-means algorithm")
              .parts(MethodBuilder::inKernelSpace)
              .declares(Settings.GAMMA),
          new MethodSpec("medoids", "Each prototype is one of the rows")
              .minimises("sum u^m |x - v|^2, v a row")
              .cites(Citations.inSurvey("Krishnapuram et al."))
              .parts(parts -> parts.prototype("medoid")));

  static final List<MethodSpec> POSSIBILISTIC =
      Family.POSSIBILISTIC.of(
          new MethodSpec("pcm-repulsion", "As pcm, with prototypes that keep apart")
              .minimises("that of pcm + gamma sum over pairs 1 / |v - v'|^2")
              .cites(Citations.inSurvey("Timm et al."))
              .rule(Rules.PCM)
              .parts(MethodBuilder::repelled)
              .fixed("repulsion is derived for the typicalities of pcm and means alone")
              .declares(RepelledMeans.REPULSION),
          new MethodSpec("fpcm", "Memberships, and typicalities that sum to 1 over the rows")
              .minimises("sum (u^m + t^eta) d")
              .cites(Citations.inSurvey("Pal et al. (1997)"))
              .rule(fuzzyPossibilistic(/* modified= */ false))
              .fixed(TYPICALITIES_OVER_ROWS),
          new MethodSpec("mfpcm", "As fpcm, with far rows weighted down")
              .minimises("sum (u y d)^m + (t y d)^eta, y = exp(-d / (k B))")
              .cites(Citations.inSurvey("Saad and Alimi"))
              .rule(fuzzyPossibilistic(/* modified= */ true))
              .fixed(TYPICALITIES_OVER_ROWS)
              .mayRise("its update is a heuristic, not a minimiser"));

  private NumberMethods() {}

  private static Distance powerWeights(SettingsReader settings, boolean pooled) {
    return new PowerWeights(settings.get(PowerWeights.WEIGHT_EXPONENT), pooled);
  }

  private static Distance entropyWeights(SettingsReader settings) {
    Double temperature = settings.orNull(EntropyWeights.WEIGHT_TEMPERATURE);
    return new EntropyWeights(temperature, settings.get(Settings.K));
  }

  private static RuleSpec fuzzyPossibilistic(boolean modified) {
    return new RuleSpec(
        "fpcm",
        given ->
            new FuzzyPossibilistic(given.get(Settings.M), given.get(Possibilistic.ETA), modified));
  }
}
