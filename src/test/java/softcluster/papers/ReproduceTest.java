package softcluster.papers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.reproduce.Reproduce;

class ReproduceTest {
  private record Result(int status, String out, String err) {}

  private static Result run(String... arguments) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    int status =
        Reproduce.run(
            List.of(arguments),
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8));
    return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  @Tag("exhaustive")
  @Test
  void printsOnePaperAndNamesTheDataThatIsAbsent() {
    Result result = run("--paper", "2006", "--replications", "1", "--data", "data-samples");

    assertThat(result.status).isZero();
    assertThat(result.out.lines().filter(line -> line.startsWith("## ")))
        .singleElement()
        .asString()
        .contains("2006");
    assertThat(result.out)
        .contains("| thyroid | 20.93 / 20.93 | 45.58 / 45.58 |")
        .contains("| segment | 60.13 / not run |")
        .contains("Not in the data folder: iris-uci.csv, segment.csv.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --paper 1999          | must be one of 2006, 2007, 2016, 2018
          --replications 0      | must be a whole number
          --data no-such-folder | is not a folder
          --paper               | needs a value
          --seed 1              | There is no option
          """)
  void refusesAWrongCall(String arguments, String message) {
    Result result = run(arguments.split(" ", -1));

    assertThat(result.status).isEqualTo(2);
    assertThat(result.err).contains(message, "Usage:");
    assertThat(result.out).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a,b\n1,2\n", "a,class\n1\n", "a,class\ntall,U\n"})
  void namesAFileThatItCannotUse(String content, @TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("cars-interval.csv"), content);

    Result result = run("--paper", "2007", "--replications", "1", "--data", folder.toString());

    assertThat(result.status).isEqualTo(3);
    assertThat(result.err).contains("cars-interval.csv");
  }
}
