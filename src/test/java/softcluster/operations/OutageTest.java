package softcluster.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static softcluster.operations.Results.IRIS;
import static softcluster.operations.RiggedFileSystem.uri;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.SparkException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.spark.SparkErrors;
import softcluster.testing.Run;
import softcluster.testing.SharedSpark;

/** An outage gives status 1, which a scheduler retries, and a refusal gives 2 or 3. */
class OutageTest {
  private static final String FIT = "-k 2 --starts 1 --overwrite";

  @TempDir static Path directory;
  @TempDir Path results;

  @BeforeAll
  static void writeTheFiles() throws IOException {
    SharedSpark.context()
        .hadoopConfiguration()
        .set("fs.rigged.impl", RiggedFileSystem.class.getName());
    Run.of("fit", IRIS, FIT, "--output", directory.resolve("earlier")).succeeded();
    Files.writeString(directory.resolve("fit.properties"), "seed=2\n");
    try (var out =
        new java.util.zip.GZIPOutputStream(Files.newOutputStream(directory.resolve("rows.gz")))) {
      Files.copy(IRIS, out);
    }
    try (var out = Files.newOutputStream(directory.resolve("rows.xlsx"));
        var workbook = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
      var sheet = workbook.newWorksheet("rows");
      IntStream.range(0, 9).forEach(row -> sheet.value(row, 0, row * row));
    }
    Files.writeString(directory.resolve("rows.json"), "{\"x\":1}\n{\"x\":2}\n{\"x\":9}\n");
  }

  private List<String> command(String template) {
    return Run.words(
        template.replace("IRIS", IRIS + " " + FIT).replace("@", uri(directory) + "/"),
        template.contains("--output") ? List.of() : List.of("--output", results.resolve("out")));
  }

  /** From this request on, all fail. Returns false if the run made fewer requests. */
  private static boolean failsFrom(int first, List<String> command, Supplier<IOException> failure) {
    var requests = new AtomicInteger();
    Run run =
        RiggedFileSystem.run(
            RiggedFileSystem.hearingAll(
                request -> {
                  if (requests.getAndIncrement() >= first) {
                    throw failure.get();
                  }
                }),
            command);
    if (run.status() != 0) {
      assertThat(requests).as(run.err()).hasValueGreaterThan(first);
      run.refused(1, "Try later");
    }
    return run.status() != 0;
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "fit IRIS --output @out",
        "fit IRIS --checkpoint @checkpoints",
        "fit IRIS --config @fit.properties",
        "fit IRIS --init @earlier",
        "fit IRIS --init @earlier/prototypes.csv",
        "fit @row[s].gz " + FIT,
        "fit @rows.xlsx " + FIT,
        "predict data-samples/iris.csv --model @earlier"
      })
  void anOutageFromAnyRequestOnIsStatus1(String template) {
    int first = 0;
    // Each run gets a parent of its own, since what the last one left would cost more requests.
    while (failsFrom(
        first,
        command(template.replace("@out", "@" + first + "/out")),
        () -> new IOException("Try later"))) {
      first++;
    }
    assertThat(first).isPositive();
  }

  @Test
  void soIsOneThatSparksOwnReaderMeets() {
    var opened = new AtomicInteger();
    List<String> command = command("fit @rows.json " + FIT);
    RiggedFileSystem.run(
            RiggedFileSystem.hearingAll(
                request -> opened.addAndGet(request.startsWith("open:") ? 1 : 0)),
            command)
        .succeeded();
    for (int failing = 1; failing <= opened.get(); failing++) {
      var left = new AtomicInteger(failing);
      RiggedFileSystem.run(
              RiggedFileSystem.hearingAll(
                  request -> {
                    if (request.startsWith("open:") && left.decrementAndGet() <= 0) {
                      throw new SocketException("Connection reset");
                    }
                  }),
              command)
          .refused(1, "Connection reset");
    }
  }

  @Test
  void anEarlierResultThatCannotBeReadIsNotCalledForeign() {
    RiggedFileSystem.run(
            RiggedFileSystem.hearingAll(RiggedFileSystem.failingAt("open:.*summary.json")),
            command("fit IRIS --output @earlier"))
        .refused(1, "summary.json");
  }

  @ParameterizedTest
  @CsvSource({
    "fit IRIS --output @out, 2",
    "fit IRIS --checkpoint @checkpoints, 2",
    "fit IRIS --config @fit.properties, 2",
    "fit IRIS --init @earlier, 3",
    "fit @rows.gz, 3",
    "predict data-samples/iris.csv --model @earlier, 3"
  })
  void aRefusalIsNotWorthARetry(String template, int status) {
    RiggedFileSystem.run(
            RiggedFileSystem.hearingAll(
                request -> {
                  throw new AccessDeniedException(request);
                }),
            command(template))
        .refused(status, "AccessDenied");
  }

  @Test
  void norIsAPathThatCanNeverWork() {
    RiggedFileSystem.run(change -> {}, command("fit @rows[.gz")).refused(3, "cannot be read");
    Run.of(command("fit IRIS --output nowhere://bucket/out")).refused(2, "not a usable path");
    Run.of(command("fit IRIS --output " + IRIS + "/deep/er/out")).refused(2, "cannot be written");
    Run.of(command("fit IRIS --output " + results.resolve("n".repeat(250))))
        .refused(2, "cannot be written");
    System.setProperty("spark.hadoop.fs.absent.impl", "absent.Connector");
    try {
      Run.of(command("fit IRIS --output absent://bucket/out")).refused(2, "needs a connector");
    } finally {
      System.clearProperty("spark.hadoop.fs.absent.impl");
    }
  }

  @Test
  void aDatabaseThatIsDownIsStatus1() throws IOException {
    // A socket that is bound and does not listen refuses connections, and keeps others off its
    // port.
    try (var closed = new Socket()) {
      closed.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      Run run =
          Run.of(
              command(
                  "fit jdbc:h2:tcp://127.0.0.1:"
                      + closed.getLocalPort()
                      + "/shop --option dbtable=t"));
      run.refused(1, "the database");
    }
    Run.of(command("fit jdbc:absent:shop --option dbtable=t")).refused(3, "the database");
  }

  @ParameterizedTest
  @CsvSource({"08006, 1", "40001, 1", "53300, 1", "57P01, 1", "22012, 3", "42501, 3"})
  void aFailedQueryGoesByItsSqlState(String state, int status) {
    String query =
        "SELECT X, CASE WHEN X = 5 THEN CAST(SIGNAL(CASE WHEN X = 5 THEN '"
            + state
            + "' END, 'no') AS INT) END AS Y FROM SYSTEM_RANGE(1, 9)";
    Run run = Run.of(command("fit jdbc:h2:mem: " + FIT), List.of("--option", "query=" + query));
    assertThat(run.status()).as(run.err()).isEqualTo(status);
  }

  @Test
  void aLostExecutorIsNoFaultOfTheInput() {
    assertThat(SparkErrors.isClusterFailure(new SparkException("Job aborted"))).isTrue();
    assertThat(SparkErrors.isClusterFailure(new SparkException("Job aborted", new IOException())))
        .isFalse();
  }
}
