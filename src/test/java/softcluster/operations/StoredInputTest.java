package softcluster.operations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import softcluster.internal.input.Input;
import softcluster.internal.io.text.TextOptions;
import softcluster.testing.Run;
import softcluster.testing.SharedSpark;

class StoredInputTest {
  @TempDir Path directory;

  @BeforeAll
  static void startSpark() {
    SharedSpark.session();
  }

  private Run fit(Path input, RiggedFileSystem.Watcher watcher) {
    return RiggedFileSystem.run(
        watcher,
        "fit",
        RiggedFileSystem.uri(input),
        "-k 2 --starts 1 --overwrite --output",
        directory.resolve("out"));
  }

  private static byte[] member(String text) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  private Path join(List<byte[]> pieces) throws IOException {
    var bytes = new ByteArrayOutputStream();
    pieces.forEach(bytes::writeBytes);
    return Files.write(directory.resolve("rows.csv.gz"), bytes.toByteArray());
  }

  /** With members this short, some end wherever a reader's buffer does. */
  @Test
  void everyMemberOfAGzipFileIsRead() throws IOException {
    List<byte[]> members = new ArrayList<>(List.of(member("x\n"), member("")));
    for (int row = 0; row < 9_000; row++) {
      members.add(member(row % 1_000 + "\n"));
    }
    members.add(new byte[512]);
    fit(join(members), change -> {}).succeeded();
    assertThat(Files.readAllLines(directory.resolve("out/memberships.csv"))).hasSize(9_001);
  }

  @Test
  void aDamagedOrCutMemberIsNotTakenForTheEnd() throws IOException {
    byte[] first = member("x\n1\n2\n8\n9\n");
    byte[] damaged = member("5\n");
    damaged[1] = 7;
    for (byte[] second : List.of(damaged, Arrays.copyOf(first, 1), Arrays.copyOf(first, 5))) {
      fit(join(List.of(first, second)), change -> {}).refused(3, "rows.csv.gz", "cannot be read");
    }
  }

  private long opens(Path input, String options) {
    var opens = new AtomicLong();
    RiggedFileSystem.run(
            RiggedFileSystem.hearingAll(
                query -> opens.addAndGet(query.equals("open:" + input) ? 1 : 0)),
            "fit",
            RiggedFileSystem.uri(input),
            "-k 2 --overwrite --output",
            directory.resolve("out"),
            options)
        .succeeded();
    return opens.get();
  }

  private Path lines(String name, String header, IntFunction<String> line) throws IOException {
    return Files.writeString(
        directory.resolve(name),
        IntStream.range(0, 300).mapToObj(line).collect(Collectors.joining("\n", header, "\n")));
  }

  @Test
  void aColumnThatProvesToNameTheRowsIsCarriedWithoutReadingAgain() throws IOException {
    Path input =
        lines(
            "rows.csv",
            "name,colour,x\n",
            row -> "n" + row + ",c" + row % 2 + "," + (row == 7 ? "" : row % 2 * 9 + row % 5));
    String options = "--method k-prototypes --missing skip";
    long told = opens(input, options + " --exclude name");
    String expected = Files.readString(directory.resolve("out/memberships.csv"));

    assertThat(opens(input, options)).isEqualTo(told);
    assertThat(directory.resolve("out/memberships.csv")).hasContent(expected);
  }

  @Test
  void autoTakesCountsAsDirectionsWithoutReadingAgain() throws IOException {
    Path input =
        lines(
            "rows.csv",
            IntStream.range(0, 24)
                .mapToObj(at -> "w" + at)
                .collect(Collectors.joining(",", "", "\n")),
            row ->
                IntStream.range(0, 24)
                    .mapToObj(at -> "" + (row != 5 && at % 6 == row % 2 ? 1 + (row + at) % 4 : 0))
                    .collect(Collectors.joining(",")));
    long told = opens(input, "--method cosine --missing skip");
    String expected = Files.readString(directory.resolve("out/memberships.csv"));

    assertThat(opens(input, "--method auto")).isEqualTo(told);
    assertThat(directory.resolve("out/memberships.csv")).hasContent(expected);
  }

  /** The first bytes are looked at for the format, and those of JSON once more for an array. */
  @Test
  void libsvmAndJsonAreGoneThroughOnce() throws IOException {
    assertThat(opens(lines("rows.libsvm", "", row -> "1 1:" + row % 2 * 9 + " 2:" + row % 5), ""))
        .isEqualTo(1 + 1);
    assertThat(
            opens(lines("rows.json", "", row -> "{\"x\": " + row % 9 + ", \"name\": \"n\"}"), ""))
        .isEqualTo(2 + 1);
  }

  @Test
  void aListingAsksAboutNoSingleFile() throws IOException {
    Path parts = Files.createDirectories(directory.resolve("parts/day=1"));
    for (int part = 0; part < 30; part++) {
      Files.writeString(parts.resolve("part-" + part + ".csv"), "x\n1\n");
    }
    List<String> queries = new ArrayList<>();
    var input =
        new Input(RiggedFileSystem.uri(parts.getParent()), null, Map.of(), TextOptions.DETECT);
    assertThat(
            RiggedFileSystem.under(
                RiggedFileSystem.hearingAll(queries::add),
                () -> input.files(RiggedFileSystem.storage())))
        .hasSize(30);
    assertThat(queries).hasSize(3);
  }
}
