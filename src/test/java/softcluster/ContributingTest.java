package softcluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static softcluster.testing.Closeness.assertRelative;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import softcluster.generate.Generate;
import softcluster.testing.Examples;

/** Generated files are fresh, and the worked example of CONTRIBUTING.md does what it says. */
class ContributingTest {
  private static final Path RULES =
      Path.of("src/main/java/softcluster/internal/method/catalogue/Rules.java");

  @TempDir Path folder;

  @Test
  void generatedFilesAreFresh() throws IOException {
    assertThat(Generate.files().entrySet())
        .isNotEmpty()
        .allSatisfy(
            file ->
                assertThat(Files.readString(file.getKey()).equals(file.getValue()))
                    .as("%s is as scripts/generate writes it", file.getKey())
                    .isTrue());
  }

  @Test
  void everythingPublicHasJavadoc() throws IOException {
    try (Stream<Path> written = Files.walk(Path.of("src/main/java/softcluster/ml"));
        Stream<Path> local = Files.walk(Path.of("src/main/java/softcluster/local"));
        Stream<Path> generated = Files.walk(Path.of("target/generated-sources/accessors"))) {
      assertCompiles(
          Stream.concat(
              Stream.of("-Xdoclint:all/protected", "-Xmaxwarns", "1000", "-Werror"),
              Stream.of(written, local, generated)
                  .flatMap(files -> files)
                  .filter(Files::isRegularFile)
                  .map(Path::toString)));
    }
  }

  @Tag("exhaustive")
  @Test
  void aNewRuleTakesItsClassAndItsEntry() throws Exception {
    String[] blocks = Files.readString(Path.of("CONTRIBUTING.md")).split("```(java)?", -1);
    Path part = Files.writeString(folder.resolve("OffsetRule.java"), blocks[1]);
    Path rules =
        Files.writeString(
            folder.resolve("Rules.java"),
            Files.readString(RULES)
                .replaceFirst(
                    "ALL =\\s+List.of\\(\\s+POWER,", "$0" + Matcher.quoteReplacement(blocks[3]))
                .replaceFirst(
                    "\nimport ", "\nimport softcluster.internal.method.cmeans.OffsetRule;$0"));
    assertCompiles(Stream.of(part.toString(), rules.toString()));
    Path rows = Files.writeString(folder.resolve("rows.csv"), "x\n0\n3\n");

    java(
        "softcluster.Main",
        "fit",
        rows.toString(),
        "--method",
        "fcm-dfcv",
        "--rule",
        "offset",
        "--offset",
        "3",
        "--init-rows",
        "1,2",
        "--max-iter",
        "0",
        "--output",
        "out");
    // The first row's costs are 0 + 3 and 9 + 3, so at m = 2 its memberships are as 1/3 to 1/12.
    assertRelative(
        Double.parseDouble(Examples.cells(folder.resolve("out/memberships.csv")).get(1).get(2)),
        0.8,
        1e-12);

    for (Path file : Generate.files().keySet()) {
      Files.copy(
          file,
          Files.createDirectories(folder.resolve(file.getParent())).resolve(file.getFileName()));
    }
    java(Generate.class.getName());
    for (Path file : Generate.files().keySet()) {
      // A fitted model has setters only for what scoring reads.
      if (!file.endsWith("FuzzyClusteringModelSetters.java")) {
        assertThat(folder.resolve(file))
            .content()
            .containsPattern("[gs]etOffset\\(|`--offset`|self.offset =");
      }
    }
  }

  private void assertCompiles(Stream<String> arguments) {
    var messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                messages,
                messages,
                Stream.concat(
                        Stream.of(
                            "-proc:none",
                            "-cp",
                            System.getProperty("java.class.path"),
                            "-d",
                            folder.toString()),
                        arguments)
                    .toArray(String[]::new));
    assertThat(status).as(messages.toString(UTF_8)).isZero();
  }

  /** Runs in the folder, whose classes take the place of the product's. */
  private void java(String... arguments) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                folder + File.pathSeparator + System.getProperty("java.class.path")));
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
  }
}
