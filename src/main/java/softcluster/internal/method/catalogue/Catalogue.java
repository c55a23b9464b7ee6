package softcluster.internal.method.catalogue;

import java.util.List;
import java.util.Locale;
import softcluster.internal.data.SettingException;
import softcluster.internal.data.Words;
import softcluster.internal.method.Settings;
import softcluster.internal.method.catalogue.Entry.Family;
import softcluster.internal.method.distance.Diagonal;
import softcluster.internal.method.distance.EntropyWeights;
import softcluster.internal.method.distance.Euclidean;
import softcluster.internal.method.distance.PowerWeights;
import softcluster.internal.method.distance.ProductOne;
import softcluster.internal.method.distance.Quadratic;
import softcluster.internal.method.distance.QuadraticWeights;
import softcluster.internal.method.distance.SimilarityWeights;
import softcluster.internal.method.distance.SparseWeights;
import softcluster.internal.method.pervariable.PlainCells;
import softcluster.internal.method.pervariable.WeightedCells;

/** Every named method. */
public final class Catalogue {
  private static final String ADAPTIVE =
      "de Carvalho, Tenorio and Cavalcanti (2006), Partitional fuzzy clustering methods based on"
          + " adaptive quadratic distances";
  private static final String INTERVAL =
      "de Carvalho (2007), Fuzzy c-means clustering methods for symbolic interval data";
  private static final String MULTIVARIATE =
      "Pimentel and de Souza (2016), Multivariate fuzzy c-means algorithms with weighting";
  private static final String SCAD =
      "Frigui and Nasraoui (2004), Unsupervised learning of prototypes and attribute weights";

  private static final List<Entry> ENTRIES =
      List.of(
          new Entry(
              "fcm",
              Family.ADAPTIVE,
              "Fuzzy c-means: round clusters, all variables alike",
              "sum u^m |x - v|^2",
              "Bezdek (1981), Pattern recognition with fuzzy objective function algorithms",
              choices -> Recipes.fuzzy(choices, new Euclidean())),
          new Entry(
              "fcm-pdfcv",
              Family.ADAPTIVE,
              "Learns one weight per variable",
              "sum u^m sum_j w_j (x_j - v_j)^2, product of w = 1",
              ADAPTIVE,
              choices -> Recipes.fuzzy(choices, Diagonal.shared(new ProductOne()))),
          new Entry(
              "fcm-dfcv",
              Family.ADAPTIVE,
              "Learns a weight per variable in each cluster",
              "sum u^m sum_j w_ij (x_j - v_ij)^2, product of w_i = 1",
              ADAPTIVE,
              choices -> Recipes.fuzzy(choices, Diagonal.perCluster(new ProductOne()))),
          new Entry(
              "fcm-pfcv",
              Family.ADAPTIVE,
              "Learns one ellipsoid for all clusters",
              "sum u^m (x - v)' A (x - v), det A = 1",
              ADAPTIVE,
              choices ->
                  Recipes.fuzzy(choices, new Quadratic(true, Recipes.conditioning(choices), null))),
          new Entry(
              "gk",
              Family.ADAPTIVE,
              "Gustafson-Kessel: learns an ellipsoid for each cluster",
              "sum u^m (x - v_i)' A_i (x - v_i), det A_i = volume",
              "Gustafson and Kessel (1979), Fuzzy clustering with a fuzzy covariance matrix",
              choices ->
                  Recipes.fuzzy(
                      choices,
                      new Quadratic(
                          false,
                          Recipes.conditioning(choices),
                          choices.find(Settings.VOLUMES).orElse(null)))),
          new Entry(
              "ifcm",
              Family.INTERVAL,
              "Fuzzy c-means on the bounds of intervals",
              "sum u^m sum_j e_j, e_j = (lower - v_lower)^2 + (upper - v_upper)^2",
              INTERVAL,
              choices -> Recipes.fuzzy(choices, new Euclidean())),
          new Entry(
              "ifcmadc",
              Family.INTERVAL,
              "Learns a weight per interval in each cluster",
              "sum u^m sum_j w_ij e_j, with e as in ifcm, product of w_i = 1",
              INTERVAL,
              choices -> Recipes.fuzzy(choices, Diagonal.perCluster(new ProductOne()))),
          new Entry(
              "mfcm",
              Family.PER_VARIABLE,
              "A membership for each variable of each cluster",
              "sum u_ij^m (x_j - v_ij)^2",
              MULTIVARIATE,
              choices -> Recipes.perVariable(choices, new PlainCells(choices.get(Settings.M)))),
          new Entry(
                  "wmfcm-m",
                  Family.PER_VARIABLE,
                  "As mfcm, with weights that sharpen the memberships",
                  "sum (u_ij / gamma_ij)^m (x_j - v_ij)^2, sum gamma u = 1",
                  MULTIVARIATE,
                  Recipes::sharpened)
              .mayRise("the paper's update of gamma is a heuristic, not a minimiser"),
          new Entry(
              "wmfcm-d",
              Family.PER_VARIABLE,
              "As mfcm, with a weight per variable in each cluster",
              "sum lambda_ij u_ij^m (x_j - v_ij)^2, product of lambda_i = 1",
              MULTIVARIATE,
              choices ->
                  Recipes.perVariable(
                      choices,
                      new WeightedCells(
                          choices.get(Settings.M),
                          choices.getOrPublished(Settings.WEIGHT_BOUND, 1e6),
                          choices.get(Settings.AS_PUBLISHED)))),
          new Entry(
                  "frfcm",
                  Family.WEIGHTING,
                  "Weights the variables and drops the irrelevant ones",
                  "sum u^m sum_j delta_j w_j (x_j - v_j)^2 + (n/k) sum w_j ln(delta_j w_j)",
                  "Yang and Nataliani (2018), A feature-reduction fuzzy clustering algorithm based"
                      + " on feature-weighted entropy",
                  Recipes::featureReduction)
              .mayRise("dropping a variable changes the objective"),
          new Entry(
                  "scad1",
                  Family.WEIGHTING,
                  "Weights per cluster that can reach 0",
                  "sum u^m sum_j w_ij (x_j - v_ij)^2 + sum_i delta_i sum_j w_ij^2, sum w_i = 1",
                  SCAD,
                  choices -> Recipes.fuzzy(choices, Diagonal.perCluster(new QuadraticWeights())))
              .mayRise("delta is estimated anew in each update"),
          new Entry(
                  "scad2",
                  Family.WEIGHTING,
                  "Weights per cluster that sum to 1",
                  "sum u^m sum_j w_ij^q (x_j - v_ij)^2, sum w_i = 1",
                  SCAD + "; Keller and Klawonn (2000)",
                  choices ->
                      Recipes.fuzzy(
                          choices,
                          Diagonal.perCluster(
                              new PowerWeights(choices.get(Settings.WEIGHT_EXPONENT)))))
              .alsoCalled("keller-klawonn"),
          new Entry(
              "wfcm",
              Family.WEIGHTING,
              "Weights learnt from pairs of rows, then fuzzy c-means",
              "sum u^m sum_j w_j^2 (x_j - v_j)^2",
              "Wang, Wang and Wang (2004), Improving fuzzy c-means clustering based on"
                  + " feature-weight learning",
              choices ->
                  Recipes.fuzzy(
                      choices, Diagonal.shared(new SimilarityWeights(choices.get(Settings.SEED))))),
          new Entry(
              "wkm",
              Family.WEIGHTING,
              "Hard clusters, one weight per variable",
              "sum sum_j w_j^q (x_j - v_j)^2, sum w = 1",
              "Huang, Ng, Rong and Li (2005), Automated variable weighting in k-means type"
                  + " clustering",
              choices ->
                  Recipes.hard(
                      choices,
                      Diagonal.shared(new PowerWeights(choices.get(Settings.WEIGHT_EXPONENT))))),
          new Entry(
              "ewkm",
              Family.WEIGHTING,
              "Hard clusters, weights per cluster kept even by entropy",
              "sum sum_j w_ij (x_j - v_ij)^2 + n T sum w_ij ln w_ij, sum w_i = 1",
              "Jing, Ng and Huang (2007), An entropy weighting k-means algorithm for subspace"
                  + " clustering of high-dimensional sparse data",
              choices ->
                  Recipes.hard(
                      choices,
                      Diagonal.perCluster(
                          new EntropyWeights(
                              choices.find(Settings.WEIGHT_TEMPERATURE).orElse(null),
                              choices.get(Settings.K))))),
          new Entry(
              "sparse-kmeans",
              Family.WEIGHTING,
              "Hard clusters on the few variables that separate them",
              "-sum_j w_j (scatter between clusters)_j, |w|_2 <= 1, |w|_1 <= sparsity",
              "Witten and Tibshirani (2010), A framework for feature selection in clustering",
              choices ->
                  Recipes.hard(
                      choices,
                      Diagonal.shared(
                          new SparseWeights(choices.find(Settings.SPARSITY).orElse(null))))),
          new Entry(
              "kmeans",
              Family.WEIGHTING,
              "Plain k-means, for comparison",
              "sum |x - v|^2, each row in one cluster",
              "Lloyd (1982), Least squares quantization in PCM",
              choices -> Recipes.hard(choices, new Euclidean())));

  private Catalogue() {}

  public static List<Entry> entries() {
    return ENTRIES;
  }

  /** The method of this name or alias. */
  public static Entry find(String name) {
    String wanted = name.toLowerCase(Locale.ROOT);
    return ENTRIES.stream()
        .filter(entry -> entry.name().equals(wanted) || entry.aliases().contains(wanted))
        .findFirst()
        .orElseThrow(
            () ->
                new SettingException(
                    "There is no method "
                        + Words.quote(name)
                        + ". "
                        + Words.didYouMean(name, ENTRIES.stream().map(Entry::name).toList())
                        + " The command 'softcluster methods' lists them all."));
  }
}
