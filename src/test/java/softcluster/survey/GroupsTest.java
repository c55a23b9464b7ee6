package softcluster.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.method.catalogue.MethodSpec;
import softcluster.internal.util.Numbers;
import softcluster.local.LocalClustering;
import softcluster.local.LocalModel;
import softcluster.methods.Specimens;
import softcluster.testing.Examples;
import softcluster.testing.Run;
import softcluster.testing.Trial;

/** A model for each group, from the command line and from the Java API. */
class GroupsTest extends CommandLineCase {
  private static final String SHOPS =
      """
      shop,x
      ../a,0
      ,100
      lone,7
      ../a,2
      ,300
      ../a,10
      ,104
      ../a,12
      ,304
      """;

  private Output shops() throws IOException {
    return fit(csv(SHOPS), "--by shop --method kmeans -k 2 --cost");
  }

  @Test
  void eachGroupHasItsOwnClustersAndRowsKeepTheirOrder() throws IOException {
    Output fit = shops();

    assertThat(fit.clusters()).containsExactly("0", "0", "", "0", "1", "1", "0", "1", "1");
    assertThat(fit.column("memberships.csv", "cost")).startsWith("1.0", "4.0", "");
    assertThat(Files.readAllLines(fit.directory().resolve("prototypes.csv")))
        .containsExactly("shop,cluster,x", ",0,102.0", ",1,302.0", "../a,0,1.0", "../a,1,11.0");
    assertThat(Files.readAllLines(fit.directory().resolve("groups.csv")))
        .containsExactly(
            "shop,rows,k,objective,status,message",
            ",4,2,16.0,ok,",
            "../a,4,2,4.0,ok,",
            "lone,1,,,failed,\"k is 2, but the data has 1 row. Check the input.\"");
    assertThat(fit.objective()).isEqualTo(20);
    assertThat(fit.warnings()).containsExactly("failed-group");
  }

  @Test
  void predictPicksByKeyAndWarnsOfKeysWithoutAModel() throws IOException {
    Output scored = predict(csv("x,shop\n50,../a\n50,\n50,new\n50,lone\n"), shops(), "");

    assertThat(scored.clusters()).containsExactly("1", "0", "", "");
    assertThat(scored.objective()).isEqualTo(39 * 39 + 52 * 52);
    assertThat(scored.run().err()).contains("unseen-group", "2 rows", "'lone', 'new'");
  }

  @Test
  void whatTakesOneModelRefusesGroups() throws IOException {
    Path model = shops().directory();
    Path rows = csv(SHOPS);
    Path out = folder.resolve("out");
    for (List<String> words :
        List.of(
            Run.words("name", model, "--names a,b"),
            Run.words("export", model, "--to python"),
            Run.words("update", rows, "--model", model),
            Run.words("predict", rows, "--require-stable --model", model),
            Run.words("fit", rows, "--init", model),
            Run.words("fit", rows, "--match", model))) {
      Run.of(words, "--output", out).refused(2, "one for each group of shop", "--by");
    }
    Run.of("predict", csv("x\n1\n"), "--model", model, "--output", out)
        .refused(3, "lacks the column 'shop'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--by shop -k 5 | 3 | No group could be fitted",
        "--by shoq | 2 | Did you mean 'shop'",
        "--by shop --init-rows 1,2 | 2 | --init-rows is for one model"
      })
  void refusals(String options, int status, String message) throws IOException {
    tryFit(csv(SHOPS), options).refused(status, message);
  }

  @Test
  void tooManyGroupsAreRefused() throws IOException {
    tryFit(csv("id,x", 100_001, row -> row + "," + row % 7), "--by id -k 2")
        .refused(3, "100,000 groups");
  }

  @Test
  void keysStayTextInTheFilesAndThePage() throws IOException {
    Output fit =
        fit(csv("k,b,x", 8, row -> "=1+1,<img src=x>" + row % 2 + "," + row), "--by k,b -k 2");

    assertThat(Files.readString(fit.directory().resolve("groups.csv")))
        .startsWith("k_input,b,rows,k,")
        .contains("\n'=1+1,<img src=x>0,4,2,");
    assertThat(fit.directory().resolve("report.html"))
        .content()
        .contains("2 groups by k, b", "&lt;img")
        .doesNotContain("<img");
  }

  /** Every third row is in the group "b", which has one cluster less. */
  private void assertIsAsAlone(Examples data, String options) throws IOException {
    String header = String.join(",", data.columns());
    IntFunction<String> cells =
        row ->
            DoubleStream.of(data.rows()[row])
                .mapToObj(Double::toString)
                .collect(Collectors.joining(","));
    IntPredicate isInB = row -> row % 3 == 0 && row < 2 * data.size() / 3;
    int[] rows = Numbers.where(data.size(), isInB);
    Output all =
        fit(
            csv(
                header + ",g",
                data.size(),
                row -> cells.apply(row) + (isInB.test(row) ? ",b" : ",a")),
            "--by g",
            options);
    Output alone = fit(csv(header, rows.length, at -> cells.apply(rows[at])), options);

    for (String name : Examples.cells(alone.directory().resolve("memberships.csv")).get(0)) {
      if (!name.equals("row")) {
        assertThat(Numbers.pick(all.column("memberships.csv", name), rows))
            .as(name)
            .isEqualTo(alone.column("memberships.csv", name));
      }
    }
    for (String file : List.of("prototypes.csv", "weights.csv", "column-memberships.csv")) {
      if (Files.exists(alone.directory().resolve(file))) {
        List<String> lines = Files.readAllLines(alone.directory().resolve(file));
        assertThat(Files.readAllLines(all.directory().resolve(file)))
            .startsWith("g," + lines.get(0))
            .endsWith(lines.stream().skip(1).map(line -> "b," + line).toArray(String[]::new));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-k 2..4",
        "-k 2..4 --top 3 --noise",
        "-k 2..3 --method auto",
        "-k 2..3 --method mfcm --per-variable",
        "-k 2 --method double",
        "-k 2 --method fcm-dfcv --weight x0 --scale standard --min-size 150"
      })
  void aGroupsResultIsThatOfItsRowsAlone(String options) throws IOException {
    assertIsAsAlone(Specimens.of(Trial.of("k=3")), options);
  }

  static Stream<String> methods() {
    return Specimens.methods()
        .map(MethodSpec::name)
        .filter(name -> Trial.of("method=" + name).resolved().kind().width() == 1);
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @MethodSource("methods")
  void thatHoldsForEveryMethod(String method) throws IOException {
    assertIsAsAlone(Specimens.of(Trial.of("method=" + method)), "-k 2 --method " + method);
  }

  @Test
  void categoriesAndGapsBelongToTheirGroups() throws IOException {
    Path rows =
        csv("g,x,colour\na,0,red\nb,5,blue\na,1,red\nb,,blue\nb,6,blue\na,9,tan\nb,50,pink\n");
    Output fit = fit(rows, "--by g --method k-prototypes -k 2 --missing skip");

    assertThat(fit.column("prototypes.csv", "colour"))
        .containsExactly("red", "tan", "blue", "pink");
    assertThat(fit.clusters()).containsExactly("0", "0", "0", "", "0", "1", "1");
    assertThat(predict(rows, fit, "--missing partial").clusters().get(3)).isEqualTo("0");
  }

  /** More rows than are sorted at once, so that each group is scored in several pieces. */
  @Test
  void rowsOfGroupsThatAlternateKeepTheirOrder() throws IOException {
    int count = 300_000;
    Output fit =
        fit(
            csv("g,x", count, row -> row % 7 + "," + (row % 7 + (row % 5 == 0 ? 100 : 0))),
            "--by g --method kmeans -k 2 --partitions 1 --cost --top 2");

    assertThat(fit.clusters()).isEqualTo(Numbers.list(count, row -> row % 5 == 0 ? "1" : "0"));
  }

  @Test
  void inJavaAKeyIsAColumnOfTheRows() throws IOException {
    double[][] rows = {
      {1, 0}, {2, 0}, {1, 2}, {2, 50}, {1, 10}, {2, 100}, {2, 101}, {2, 51}, {2, 1}, {1, 12}
    };
    new LocalClustering()
        .setMethod("kmeans")
        .setK(2)
        .setMaxK(3)
        .setGroupCols("features_0")
        .fit(rows)
        .save(folder.resolve("model"));
    LocalModel model = LocalModel.load(folder.resolve("model"));

    assertThat(Numbers.join(model.clusterCenters()))
        .containsExactly(new double[] {1, 11, 0.5, 50.5, 100.5}, within(1e-12));
    assertThat(model.predict(new double[][] {{1, 99}, {2, 99}, {3, 99}})).containsExactly(1, 2, -1);
    assertThat(model.predictProbability(new double[] {1, 99})).containsExactly(0, 1, 0);
  }
}
