package softcluster.operations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static softcluster.operations.Results.IRIS;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import softcluster.internal.input.Input;
import softcluster.internal.io.text.TextOptions;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.Storage;
import softcluster.operations.MockS3.Fate;
import softcluster.testing.Run;
import softcluster.testing.SharedSpark;

/** Hadoop's own S3 connector, against a mock that can be made to fail. */
@Tag("cluster")
class S3aIT extends CommitSweep {
  private static final String FIT = "-k 3 --starts 1 --overwrite";

  @TempDir static java.nio.file.Path directory;
  private static MockS3 s3;
  private static Storage storage;
  private static String bucket;
  private static String root;
  private static int places;

  @BeforeAll
  static void startTheMock() throws Exception {
    s3 = new MockS3(directory);
    var configuration = SharedSpark.context().hadoopConfiguration();
    s3.settings()
        .forEach(
            (name, value) -> {
              configuration.set(name, value);
              System.setProperty("spark.hadoop." + name, value);
            });
    storage = Storage.fromEnvironment();
    bucket = s3.newBucket();
    root = "s3a://" + bucket + "/";
    s3.put(bucket + "/iris.csv", Files.readAllBytes(IRIS));
    s3.put(bucket + "/fit.properties", "seed=2\n".getBytes(UTF_8));
    Run.of("fit", root + "iris.csv", FIT, "--output", root + "earlier").succeeded();
  }

  /** The settings stay, so that S3A can never fall back on a real endpoint in this JVM. */
  @AfterAll
  static void stopTheMock() {
    if (s3 != null) {
      s3.close();
    }
  }

  @Override
  Storage storage() {
    return storage;
  }

  @Override
  Path place(Map<String, String> files) throws IOException {
    String place = "place-" + places++;
    for (Map.Entry<String, String> file : files.entrySet()) {
      s3.put(bucket + "/" + place + "/" + file.getKey(), file.getValue().getBytes(UTF_8));
    }
    return new Path(root + place);
  }

  @Override
  Map<String, String> contents(Path place) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    for (String key : s3.keys(bucket, place.getName() + "/")) {
      contents.put(key.substring(place.getName().length() + 1), s3.get(bucket + "/" + key));
    }
    return contents;
  }

  @Override
  boolean under(Strike strike, BooleanSupplier work) {
    Fate fate = strike.kind == Strike.Kind.LOST_ANSWER ? Fate.LOST_ANSWER : Fate.UNAVAILABLE;
    return s3.under(request -> hits(strike, request) ? fate : Fate.PASS, work::getAsBoolean);
  }

  /** A failure begins at a change. ObjectStoreCommitTest also begins one at each of the queries. */
  private static boolean hits(Strike strike, String request) {
    boolean isChange = !request.matches("(GET|HEAD) .*");
    return (isChange || strike.hasHit()) && strike.hits(isChange);
  }

  @ParameterizedTest
  @EnumSource(Strike.Kind.class)
  void aFailureAtAnyChangeOfTheCommitLeavesTheEarlierResultOrTheNew(Strike.Kind kind)
      throws Exception {
    assertThat(sweep(kind, EARLIER, FRESH, false)).isGreaterThan(10);
  }

  private static Run run(String pattern, Fate fate, String command) {
    List<String> words =
        Run.words(
            command.replace("IRIS", "data-samples/iris.csv " + FIT).replace("@", root),
            command.contains("--output")
                ? List.of()
                : List.of("--output", directory.resolve("out" + places++)));
    return s3.under(request -> request.matches(pattern) ? fate : Fate.PASS, () -> Run.of(words));
  }

  @ParameterizedTest
  @CsvSource({
    "fit IRIS --output @out, 2",
    "fit IRIS --checkpoint @checkpoints, 2",
    "fit IRIS --config @fit.properties, 2",
    "fit IRIS --init @earlier, 3",
    "fit @iris.csv -k 3, 3",
    "predict data-samples/iris.csv --model @earlier, 3"
  })
  void anOutageIsStatus1AndARefusalIsNot(String command, int refusal) {
    run(".*", Fate.UNAVAILABLE, command).refused(1, root, "503");
    run(".*", Fate.FORBIDDEN, command).refused(refusal, "403");
    run(".*", Fate.PASS, command).succeeded();
  }

  @Test
  void aBucketOrKeyThatIsAbsentIsNotWorthARetry() {
    run(".*", Fate.PASS, "fit @absent.csv").refused(3, "does not exist");
    run(".*", Fate.PASS, "fit IRIS --output s3a://absent/out").refused(2, "cannot be written");
  }

  @Test
  void gzipIsReadWholeAndABrokenConnectionIsNotDamage() throws IOException {
    var members = new ByteArrayOutputStream();
    for (String line : Files.readAllLines(IRIS)) {
      try (var member = new GZIPOutputStream(members)) {
        member.write((line + "\n").getBytes(UTF_8));
      }
    }
    s3.put(bucket + "/iris.csv.gz", members.toByteArray());
    run("GET .*/iris.csv.gz", Fate.CUT_BODY, "fit @iris.csv.gz -k 3").refused(1, "iris.csv.gz");
    run(".*", Fate.PASS, "fit @iris.csv.gz -k 3 --output @unpacked").succeeded();
    assertThat(s3.get(bucket + "/unpacked/memberships.csv").lines()).hasSize(151);
  }

  @Test
  void anOutageAtAnyReadOfParquetIsStatus1() throws IOException {
    run(".*", Fate.PASS, "generate --rows 200 --variables 2 -k 2 --output @rows.parquet")
        .succeeded();
    List<String> command =
        Run.words("fit", root + "rows.parquet", FIT, "--output", directory.resolve("of-parquet"));
    for (int first = 0; ; first++) {
      var left = new AtomicInteger(first);
      Run run =
          s3.under(
              request ->
                  request.matches("(GET|HEAD) [^?]*/part-.*") && left.getAndDecrement() <= 0
                      ? Fate.UNAVAILABLE
                      : Fate.PASS,
              () -> Run.of(command));
      if (left.get() >= 0) {
        run.succeeded();
        assertThat(first).isGreaterThan(2);
        break;
      }
      run.refused(1, "503");
    }
    run(".*", Fate.PASS, "fit @rows.parquet -k 2 --output @parquet").succeeded();
    assertThat(s3.keys(bucket, "parquet/"))
        .contains("parquet/_SUCCESS")
        .anyMatch(key -> key.startsWith("parquet/memberships.parquet/part-"));
  }

  @Test
  void aCheckpointResumesToTheSameBits() throws IOException {
    String fit =
        "fit "
            + Results.generate(directory.resolve("rows.csv"), 1)
            + " -k 3 --method gk --starts 2 --tol 1e-8 --output ";
    Run.of(fit + directory.resolve("unbroken")).succeeded();
    String command = fit + "@resumed --checkpoint @saved";
    run("PUT .*/resumed/summary.json", Fate.UNAVAILABLE, command).refused(1, "503");
    assertThat(run(".*", Fate.PASS, command).succeeded().err())
        .contains("Resuming from the checkpoint " + root);
    assertThat(s3.get(bucket + "/resumed/memberships.csv"))
        .isEqualTo(Files.readString(directory.resolve("unbroken/memberships.csv")));
    assertThat(s3.keys(bucket, "saved/")).isEmpty();
  }

  @Test
  void aListingTakesARequestForEachPage() throws IOException {
    String parts = s3.newBucket();
    for (int part = 0; part < 210; part++) {
      s3.put(parts + "/rows/day=" + part % 70 + "/part-" + part + ".csv", "x\n1\n".getBytes(UTF_8));
    }
    s3.put(parts + "/rows/_temporary/0/part-0.csv", "x\n1\n".getBytes(UTF_8));
    var input = new Input("s3a://" + parts + "/rows", null, Map.of(), TextOptions.DETECT);
    var requests = new AtomicInteger();
    List<Location> files =
        s3.under(
            request -> {
              requests.incrementAndGet();
              return Fate.PASS;
            },
            () -> input.files(storage));
    assertThat(files).hasSize(210);
    // Two requests find that the name is a directory, and a page holds 100 keys.

    assertThat(requests).hasValue(2 + 3);
  }
}
