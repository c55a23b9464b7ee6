package softcluster.internal.method.catalogue;

import java.util.List;
import java.util.Locale;
import softcluster.internal.data.Layout;
import softcluster.internal.data.SettingException;
import softcluster.internal.data.Words;
import softcluster.internal.method.Distance;
import softcluster.internal.method.Method;
import softcluster.internal.method.Settings;
import softcluster.internal.method.catalogue.Entry.Family;
import softcluster.internal.method.distance.CentresAndSpreads;
import softcluster.internal.method.distance.Diagonal;
import softcluster.internal.method.distance.EntropyWeights;
import softcluster.internal.method.distance.Euclidean;
import softcluster.internal.method.distance.Manhattan;
import softcluster.internal.method.distance.PowerWeights;
import softcluster.internal.method.distance.ProductOne;
import softcluster.internal.method.distance.Quadratic;
import softcluster.internal.method.distance.QuadraticWeights;
import softcluster.internal.method.distance.Relational;
import softcluster.internal.method.distance.SimilarityWeights;
import softcluster.internal.method.distance.SparseWeights;
import softcluster.internal.method.encoding.CategoryCensus;
import softcluster.internal.method.encoding.Parts;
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

  private static final String SURVEY = "Ferraro (2021), Fuzzy k-Means: history and applications";

  private static final String SUMS_OVER_ROWS =
      "its typicalities sum to 1 over all rows, which needs a rule and sums of its own";

  private static final List<Entry> ENTRIES =
      List.of(
          new Entry(
              "fcm",
              Family.ADAPTIVE,
              "Fuzzy c-means: round clusters, all variables alike",
              "sum u^m |x - v|^2",
              "Bezdek (1981), Pattern recognition with fuzzy objective function algorithms",
              choices -> fuzzy(choices, new Euclidean())),
          new Entry(
              "fcm-pdfcv",
              Family.ADAPTIVE,
              "Learns one weight per variable",
              "sum u^m sum_j w_j (x_j - v_j)^2, product of w = 1",
              ADAPTIVE,
              choices -> fuzzy(choices, Diagonal.shared(new ProductOne()))),
          new Entry(
              "fcm-dfcv",
              Family.ADAPTIVE,
              "Learns a weight per variable in each cluster",
              "sum u^m sum_j w_ij (x_j - v_ij)^2, product of w_i = 1",
              ADAPTIVE,
              choices -> fuzzy(choices, Diagonal.perCluster(new ProductOne()))),
          new Entry(
              "fcm-pfcv",
              Family.ADAPTIVE,
              "Learns one ellipsoid for all clusters",
              "sum u^m (x - v)' A (x - v), det A = 1",
              ADAPTIVE,
              choices ->
                  fuzzy(
                      choices,
                      new Quadratic(Quadratic.Shape.SHARED, Recipes.conditioning(choices), null))),
          new Entry(
              "gk",
              Family.ADAPTIVE,
              "Gustafson-Kessel: learns an ellipsoid for each cluster",
              "sum u^m (x - v_i)' A_i (x - v_i), det A_i = volume",
              "Gustafson and Kessel (1979), Fuzzy clustering with a fuzzy covariance matrix",
              choices ->
                  fuzzy(
                      choices,
                      new Quadratic(
                          Quadratic.Shape.PER_CLUSTER,
                          Recipes.conditioning(choices),
                          choices.find(Settings.VOLUMES).orElse(null)))),
          new Entry(
                  "ifcm",
                  Family.INTERVAL,
                  "Fuzzy c-means on the bounds of intervals",
                  "sum u^m sum_j e_j, e_j = (lower - v_lower)^2 + (upper - v_upper)^2",
                  INTERVAL,
                  choices -> fuzzy(choices, new Euclidean()))
              .takes(Layout.Kind.INTERVAL),
          new Entry(
                  "ifcmadc",
                  Family.INTERVAL,
                  "Learns a weight per interval in each cluster",
                  "sum u^m sum_j w_ij e_j, with e as in ifcm, product of w_i = 1",
                  INTERVAL,
                  choices -> fuzzy(choices, Diagonal.perCluster(new ProductOne())))
              .takes(Layout.Kind.INTERVAL),
          new Entry(
                  "interval-weighted",
                  Family.INTERVAL,
                  "Learns how much midpoints count against widths",
                  "sum u^m (w^2 |mid - v_mid|^2 + (1 - w)^2 |radius - v_radius|^2), w >= 1/2",
                  inSurvey("D'Urso and Giordani"),
                  choices -> fuzzy(choices, new CentresAndSpreads(new Euclidean())))
              .encodedBy(new Parts(Layout.Kind.MIDPOINT_RADIUS_APART)),
          new Entry(
                  "interval-cityblock",
                  Family.INTERVAL,
                  "Medians of the bounds",
                  "sum u^m sum_j (|lower - v_lower| + |upper - v_upper|)",
                  SURVEY,
                  choices -> fuzzy(choices, new Manhattan(false)))
              .takes(Layout.Kind.INTERVAL),
          new Entry(
                  "interval-cityblock-adaptive",
                  Family.INTERVAL,
                  "The same, with a weight per interval in each cluster",
                  "sum u^m sum_j w_ij (|lower - v_lower| + |upper - v_upper|), product of w_i = 1",
                  SURVEY,
                  choices -> fuzzy(choices, new Manhattan(true)))
              .takes(Layout.Kind.INTERVAL),
          new Entry(
                  "interval-hausdorff",
                  Family.INTERVAL,
                  "Medians of the midpoints and radii",
                  "sum u^m sum_j max(|lower - v_lower|, |upper - v_upper|)",
                  SURVEY,
                  choices -> fuzzy(choices, new Manhattan(false)))
              .encodedBy(new Parts(Layout.Kind.MIDPOINT_RADIUS)),
          new Entry(
                  "interval-hausdorff-adaptive",
                  Family.INTERVAL,
                  "The same, with a weight per interval in each cluster",
                  "sum u^m sum_j w_ij max(|lower - v_lower|, |upper - v_upper|), product of w_i ="
                      + " 1",
                  SURVEY,
                  choices -> fuzzy(choices, new Manhattan(true)))
              .encodedBy(new Parts(Layout.Kind.MIDPOINT_RADIUS)),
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
                  choices ->
                      new Assembly(choices, Diagonal.perCluster(new QuadraticWeights()))
                          .fixed("its weights are derived for the power rule and means alone")
                          .build())
              .mayRise("delta is estimated anew in each update"),
          new Entry(
                  "scad2",
                  Family.WEIGHTING,
                  "Weights per cluster that sum to 1",
                  "sum u^m sum_j w_ij^q (x_j - v_ij)^2, sum w_i = 1",
                  SCAD + "; Keller and Klawonn (2000)",
                  choices ->
                      fuzzy(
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
                  fuzzy(
                      choices, Diagonal.shared(new SimilarityWeights(choices.get(Settings.SEED))))),
          new Entry(
              "wkm",
              Family.WEIGHTING,
              "Hard clusters, one weight per variable",
              "sum sum_j w_j^q (x_j - v_j)^2, sum w = 1",
              "Huang, Ng, Rong and Li (2005), Automated variable weighting in k-means type"
                  + " clustering",
              choices ->
                  hard(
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
                  hard(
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
                  new Assembly(
                          choices,
                          Diagonal.shared(
                              new SparseWeights(choices.find(Settings.SPARSITY).orElse(null))))
                      .rule("hard")
                      .fixed("its weights follow from the scatter between hard clusters")
                      .build()),
          new Entry(
              "kmeans",
              Family.WEIGHTING,
              "Plain k-means, for comparison",
              "sum |x - v|^2, each row in one cluster",
              "Lloyd (1982), Least squares quantization in PCM",
              choices -> hard(choices, new Euclidean())),
          new Entry(
                  "gath-geva",
                  Family.DISTANCES,
                  "Ellipsoids of any size and density",
                  "sum u^m D, D = sqrt(det F) / prior exp((x - v)' F^-1 (x - v) / 2)",
                  inSurvey("Gath and Geva"),
                  choices ->
                      new Assembly(
                              choices,
                              new Quadratic(
                                  Quadratic.Shape.GAUSSIAN, Recipes.conditioning(choices), null))
                          .rule("gauss")
                          .pilot(new Euclidean())
                          .fixed("its costs are inverse densities, and not distances")
                          .build())
              .mayRise("its update estimates a likelihood, and does not minimise J"),
          new Entry(
              "l1",
              Family.DISTANCES,
              "Medians, which outliers move little",
              "sum u^m sum_j |x_j - v_j|",
              SURVEY,
              choices -> fuzzy(choices, new Manhattan(false))),
          new Entry(
              "medoids",
              Family.DISTANCES,
              "Each prototype is one of the rows",
              "sum u^m |x - v|^2, v a row",
              inSurvey("Krishnapuram et al."),
              choices -> new Assembly(choices, new Euclidean()).prototype("medoid").build()),
          rule(
              "entropy",
              Family.FUZZIFIERS,
              "Memberships that fall off like a Gaussian",
              "sum u d + T sum u ln u",
              "Li and Mukaidono"),
          rule(
              "polynomial",
              Family.FUZZIFIERS,
              "Far clusters get a membership of exactly 0",
              "sum ((1 - beta) u^2 + 2 beta u) / (1 + beta) d",
              "Klawonn and Hoeppner"),
          rule(
              "pcm",
              Family.POSSIBILISTIC,
              "Typicalities, each cluster on its own",
              "sum t^eta d + sum omega (1 - t)^eta",
              "Krishnapuram and Keller (1993)"),
          rule(
              "pcm96",
              Family.POSSIBILISTIC,
              "Typicalities that fall off exponentially",
              "sum t d + sum omega (t ln t - t)",
              "Krishnapuram and Keller (1996)"),
          rule(
              "yang-wu",
              Family.POSSIBILISTIC,
              "The same, with one scale from the total variance",
              "sum t^eta d + o sum (t^eta ln t^eta - t^eta)",
              "Yang and Wu"),
          new Entry(
              "pcm-repulsion",
              Family.POSSIBILISTIC,
              "As pcm, with prototypes that keep apart",
              "that of pcm + gamma sum over pairs 1 / |v - v'|^2",
              inSurvey("Timm et al."),
              choices ->
                  new Assembly(choices, new Euclidean())
                      .rule("pcm")
                      .prototype("repelled")
                      .fixed("repulsion is derived for the typicalities of pcm and means alone")
                      .build()),
          new Entry(
              "fpcm",
              Family.POSSIBILISTIC,
              "Memberships, and typicalities that sum to 1 over the rows",
              "sum (u^m + t^eta) d",
              inSurvey("Pal et al. (1997)"),
              choices ->
                  new Assembly(choices, new Euclidean())
                      .rule("fpcm")
                      .fixed(SUMS_OVER_ROWS)
                      .build()),
          new Entry(
                  "mfpcm",
                  Family.POSSIBILISTIC,
                  "As fpcm, with far rows weighted down",
                  "sum (u y d)^m + (t y d)^eta, y = exp(-d / (k B))",
                  inSurvey("Saad and Alimi"),
                  choices ->
                      new Assembly(choices, new Euclidean())
                          .rule("mfpcm")
                          .fixed(SUMS_OVER_ROWS)
                          .build())
              .mayRise("its update is a heuristic, not a minimiser"),
          rule(
              "pfcm",
              Family.POSSIBILISTIC,
              "Memberships and typicalities, without merging",
              "sum (a u^m + b t^eta) d + sum omega (1 - t)^eta",
              "Pal et al. (2005)"),
          rule(
              "upfc",
              Family.POSSIBILISTIC,
              "As pfcm, with the typicalities of yang-wu",
              "sum (a u^m + b t^eta) d + o sum (t^eta ln t^eta - t^eta)",
              "Wu et al. (2010)"),
          new Entry(
                  "k-modes",
                  Family.CATEGORICAL,
                  "Each prototype is the commonest categories",
                  "sum u^m (number of mismatches)",
                  inSurvey("Huang and Ng"),
                  choices -> Recipes.categorical(choices, "mode"))
              .encodedBy(new CategoryCensus(Layout.Kind.CATEGORY)),
          new Entry(
                  "fuzzy-centroids",
                  Family.CATEGORICAL,
                  "Each prototype is the shares of the categories",
                  "sum u^m sum_j (1 - share of the row's category)",
                  inSurvey("Kim et al."),
                  choices -> Recipes.categorical(choices, "mean"))
              .encodedBy(new CategoryCensus(Layout.Kind.CATEGORY))
              .mayRise("the mode, and not the shares, minimises J"),
          new Entry(
                  "k-prototypes",
                  Family.CATEGORICAL,
                  "Numbers and categories together",
                  "sum u^m (|x - v|^2 + lambda sum_j (1 - share of the row's category))",
                  inSurvey("Ji et al."),
                  Recipes::mixed)
              .encodedBy(new CategoryCensus(Layout.Kind.MIXED))
              .mayRise("the mode, and not the shares, minimises J"),
          new Entry(
                  "lr",
                  Family.FUZZY_NUMBERS,
                  "Learns how much centres count against spreads",
                  "sum u^m (w^2 |centres - v|^2 + (1 - w)^2 |spreads - v|^2), w >= 1/2",
                  inSurvey("Coppi et al."),
                  choices ->
                      new Assembly(choices, new CentresAndSpreads(new Euclidean()))
                          .pilotSharesM()
                          .build())
              .encodedBy(new Parts(Layout.Kind.CENTRES_SPREADS)),
          new Entry(
                  "lr-mahalanobis",
                  Family.FUZZY_NUMBERS,
                  "As lr, with an ellipsoid for each part and cluster",
                  "that of lr, with the distance of gk in each centre and spread",
                  SURVEY,
                  choices ->
                      new Assembly(
                              choices,
                              new CentresAndSpreads(
                                  new Quadratic(
                                      Quadratic.Shape.PER_CLUSTER,
                                      Recipes.conditioning(choices),
                                      null)))
                          .pilotSharesM()
                          .build())
              .encodedBy(new Parts(Layout.Kind.CENTRES_SPREADS)),
          new Entry(
                  "time-varying",
                  Family.CURVES,
                  "Memberships that change along a curve",
                  "sum_t z_t u_t^m (x_t - v_t)^2",
                  inSurvey("Tokushige et al."),
                  Recipes::timeVarying)
              .takes(Layout.Kind.NUMBER),
          new Entry(
                  "relational",
                  Family.RELATIONAL,
                  "From dissimilarities alone: FANNY, RFCM, NEFRC and NERF",
                  "sum_i (sum over pairs of rows u^m u'^m R) / (2 sum u^m)",
                  SURVEY,
                  choices -> fuzzy(choices, new Relational()))
              .encodedBy(Recipes::landmarks)
              .mayRise("dissimilarities need not be Euclidean"),
          new Entry(
                  "double",
                  Family.TWO_MODE,
                  "Clusters of rows and of columns, with a mean for each block",
                  "sum u_i^m v_f^l (x_j - h_if)^2",
                  SURVEY,
                  Recipes::doubleKMeans)
              .takes(Layout.Kind.NUMBER),
          new Entry(
                  "cooccurrence",
                  Family.TWO_MODE,
                  "Co-clusters of a table of counts",
                  "-sum u y_j x_j + T sum u ln u + Ty sum y ln y, sum_j y_j = 1",
                  inSurvey("Oh et al."),
                  Recipes::cooccurrence)
              .takes(Layout.Kind.NON_NEGATIVE));

  private Catalogue() {}

  private static Method fuzzy(Choices choices, Distance distance) {
    return new Assembly(choices, distance).build();
  }

  private static Method hard(Choices choices, Distance distance) {
    return new Assembly(choices, distance).rule("hard").build();
  }

  /** Fuzzy c-means with the rule of this name. */
  private static Entry rule(
      String name, Family family, String purpose, String objective, String authors) {
    return new Entry(
        name,
        family,
        purpose,
        objective + ", d = |x - v|^2",
        inSurvey(authors),
        choices -> new Assembly(choices, new Euclidean()).rule(name).build());
  }

  private static String inSurvey(String authors) {
    return authors + ", as reviewed in " + SURVEY;
  }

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
