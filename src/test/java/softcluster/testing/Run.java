package softcluster.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import softcluster.internal.cli.Commands;

/** A command line run in this JVM, and what came of it. */
public record Run(int status, String out, String err) {
  /**
   * A string is split at spaces; anything else, such as a path or a list's elements, is taken
   * whole.
   */
  public static List<String> words(Object... arguments) {
    return Arrays.stream(arguments)
        .flatMap(
            argument ->
                argument instanceof String text
                    ? Arrays.stream(text.split(" ")).filter(word -> !word.isEmpty())
                    : argument instanceof List<?> list
                        ? list.stream().map(Object::toString)
                        : Stream.of(argument.toString()))
        .toList();
  }

  /** Runs the {@link #words} of these arguments. */
  public static Run of(Object... arguments) {
    String[] words = words(arguments).toArray(String[]::new);
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    int status =
        Commands.run(words, new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8));
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  public Run succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** One plain line that holds these parts, and nothing on standard output. */
  public void refused(int expected, String... parts) {
    assertThat(status).as(err).isEqualTo(expected);
    assertThat(err.lines().filter(line -> line.startsWith("softcluster: "))).hasSize(1);
    assertThat(err).contains(parts).doesNotContain("Exception", "\tat ");
    assertThat(out).isEmpty();
  }

  public static JsonNode summary(Path output) {
    try {
      return new ObjectMapper().readTree(output.resolve("summary.json").toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static double[][] matrix(JsonNode rows) {
    return new ObjectMapper().convertValue(rows, double[][].class);
  }
}
