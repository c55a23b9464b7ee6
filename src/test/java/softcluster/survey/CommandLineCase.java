package softcluster.survey;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import softcluster.testing.Run;

/** A test that uses the command line as a user would, in a folder of its own. */
abstract class CommandLineCase {
  /** The roles of the columns that every generated sample has. */
  static final String NAMED = "--id name --label class";

  @TempDir Path folder;
  private int files;

  private Path fresh(String suffix) {
    return folder.resolve(++files + suffix);
  }

  Path csv(String text) throws IOException {
    return Files.writeString(fresh(".csv"), text);
  }

  /** A header, and a line for each number from 0 up to {@code rows}. */
  Path csv(String header, int rows, IntFunction<String> line) throws IOException {
    return csv(
        IntStream.range(0, rows)
            .mapToObj(line)
            .collect(Collectors.joining("\n", header + "\n", "\n")));
  }

  Path csv(String header, double[][] rows) throws IOException {
    return csv(
        header,
        rows.length,
        row ->
            Arrays.stream(rows[row]).mapToObj(Double::toString).collect(Collectors.joining(",")));
  }

  private Output run(String command, Path input, Object... options) {
    Path directory = fresh("-out");
    return new Output(directory, Run.of(command, input, "--output", directory, Run.words(options)));
  }

  Run tryFit(Path input, Object... options) {
    return run("fit", input, options).run();
  }

  Output fit(Path input, Object... options) {
    return succeeded(run("fit", input, options));
  }

  Output predict(Path input, Output fit, String options) {
    return succeeded(run("predict", input, "--model", fit.directory(), options));
  }

  private static Output succeeded(Output output) {
    output.run().succeeded();
    return output;
  }
}
