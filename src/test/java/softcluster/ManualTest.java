package softcluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import softcluster.internal.method.catalogue.Catalogue;
import softcluster.internal.util.Numbers;
import softcluster.testing.Examples;
import softcluster.testing.Run;
import softcluster.testing.SharedSpark;

/** The manual says what the product does. */
class ManualTest {
  private static final String LAUNCHER = "scripts/softcluster ";
  private static final Path GUIDE = Path.of("docs/guide.md");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");
  private static final Pattern LINK = Pattern.compile("\\]\\((?!http)([^)#]*)#?([^)]*)\\)");

  /** These stand for a user's own warehouse. Their formats are run in the tests of the readers. */
  private static final Set<String> PLACEHOLDERS =
      Set.of("exports/2024-*.csv.gz", "sales.customers", "jdbc:postgresql://db/shop");

  @TempDir Path folder;

  /** The anchor is empty in a link to a whole file. */
  private record Link(Path file, String anchor) {}

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(
              Stream.of(Path.of("README.md"), Path.of("CONTRIBUTING.md")),
              docs.filter(page -> page.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  private List<List<String>> commands(Path page) throws IOException {
    return Files.readString(page)
        .replaceAll("\\\\\n", " ")
        .lines()
        .map(String::strip)
        .filter(line -> line.startsWith(LAUNCHER))
        .map(
            line ->
                WORD.matcher(line.substring(LAUNCHER.length()))
                    .results()
                    .map(word -> word.group(word.group(1) != null ? 1 : 2))
                    .map(
                        word ->
                            word.matches("out([-/].*)?") ? folder.resolve(word).toString() : word)
                    .toList())
        .toList();
  }

  private static Optional<String> option(List<String> words, String flag) {
    return words.contains(flag)
        ? Optional.of(words.get(words.indexOf(flag) + 1))
        : Optional.empty();
  }

  /** Runs a command, asserts that it did what its words ask for, and returns what it printed. */
  private static String run(List<String> words) {
    String printed = Run.of(words).succeeded().out();
    if (words.get(0).equals("methods")) {
      assertThat(printed).startsWith(words.get(1));
      return printed;
    }
    Path output = Path.of(option(words, "--output").orElseThrow());
    assertThat(printed).contains(output.toString());
    if (words.get(0).equals("generate")) {
      assertThat(Examples.cells(output))
          .hasSize(1 + Integer.parseInt(option(words, "--rows").orElseThrow()));
      return printed;
    }
    if (!List.of("fit", "predict").contains(words.get(0))) {
      assertThat(output).exists();
      return printed;
    }
    assertThat(output.resolve("_SUCCESS")).exists();
    if (words.get(1).endsWith(".png")) {
      assertThat(output.resolve("clusters.tif")).exists();
    } else {
      assertThat(Examples.cells(output.resolve("memberships.csv")))
          .hasSameSizeAs(Examples.cells(Path.of(words.get(1))));
    }
    for (String flag : List.of("--method", "-k")) {
      option(words, flag)
          .filter(asked -> !asked.contains(".."))
          .ifPresent(
              asked ->
                  assertThat(Run.summary(output).required(flag.replace("-", "")).asText())
                      .as("%s of %s", flag, words)
                      .isEqualTo(asked));
    }
    return printed;
  }

  private static List<Link> links(Path page) throws IOException {
    return LINK.matcher(Files.readString(page))
        .results()
        .map(
            link ->
                new Link(
                    link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1)),
                    link.group(2)))
        .toList();
  }

  /** The anchors that GitHub gives to a page's headings. */
  private static List<String> anchors(Path page) throws IOException {
    return Files.readString(page)
        .replaceAll("(?s)```.*?```", "")
        .lines()
        .filter(line -> line.matches("#+ .*"))
        .map(
            heading ->
                heading
                    .replaceFirst("#+ ", "")
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\p{L}\\p{N}_ -]", "")
                    .replace(' ', '-'))
        .toList();
  }

  /** A page may have none of these, so only totals show that the patterns still find them. */
  @Test
  void thePagesHoldCommandsLinksAndAnchors() throws IOException {
    List<List<String>> commands = new ArrayList<>();
    List<Link> links = new ArrayList<>();
    for (Path page : pages()) {
      commands.addAll(commands(page));
      links.addAll(links(page));
    }
    assertThat(commands).hasSizeGreaterThanOrEqualTo(20);
    assertThat(links).hasSizeGreaterThanOrEqualTo(40);
    assertThat(links).filteredOn(link -> !link.anchor().isEmpty()).hasSizeGreaterThanOrEqualTo(8);
  }

  /** The guide has a test of its own. */
  static Stream<Path> referencePages() throws IOException {
    return pages().stream().filter(page -> !page.equals(GUIDE));
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @MethodSource("referencePages")
  void itsCommandsDoWhatTheyAsk(Path page) throws IOException {
    SharedSpark.session();
    commands(page).stream()
        .filter(words -> Collections.disjoint(words, PLACEHOLDERS))
        .forEach(ManualTest::run);
  }

  /** This also covers the commands that cannot be run here. */
  @ParameterizedTest
  @MethodSource("pages")
  void itsCommandsUseOnlyFlagsThatExist(Path page) throws IOException {
    for (List<String> words : commands(page)) {
      String help = Run.of(words.get(0), "--help").succeeded().out();
      assertThat(List.of(help.split("[^\\w-]+", -1)))
          .as("the help of %s", words)
          .containsAll(words.stream().filter(word -> word.matches("--?[a-z].*")).toList());
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void itsLinksLeadSomewhere(Path page) throws IOException {
    for (Link link : links(page)) {
      assertThat(link.file()).exists();
      if (!link.anchor().isEmpty()) {
        assertThat(anchors(link.file())).as("headings of %s", link.file()).contains(link.anchor());
      }
    }
  }

  static List<Path> pagesAndSettings() throws IOException {
    try (Stream<Path> settings = Files.list(Path.of("conf"))) {
      return Stream.concat(pages().stream(), settings.sorted()).toList();
    }
  }

  /**
   * Managed clusters keep class paths and storage settings in spark-defaults.conf. Spark 3.5 has no
   * --load-spark-defaults, so that option is no excuse.
   */
  @ParameterizedTest
  @MethodSource("pagesAndSettings")
  void noCommandSwitchesOffTheSitesSparkDefaults(Path page) throws IOException {
    assertThat(Files.readAllLines(page))
        .noneMatch(Pattern.compile("--properties-file(?!`)|SPARK_CONF_DIR=").asPredicate());
  }

  @Tag("exhaustive")
  @Test
  void theReadmeShowsRealOutput() throws IOException {
    SharedSpark.session();
    Path readme = Path.of("README.md");
    List<String> printed =
        Run.of(commands(readme).get(0))
            .succeeded()
            .out()
            .lines()
            .takeWhile(line -> !line.startsWith("Wrote"))
            .toList();
    assertThat(Files.readAllLines(readme)).containsSequence(printed);
  }

  private JsonNode summary(String output) {
    return Run.summary(folder.resolve(output));
  }

  private double index(String output, String group, String name) {
    return summary(output).required(group).required(name).asDouble();
  }

  /** The lines of a file of a result, each by the names in its header. */
  private List<Map<String, String>> rows(String output, String file) {
    List<List<String>> lines = Examples.cells(folder.resolve(output).resolve(file));
    List<String> header = lines.get(0);
    return lines.stream()
        .skip(1)
        .map(
            line ->
                IntStream.range(0, header.size())
                    .boxed()
                    .collect(Collectors.toMap(header::get, line::get)))
        .toList();
  }

  private List<Map<String, String>> memberships(String output) {
    return rows(output, "memberships.csv");
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private long rowsWithAMembershipOf(double least, String output) {
    return memberships(output).stream()
        .filter(row -> number(row, "membership_" + row.get("cluster")) >= least)
        .count();
  }

  /** Asserts that the guide holds this text, once it is filled in with what its runs gave. */
  private static void guideSays(String format, Object... figures) throws IOException {
    assertThat(Files.readString(GUIDE).replaceAll("\\s+", " "))
        .contains(String.format(Locale.ROOT, format, figures));
  }

  /** One test, because the nightly job starts from the result of the first example. */
  @Tag("exhaustive")
  @Test
  void theGuideGivesItsFigures() throws IOException {
    List<String> printed = commands(GUIDE).stream().map(ManualTest::run).toList();
    checkCustomers(printed.get(0));
    guideSays(
        "Here it takes `%s`, with k = %s,",
        summary("out-auto").required("settings").required("method").asText(),
        summary("out-auto").get("k"));
    guideSays(
        "%.0f%% of the pixels agree", 100 - 100 * index("out-fields", "agreement", "errorRate"));
    assertThat(Files.readString(GUIDE).split("\\s+", -1)).hasSizeLessThan(4000);
    checkEmbeddings();
    checkGenes();
    checkNightlyJob();
  }

  private void checkCustomers(String printed) throws IOException {
    guideSays(
        "The first fit chooses k = %s, with a silhouette of %.2f.",
        summary("out-segments").get("k"), index("out-segments", "validity", "silhouette"));
    for (Map<String, String> row : rows("out-segments", "prototypes.csv")) {
      int cluster = (int) number(row, "cluster");
      guideSays(
          "| %d | %s | %.0f | %.0f | %.0f |",
          cluster,
          summary("out-segments").get("sizes").get(cluster),
          number(row, "visits"),
          number(row, "basket"),
          number(row, "days_away"));
    }
    Matcher online = Pattern.compile("(?m)^ +(\\d) .*(channel=online \\d+%)").matcher(printed);
    assertThat(online.find()).isTrue();
    guideSays("`%s` of cluster %s", online.group(2), online.group(1));
    assertThat(printed).doesNotContain("region=");
    guideSays(
        "that fit chooses k = %s, also with a silhouette of %.2f.",
        summary("out-unscaled").get("k"), index("out-unscaled", "validity", "silhouette"));
    assertThat(clustersOfClasses("out-unscaled").get("lapsed")).hasSize(2);
    guideSays(
        ", %d customers have no membership of 0.7",
        memberships("out-segments").size() - rowsWithAMembershipOf(0.7, "out-segments"));
  }

  private Map<String, Set<String>> clustersOfClasses(String output) {
    return memberships(output).stream()
        .collect(
            Collectors.groupingBy(
                row -> row.get("class"),
                Collectors.mapping(row -> row.get("cluster"), Collectors.toSet())));
  }

  private void checkEmbeddings() throws IOException {
    guideSays("`cosine` chooses k = %s,", summary("out-topics").get("k"));
    Map<String, Set<String>> clusters = clustersOfClasses("out-topics");
    assertThat(
            Stream.of("billing", "delivery", "returns", "login")
                .flatMap(topic -> clusters.get(topic).stream()))
        .containsExactlyInAnyOrder("0", "1", "2", "3");
    guideSays("Its error rate of %.1f%% is", 100 * index("out-topics", "agreement", "errorRate"));
    guideSays("an error rate of %.1f%% even", 100 * index("out-lengths", "agreement", "errorRate"));
    List<String> shared =
        memberships("out-topics").stream()
            .filter(row -> number(row, "top_2_membership") >= 0.1)
            .map(row -> row.get("class"))
            .toList();
    guideSays("is 0.1 or more for %d tickets", shared.size());
    assertThat(shared).allMatch(topics -> topics.contains("+"));
  }

  private void checkGenes() throws IOException {
    guideSays("a fair silhouette of %.2f,", index("out-levels", "validity", "silhouette"));
    guideSays("against the shapes is %.2f.", index("out-levels", "agreement", "adjustedRand"));
    guideSays(
        "chooses k = %s, and that index is %.2f.",
        summary("out-shapes").get("k"), index("out-shapes", "agreement", "adjustedRand"));
    JsonNode shapes = summary("out-shapes");
    List<String> peaks =
        Stream.of(Run.matrix(shapes.get("prototypes")))
            .map(prototype -> shapes.get("columns").get(Numbers.argMax(prototype)).asText())
            .toList();
    guideSays("peak at `%s`, `%s` and `%s`.", peaks.get(0), peaks.get(1), peaks.get(2));
    guideSays(": %d genes have one of 0.8", rowsWithAMembershipOf(0.8, "out-shapes"));
  }

  /**
   * For each customer whose cluster is not that of the first example, the class and cluster then
   * and now.
   */
  private List<String> moves(String output) {
    List<Map<String, String>> before = memberships("out-segments");
    List<Map<String, String>> after = memberships(output);
    return IntStream.range(0, before.size())
        .filter(row -> !before.get(row).get("cluster").equals(after.get(row).get("cluster")))
        .mapToObj(
            row ->
                Stream.of(before.get(row), after.get(row))
                    .map(cells -> cells.get("class") + " " + cells.get("cluster"))
                    .collect(Collectors.joining(" to ")))
        .toList();
  }

  private void checkNightlyJob() throws IOException {
    String lapse = "regular 2 to lapsed 0";
    List<String> moves = moves("out-tonight");
    guideSays(
        "%d customers changed segment: %d went from cluster 2 to cluster 0",
        moves.size(), Collections.frequency(moves, lapse));
    assertThat(moves).filteredOn(move -> !move.equals(lapse)).containsExactly("bulk 1 to bulk 0");
    guideSays("only those %d change", moves("out-scored").size());
    assertThat(moves("out-scored")).containsOnly(lapse);
    assertThat(rows("out-changes", "moved.csv")).hasSameSizeAs(moves);
    assertThat(memberships("out-tonight"))
        .filteredOn(row -> row.get("cluster").equals("0"))
        .allMatch(row -> row.get("cluster_name").equals("lapsed"));
  }

  @Test
  void everyMethodIsDescribed() throws IOException {
    assertThat(
            Files.readString(Path.of("docs/methods.md"))
                + Files.readString(Path.of("docs/settings.md")))
        .contains(Catalogue.methods().stream().map(entry -> "`" + entry.name() + "`").toList());
  }

  @Tag("exhaustive")
  @Test
  void theLibrarysExampleGivesThePublishedErrorRate() throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("Example.java"),
            Files.readString(Path.of("docs/library.md")).split("```(java)?", -1)[1]);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    System.getProperty("java.class.path"),
                    source.toString()))
        .isZero();
    try (var loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      assertThat(
              (double)
                  loader
                      .loadClass("Example")
                      .getMethod("errorRate", SparkSession.class)
                      .invoke(null, SharedSpark.session()))
          .isCloseTo(0.1067, within(5e-5));
    }
  }
}
