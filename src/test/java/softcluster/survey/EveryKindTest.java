package softcluster.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static softcluster.testing.Closeness.assertClose;
import static softcluster.testing.Closeness.assertRelative;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import softcluster.internal.data.Layout;
import softcluster.internal.data.RowCheck;
import softcluster.internal.method.catalogue.MethodSpec;
import softcluster.internal.method.encoding.Encoder;
import softcluster.internal.util.Numbers;
import softcluster.methods.Specimens;
import softcluster.testing.Examples;
import softcluster.testing.Trial;

/** Each generated sample goes through fit, predict and both forms of --init. */
class EveryKindTest extends CommandLineCase {
  private static final Map<Layout.Kind, String> SAMPLES =
      Map.of(
          Layout.Kind.INTERVAL,
          "intervals",
          Layout.Kind.FUZZY,
          "fuzzy-numbers",
          Layout.Kind.CATEGORY,
          "categorical",
          Layout.Kind.MIXED,
          "mixed");

  /** Every method that takes something other than plain numbers. */
  static List<Arguments> ofTheCatalogue() {
    List<Arguments> cases = new ArrayList<>();
    for (MethodSpec spec : Specimens.methods().toList()) {
      Encoder encoder = Trial.of("method=" + spec.name()).resolved().encoder();
      Layout.Kind kind = encoder.takes();
      if (encoder.rowCheck() instanceof RowCheck.NonNegative) {
        cases.add(Arguments.of("counts", "--method " + spec.name()));
      } else if (kind != Layout.Kind.NUMBER) {
        assertThat(SAMPLES).as("a sample for %s", spec.name()).containsKey(kind);
        cases.add(Arguments.of(SAMPLES.get(kind), "--method " + spec.name()));
      }
    }
    return cases;
  }

  @ParameterizedTest
  @MethodSource("ofTheCatalogue")
  @CsvSource({
    "intervals, --method interval-weighted --prototype medoid",
    "fuzzy-numbers, --method lr --rule pfcm",
    "mixed, --method relational --dissimilarity gower",
    "curves, --curves bspline",
    "curves, --curves fpca",
    "curves, --method time-varying --missing skip",
    "dissimilarities, --method relational --dissimilarity given",
    "two-mode, --method double --column-clusters 2"
  })
  void findsTheGeneratedGroupsAndFindsThemAgain(String sample, String method) {
    Path data = Examples.file(sample);
    Output fit = fit(data, NAMED, method, "-k 3");

    assertThat(fit.adjustedRand()).isGreaterThan(0.9);
    assertThat(fit.warnings()).isEmpty();
    Output predicted = predict(data, fit, NAMED);
    assertThat(predicted.clusters()).isEqualTo(fit.clusters());
    assertClose(membershipsOfUsedRows(predicted), membershipsOfUsedRows(fit), 1e-12);
    for (Path start : List.of(fit.directory(), fit.directory().resolve("prototypes.csv"))) {
      Output again = fit(data, NAMED, method, "--init", start);
      assertThat(again.clusters()).isEqualTo(fit.clusters());
      // A method that makes a fixed number of updates has no fixed point, so it moves on.
      if (!Trial.of("method=" + fit.summary().path("method").asText())
          .resolved()
          .method()
          .runsFixedUpdates()) {
        assertRelative(again.objective(), fit.objective(), 1e-3);
      }
    }
  }

  /** As [cluster][row]. A skipped row has empty cells. */
  private static double[][] membershipsOfUsedRows(Output output) {
    int used =
        output.summary().required("rows").asInt()
            - output.summary().required("skippedRows").asInt();
    double[][] memberships =
        Numbers.rows(
            3,
            cluster ->
                output.column("memberships.csv", "membership_" + cluster).stream()
                    .filter(cell -> !cell.isEmpty())
                    .mapToDouble(Double::parseDouble)
                    .toArray());
    assertThat(memberships).hasDimensions(3, used);
    return memberships;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          relational --dissimilarity given | a,b,c 0,1,2 1,0,3                 | not square | column 'c' has no row 3
          relational --dissimilarity given | a,b,c 0,1,2 1,0,3 2,4,0           | not symmetric | row 2, column 'c' is 3
          relational --dissimilarity given | a,b,c 0,1,2 1,0,-3 2,-3,0         | Row 2 | column 'c' (-3) is negative
          relational --dissimilarity given | a,b,c 0,1,2 1,5,3 2,3,0           | Row 2, column 'b' | itself must be 0
          cooccurrence                     | a,b 1,2 3,-1 0,4                  | Row 2 | column 'b' (-1) is negative
          lr | q_inf0,q_inf1,q_sup1,q_sup0 1,2,3,4 1,3,2,4                     | Row 2 | 'q_inf1' (3) is above the next
          lr                               | q_center,q_spread 1,2 1,-3        | Row 2 | spread of 'q' is -3
          interval-hausdorff               | q_min,q_max 1,2 1,-3              | Row 2 | 'q_min' (1) is above
          """)
  void refusesImpossibleDataByRowAndColumn(String method, String lines, String first, String second)
      throws IOException {
    tryFit(csv(lines.replace(' ', '\n')), "-k 2 --method", method).refused(3, first, second);
  }

  @Test
  void aTriangleIsATrapezoidWhoseCoreIsAPoint() throws IOException {
    String hard = "--method lr --rule hard --init-rows 1,3";
    double[][] meanCorners = {{0.5, 2, 2, 4}, {19, 21, 21, 22}};

    assertClose(
        fit(csv("q_center,q_left,q_right\n1,1,1\n3,2,3\n20,1,0\n22,3,2\n"), hard).prototypes(),
        meanCorners,
        1e-12);
    assertClose(
        fit(csv("q_inf0,q_inf1,q_sup1,q_sup0\n0,1,1,2\n1,3,3,6\n19,20,20,20\n19,22,22,24\n"), hard)
            .prototypes(),
        meanCorners,
        1e-12);
  }

  @Test
  void doubleKMeansWritesTheColumnsClusters() {
    Output fit = fit(Examples.file("two-mode"), NAMED, "--method double -k 3 --column-clusters 2");

    assertThat(columnGroups(fit))
        .containsExactlyInAnyOrder(
            Set.of("algebra", "geometry", "physics"), Set.of("history", "literature", "french"));
  }

  @Test
  void coClusteringGivesEachTopicItsWords() {
    Output fit = fit(Examples.file("counts"), NAMED, "--method cooccurrence -k 3");

    assertThat(columnGroups(fit))
        .containsExactlyInAnyOrder(
            Set.of("goal", "team", "match"),
            Set.of("oven", "flour", "salt"),
            Set.of("bank", "loan", "rate"));
  }

  private static Collection<Set<String>> columnGroups(Output fit) {
    List<String> names = fit.column("column-memberships.csv", "column");
    List<String> clusters = fit.column("column-memberships.csv", "cluster");
    return names.stream()
        .collect(
            Collectors.groupingBy(name -> clusters.get(names.indexOf(name)), Collectors.toSet()))
        .values();
  }
}
