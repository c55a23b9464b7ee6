package softcluster.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import softcluster.internal.util.DataException;

/** Wide and long input works; past the limits it is refused before much of it is held. */
class LimitsTest extends InFolder {
  @Test
  void fitsTwentyThousandColumns() throws IOException {
    int width = 20_000;
    String header =
        IntStream.range(0, width).mapToObj(at -> "gene" + at).collect(Collectors.joining(","));
    fit(csv(
            header
                + "\n"
                + ("1.5,".repeat(width - 1) + "2\n" + "4,".repeat(width - 1) + "7\n").repeat(2)))
        .succeeded();
    assertThat(variables()).hasSize(width).endsWith("gene19999");
    assertThat(prototypes()[1][width - 1]).isCloseTo(7, within(1e-9));
  }

  @Test
  void carriesACellAtTheLimit() throws IOException {
    String longest = "x".repeat(1_000_000);
    assertThat(Reading.of(csv("t,x\n" + longest + ",1\nb,2\n")).texts())
        .containsExactly(longest, "b");
    fit(csv("t,x\n" + longest + "x,1\nb,2\n")).refused(3, "line 2", "limit of 1,000,000");
  }

  @Test
  void refusesAnUnclosedQuoteAtItsLine() throws IOException {
    fit(csv("t,x\na,1\nb,2\n\"c,3\nd,4\n")).refused(3, "line 4", "never closed");
    fit(csv("t,x\na,1\nb,2\n\"c,3\n\"d\",4\ne,5\n")).refused(3, "line 4", "never closed");
  }

  @Test
  void refusesBinaryData() throws IOException {
    byte[] noise = new byte[100_000];
    new Random(1).nextBytes(noise);
    fit(write("noise.csv", noise)).refused(3, "binary data", "--format");
    fit(csv("x,y\n" + "1,2\n".repeat(2000) + "3,\0\n")).refused(3, "line 2002", "NUL");
  }

  /**
   * Gzip files joined end to end are one file, so this unpacks to 2 GB: twice the heap that it is
   * read in.
   */
  private Path endless(String name, String start, String filler) throws IOException {
    var bytes = new ByteArrayOutputStream();
    bytes.write(gzip(start));
    byte[] megabyte = gzip(filler.repeat((1 << 20) / filler.length()));
    for (int count = 0; count < 2048; count++) {
      bytes.write(megabyte);
    }
    return write(name, bytes.toByteArray());
  }

  @Tag("exhaustive")
  @Test
  void refusesEndlessInputWithinAHeapOfOneGigabyte() throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@conf/jvm.options",
                "-Xmx1g",
                "-cp",
                System.getProperty("java.class.path"),
                Refusals.class.getName()));
    Stream.of(
            endless("columns.csv.gz", "", "1,"),
            endless("cell.csv.gz", "x,y\n1,", "2"),
            endless("row.csv.gz", "x,y\n", "a".repeat(1023) + ","),
            endless("quote.csv.gz", "x,y\n1,2\n3,4\n5,\"6\n", "7,8\n"),
            endless("binary.csv.gz", "", "\0"))
        .forEach(file -> command.add(file.toString()));
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    assertThat(process.waitFor()).as(Files.readString(log)).isZero();
    assertThat(log)
        .content()
        .containsSubsequence(
            "more than 100,000 columns",
            "cell is longer than the limit",
            "row is longer than the limit",
            "line 4",
            "may be unclosed",
            "binary data");
  }

  /** Reads each file in a JVM of its own, and prints why it is refused. */
  static final class Refusals {
    private Refusals() {}

    public static void main(String[] files) {
      for (String file : files) {
        try {
          Reading.of(Path.of(file));
        } catch (DataException e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }
}
