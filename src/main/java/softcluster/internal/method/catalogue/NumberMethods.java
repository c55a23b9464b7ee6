package softcluster.internal.method.catalogue;

import static softcluster.internal.method.catalogue.MethodFactories.fuzzy;
import static softcluster.internal.method.catalogue.MethodFactories.hard;

import java.util.List;
import softcluster.internal.method.catalogue.MethodSpec.Family;
import softcluster.internal.method.cmeans.Cosine;
import softcluster.internal.method.cmeans.Euclidean;
import softcluster.internal.method.gaussian.Conditioning;
import softcluster.internal.method.gaussian.GaussRule;
import softcluster.internal.method.gaussian.Gaussian;
import softcluster.internal.method.gaussian.Quadratic;
import softcluster.internal.method.pervariable.PerVariable;
import softcluster.internal.method.pervariable.PlainCells;
import softcluster.internal.method.pervariable.SharpenedCells;
import softcluster.internal.method.pervariable.WeightedCells;
import softcluster.internal.method.possibilistic.RepelledMeans;
import softcluster.internal.method.robust.Manhattan;
import softcluster.internal.method.robust.Minkowski;
import softcluster.internal.method.robust.Trimming;
import softcluster.internal.method.weighting.Diagonal;
import softcluster.internal.method.weighting.EntropyWeights;
import softcluster.internal.method.weighting.FeatureReduction;
import softcluster.internal.method.weighting.PowerWeights;
import softcluster.internal.method.weighting.ProductOne;
import softcluster.internal.method.weighting.QuadraticWeights;
import softcluster.internal.method.weighting.SimilarityWeights;
import softcluster.internal.method.weighting.SparseWeights;
import softcluster.internal.settings.Settings;

/** The catalogue's entries for rows of plain numbers. */
final class NumberMethods {
  /** The costs of long rows all lie near 1, so their clusters merge at m = 2. */
  private static final double COSINE_M = 1.2;

  static final List<MethodSpec> ALL =
      List.of(
          new MethodSpec(
              "fcm",
              Family.ADAPTIVE,
              "Fuzzy c-means: round clusters, all variables alike",
              "sum u^m |x - v|^2",
              "Bezdek (1981), Pattern recognition with fuzzy objective function algorithms",
              settings -> fuzzy(settings, new Euclidean())),
          new MethodSpec(
              "fcm-pdfcv",
              Family.ADAPTIVE,
              "Learns one weight per variable",
              "sum u^m sum_j w_j (x_j - v_j)^2, product of w = 1",
              Citations.ADAPTIVE,
              settings -> fuzzy(settings, Diagonal.shared(new ProductOne()))),
          new MethodSpec(
              "fcm-dfcv",
              Family.ADAPTIVE,
              "Learns a weight per variable in each cluster",
              "sum u^m sum_j w_ij (x_j - v_ij)^2, product of w_i = 1",
              Citations.ADAPTIVE,
              settings -> fuzzy(settings, Diagonal.perCluster(new ProductOne()))),
          new MethodSpec(
                  "fcm-pfcv",
                  Family.ADAPTIVE,
                  "Learns one ellipsoid for all clusters",
                  "sum u^m (x - v)' A (x - v), det A = 1",
                  Citations.ADAPTIVE,
                  MethodFactories::sharedMatrix)
              .declares(Conditioning.SHRINKAGE, Conditioning.MAX_CONDITION),
          new MethodSpec(
                  "gk",
                  Family.ADAPTIVE,
                  "Gustafson-Kessel: learns an ellipsoid for each cluster",
                  "sum u^m (x - v_i)' A_i (x - v_i), det A_i = volume",
                  "Gustafson and Kessel (1979), Fuzzy clustering with a fuzzy covariance matrix",
                  MethodFactories::gustafsonKessel)
              .declares(Conditioning.SHRINKAGE, Conditioning.MAX_CONDITION, Quadratic.VOLUMES),
          new MethodSpec(
                  "mfcm",
                  Family.PER_VARIABLE,
                  "A membership for each variable of each cluster",
                  "sum u_ij^m (x_j - v_ij)^2",
                  Citations.MULTIVARIATE,
                  settings ->
                      MethodFactories.perVariable(
                          settings, new PlainCells(settings.get(Settings.M))))
              .declares(Settings.PER_VARIABLE, PerVariable.SMOOTHING),
          new MethodSpec(
                  "wmfcm-m",
                  Family.PER_VARIABLE,
                  "As mfcm, with weights that sharpen the memberships",
                  "sum (u_ij / gamma_ij)^m (x_j - v_ij)^2, sum gamma u = 1",
                  Citations.MULTIVARIATE,
                  settings ->
                      MethodFactories.perVariable(
                          settings, new SharpenedCells(settings.get(Settings.M))))
              .declares(Settings.PER_VARIABLE, PerVariable.SMOOTHING)
              .withDefault(Settings.MAX_ITER, 5)
              .mayRise("the paper's update of gamma is a heuristic, not a minimiser"),
          new MethodSpec(
                  "wmfcm-d",
                  Family.PER_VARIABLE,
                  "As mfcm, with a weight per variable in each cluster",
                  "sum lambda_ij u_ij^m (x_j - v_ij)^2, product of lambda_i = 1",
                  Citations.MULTIVARIATE,
                  settings ->
                      MethodFactories.perVariable(
                          settings,
                          new WeightedCells(
                              settings.get(Settings.M),
                              settings.getOrPublished(WeightedCells.WEIGHT_BOUND, 1e6),
                              settings.get(Settings.AS_PUBLISHED))))
              .declares(Settings.PER_VARIABLE, PerVariable.SMOOTHING, WeightedCells.WEIGHT_BOUND),
          new MethodSpec(
                  "frfcm",
                  Family.WEIGHTING,
                  "Weights the variables and drops the irrelevant ones",
                  "sum u^m sum_j delta_j w_j (x_j - v_j)^2 + (n/k) sum w_j ln(delta_j w_j)",
                  "Yang and Nataliani (2018), A feature-reduction fuzzy clustering algorithm based"
                      + " on feature-weighted entropy",
                  MethodFactories::featureReduction)
              .declares(FeatureReduction.DELTA)
              .mayRise("dropping a variable changes the objective"),
          new MethodSpec(
                  "scad1",
                  Family.WEIGHTING,
                  "Weights per cluster that can reach 0",
                  "sum u^m sum_j w_ij (x_j - v_ij)^2 + sum_i delta_i sum_j w_ij^2, sum w_i = 1",
                  Citations.SCAD,
                  settings ->
                      new MethodBuilder(settings, Diagonal.perCluster(new QuadraticWeights()))
                          .fixed("its weights are derived for the power rule and means alone")
                          .build())
              .mayRise("delta is estimated anew in each update"),
          new MethodSpec(
                  "scad2",
                  Family.WEIGHTING,
                  "Weights per cluster that sum to 1",
                  "sum u^m sum_j w_ij^q (x_j - v_ij)^2, sum w_i = 1",
                  Citations.SCAD + "; Keller and Klawonn (2000)",
                  settings ->
                      fuzzy(
                          settings,
                          Diagonal.perCluster(
                              new PowerWeights(settings.get(PowerWeights.WEIGHT_EXPONENT)))))
              .declares(PowerWeights.WEIGHT_EXPONENT)
              .alsoCalled("keller-klawonn"),
          new MethodSpec(
              "wfcm",
              Family.WEIGHTING,
              "Weights learnt from pairs of rows, then fuzzy c-means",
              "sum u^m sum_j w_j^2 (x_j - v_j)^2",
              "Wang, Wang and Wang (2004), Improving fuzzy c-means clustering based on"
                  + " feature-weight learning",
              settings ->
                  fuzzy(
                      settings,
                      Diagonal.shared(new SimilarityWeights(settings.get(Settings.SEED))))),
          new MethodSpec(
                  "wkm",
                  Family.WEIGHTING,
                  "Hard clusters, one weight per variable",
                  "sum sum_j w_j^q (x_j - v_j)^2, sum w = 1",
                  "Huang, Ng, Rong and Li (2005), Automated variable weighting in k-means type"
                      + " clustering",
                  settings ->
                      hard(
                          settings,
                          Diagonal.shared(
                              new PowerWeights(settings.get(PowerWeights.WEIGHT_EXPONENT)))))
              .declares(PowerWeights.WEIGHT_EXPONENT),
          new MethodSpec(
                  "ewkm",
                  Family.WEIGHTING,
                  "Hard clusters, weights per cluster kept even by entropy",
                  "sum sum_j w_ij (x_j - v_ij)^2 + n T sum w_ij ln w_ij, sum w_i = 1",
                  "Jing, Ng and Huang (2007), An entropy weighting k-means algorithm for subspace"
                      + " clustering of high-dimensional sparse data",
                  settings ->
                      hard(
                          settings,
                          Diagonal.perCluster(
                              new EntropyWeights(
                                  settings.find(EntropyWeights.WEIGHT_TEMPERATURE).orElse(null),
                                  settings.get(Settings.K)))))
              .declares(EntropyWeights.WEIGHT_TEMPERATURE),
          new MethodSpec(
                  "sparse-kmeans",
                  Family.WEIGHTING,
                  "Hard clusters on the few variables that separate them",
                  "-sum_j w_j (scatter between clusters)_j, |w|_2 <= 1, |w|_1 <= sparsity",
                  "Witten and Tibshirani (2010), A framework for feature selection in clustering",
                  settings ->
                      new MethodBuilder(
                              settings,
                              Diagonal.shared(
                                  new SparseWeights(
                                      settings.find(SparseWeights.SPARSITY).orElse(null))))
                          .rule(Rules.HARD)
                          .fixed("its weights follow from the scatter between hard clusters")
                          .build())
              .declares(SparseWeights.SPARSITY),
          new MethodSpec(
              "kmeans",
              Family.WEIGHTING,
              "Plain k-means, for comparison",
              "sum |x - v|^2, each row in one cluster",
              "Lloyd (1982), Least squares quantization in PCM",
              settings -> hard(settings, new Euclidean())),
          new MethodSpec(
                  "gath-geva",
                  Family.DISTANCES,
                  "Ellipsoids of any size and density",
                  "sum u^m D, D = sqrt(det F) / prior exp((x - v)' F^-1 (x - v) / 2)",
                  Citations.inSurvey("Gath and Geva"),
                  settings ->
                      new MethodBuilder(
                              settings,
                              new Quadratic(
                                  Quadratic.Shape.GAUSSIAN,
                                  MethodFactories.conditioning(settings),
                                  null))
                          .rule(
                              new RuleSpec(
                                  "gauss", reader -> new GaussRule(reader.get(Settings.M))))
                          .pilot(new Euclidean())
                          .fixed("its costs are inverse densities, and not distances")
                          .build())
              .declares(Conditioning.SHRINKAGE, Conditioning.MAX_CONDITION)
              .mayRise("its update estimates a likelihood, and does not minimise J"),
          new MethodSpec(
                  "gaussian-mixture",
                  Family.DISTANCES,
                  "A mixture of normal distributions, fitted by EM",
                  "-sum ln sum_i share_i density_i(x)",
                  "Dempster, Laird and Rubin (1977), Maximum likelihood from incomplete data via"
                      + " the EM algorithm",
                  settings -> MethodFactories.gaussian(settings, Rules.ENTROPY))
              .declares(
                  Gaussian.COVARIANCE,
                  Gaussian.EIGENVALUE_RATIO,
                  Gaussian.MIN_VARIANCE,
                  Gaussian.EQUAL_SHARES)
              .withDefault(Trimming.TRIM, 0.0)
              .withDefault(Settings.SCALE, "standard"),
          new MethodSpec(
                  "tclust",
                  Family.DISTANCES,
                  "Ellipsoids of any size, with the worst rows trimmed",
                  "sum over kept rows of -u^m ln(share_i density_i(x)), eigenvalues within a ratio",
                  "Fritz, Garcia-Escudero and Mayo-Iscar (2013), Robust constrained fuzzy"
                      + " clustering",
                  settings -> MethodFactories.gaussian(settings, Rules.POWER))
              .declares(
                  Gaussian.COVARIANCE,
                  Gaussian.EIGENVALUE_RATIO,
                  Gaussian.MIN_VARIANCE,
                  Gaussian.EQUAL_SHARES)
              .withDefault(Trimming.TRIM, 0.05)
              .withDefault(Gaussian.EIGENVALUE_RATIO, 12.0)
              .withDefault(Settings.M, 1.1)
              .withDefault(Settings.SCALE, "standard"),
          new MethodSpec(
                  "cosine",
                  Family.DISTANCES,
                  "Directions alone, for embeddings and text",
                  "sum u^m (1 - cos(x, v)), |v| = 1",
                  "Hornik, Feinerer, Kober and Buchta (2012), Spherical k-means clustering, Journal"
                      + " of Statistical Software 50",
                  settings -> fuzzy(settings, new Cosine()))
              .encodedBy(MethodFactories::directions)
              .withDefault(Settings.M, COSINE_M),
          new MethodSpec(
              "l1",
              Family.DISTANCES,
              "Medians, which outliers move little",
              "sum u^m sum_j |x_j - v_j|",
              Citations.SURVEY,
              settings -> fuzzy(settings, new Manhattan(false))),
          new MethodSpec(
                  "minkowski",
                  Family.DISTANCES,
                  "Spatial medians, and other powers of Minkowski distances",
                  "sum u^m (sum_j |x_j - v_j|^q)^(2 s / q)",
                  "after Groenen and Jajuga (2001), Fuzzy clustering with squared Minkowski"
                      + " distances",
                  MethodFactories::minkowski)
              .declares(Minkowski.ORDER, Minkowski.POWER),
          new MethodSpec(
                  "kernel",
                  Family.DISTANCES,
                  "Distances through a Gaussian kernel, so far rows hardly count",
                  "sum u^m 2 (1 - exp(-gamma |x - v|^2))",
                  "Zhang and Chen (2003), Clustering incomplete data using kernel-based fuzzy"
                      + " c-means algorithm",
                  MethodFactories::kernel)
              .declares(Settings.GAMMA),
          new MethodSpec(
              "medoids",
              Family.DISTANCES,
              "Each prototype is one of the rows",
              "sum u^m |x - v|^2, v a row",
              Citations.inSurvey("Krishnapuram et al."),
              settings -> new MethodBuilder(settings, new Euclidean()).prototype("medoid").build()),
          new MethodSpec(
                  "pcm-repulsion",
                  Family.POSSIBILISTIC,
                  "As pcm, with prototypes that keep apart",
                  "that of pcm + gamma sum over pairs 1 / |v - v'|^2",
                  Citations.inSurvey("Timm et al."),
                  settings ->
                      new MethodBuilder(settings, new Euclidean())
                          .rule(Rules.PCM)
                          .prototype(
                              new RepelledMeans(
                                  settings.find(RepelledMeans.REPULSION).orElse(null)))
                          .fixed("repulsion is derived for the typicalities of pcm and means alone")
                          .build())
              .declares(RepelledMeans.REPULSION),
          new MethodSpec(
              "fpcm",
              Family.POSSIBILISTIC,
              "Memberships, and typicalities that sum to 1 over the rows",
              "sum (u^m + t^eta) d",
              Citations.inSurvey("Pal et al. (1997)"),
              settings -> MethodFactories.fuzzyPossibilistic(settings, false)),
          new MethodSpec(
                  "mfpcm",
                  Family.POSSIBILISTIC,
                  "As fpcm, with far rows weighted down",
                  "sum (u y d)^m + (t y d)^eta, y = exp(-d / (k B))",
                  Citations.inSurvey("Saad and Alimi"),
                  settings -> MethodFactories.fuzzyPossibilistic(settings, true))
              .mayRise("its update is a heuristic, not a minimiser"));

  private NumberMethods() {}
}
