package softcluster.operations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import softcluster.internal.util.Version;
import softcluster.ml.FuzzyClustering;
import softcluster.ml.FuzzyClusteringModel;
import softcluster.testing.Run;
import softcluster.testing.SharedSpark;

/** A separate Maven project depends on the installed library, and loads what this JVM saved. */
@Tag("cluster")
class LibraryIT {
  @TempDir static Path directory;
  private static String classPath;

  @BeforeAll
  static void build() throws Exception {
    classPath = installAndBuild();
  }

  @AfterAll
  static void unlink() throws IOException {
    Results.unlink(directory);
  }

  /** The user's repository without our own artifact, so that installing leaves theirs alone. */
  private static Path scratchRepository() throws IOException {
    Path usual = Path.of(System.getProperty("localRepository"));
    Path scratch = Files.createDirectory(directory.resolve("repository"));
    for (String group : Results.names(usual)) {
      if (!group.equals("softcluster")) {
        Files.createSymbolicLink(scratch.resolve(group), usual.resolve(group));
      }
    }
    return scratch;
  }

  /** Returns the class path that Maven gives the project. */
  private static String installAndBuild() throws Exception {
    Path project = directory.resolve("consumer");
    org.apache.commons.io.FileUtils.copyDirectory(new File("src/test/consumer"), project.toFile());
    List<String> maven =
        List.of("mvn", "--batch-mode", "--quiet", "-Dmaven.repo.local=" + scratchRepository());
    // The two files that 'mvn install' installs.
    Run installed =
        Child.run(
            directory,
            Map.of(),
            maven,
            "org.apache.maven.plugins:maven-install-plugin:3.1.4:install-file",
            List.of(
                "-Dfile=" + Child.JAR,
                "-DpomFile=" + Path.of("dependency-reduced-pom.xml").toAbsolutePath()));
    assertThat(installed.status()).as(installed.out()).isZero();
    Run built =
        Child.run(
            project,
            Map.of(),
            maven,
            "-Dsoftcluster.version=" + Version.CURRENT,
            "compile dependency:build-classpath -Dmdep.outputFile=classpath");
    assertThat(built.status()).as(built.out()).isZero();
    return project.resolve("target/classes")
        + File.pathSeparator
        + Files.readString(project.resolve("classpath"));
  }

  @Test
  void ourJarAloneScoresWhatSparkFittedAndFitsAnArray() throws Exception {
    FuzzyClusteringModel model =
        new FuzzyClustering().setK(3).setInputCols("petal_length", "sepal_width").fit(iris());
    model.save(directory.resolve("iris").toString());
    String ours =
        Stream.of(classPath.split(File.pathSeparator))
            .filter(entry -> entry.matches(".*(/target/classes|/softcluster-[^/]*.jar)"))
            .collect(Collectors.joining(File.pathSeparator));

    Run run =
        Child.run(
                directory,
                Map.of(),
                Child.JDK.resolve("bin/java"),
                List.of("-cp", ours),
                "consumer.ScoreLocally iris own")
            .succeeded();

    assertThat(run.out().lines())
        .containsExactly(
            Arrays.toString(model.predictProbability(Vectors.dense(1.4, 3.5)).toArray()),
            "[0, 0, 0, 0, 1, 1, 1, 1]",
            "true");
  }

  private static Dataset<Row> iris() {
    return SharedSpark.session()
        .read()
        .option("header", true)
        .option("inferSchema", true)
        .csv(Results.IRIS.toString());
  }

  @Test
  void pipelinesLoadInAnotherProjectWithTheSameSettingsAndOutput() throws Exception {
    Dataset<Row> iris = iris();
    Pipeline pipeline =
        new Pipeline()
            .setStages(
                new PipelineStage[] {
                  new VectorAssembler()
                      .setInputCols(new String[] {"petal_length", "sepal_width"})
                      .setOutputCol("sizes"),
                  new FuzzyClustering()
                      .setK(3)
                      .setM(1.4)
                      .setFeaturesCol("sizes")
                      .setPredictionCol("group")
                      .setProbabilityCol("grades")
                });
    PipelineModel fitted = pipeline.fit(iris);
    pipeline.save(directory.resolve("unfitted").toString());
    fitted.save(directory.resolve("fitted").toString());
    List<String> rows =
        fitted.transform(iris).select("group", "grades").collectAsList().stream()
            .map(Row::toString)
            .toList();

    Run run =
        Child.run(
                directory,
                Map.of(),
                Child.JDK.resolve("bin/java"),
                List.of("@" + Path.of("conf/jvm.options").toAbsolutePath(), "-cp", classPath),
                "consumer.ScoreWithPipelines",
                Results.IRIS,
                "unfitted fitted")
            .succeeded();

    List<String> once = Stream.concat(Stream.of("k = 3, m = 1.4"), rows.stream()).toList();
    assertThat(once).hasSize(151);
    assertThat(run.out().lines())
        .containsExactlyElementsOf(Stream.concat(once.stream(), once.stream()).toList());
  }
}
