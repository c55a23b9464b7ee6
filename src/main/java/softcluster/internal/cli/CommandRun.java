package softcluster.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import softcluster.internal.app.JobResult;
import softcluster.internal.app.ResultWriter;
import softcluster.internal.fit.FittedModel;
import softcluster.internal.input.Engines;
import softcluster.internal.input.Input;
import softcluster.internal.io.output.Csv;
import softcluster.internal.io.output.CsvSink;
import softcluster.internal.io.output.ResultDirectory;
import softcluster.internal.io.output.Sink;
import softcluster.internal.io.output.StagedOutput;
import softcluster.internal.io.parquet.ParquetSink;
import softcluster.internal.io.source.Source;
import softcluster.internal.spark.SparkParquetParts;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.Storage;

/**
 * What the commands fit, predict and update share: an input, an engine, an output directory, and
 * the result on the console.
 */
final class CommandRun implements AutoCloseable {
  final Input input;
  final Engines engines;
  final ResultWriter writer;
  private final Terminal terminal;
  private final String output;

  /**
   * {@code neededFlags} are the options that name other paths which must lie outside the output.
   */
  CommandRun(Arguments arguments, Terminal terminal, List<String> neededFlags) {
    this(arguments, terminal, neededFlags, ResultDirectory.guard(arguments.has("--overwrite")));
  }

  /** {@code guard} says what the output may replace. */
  CommandRun(
      Arguments arguments, Terminal terminal, List<String> neededFlags, StagedOutput.Guard guard) {
    this.terminal = terminal;
    input = InputArguments.of(arguments);
    output = arguments.required("--output", "the directory for the results");
    engines = arguments.engines(share -> terminal.reportShare("Reading", share));
    Storage storage = engines.storage();
    var csv = new Csv(!arguments.has("--no-escape"));

    int digits =
        arguments.whole("--digits", 1, Sink.ALL_DIGITS).map(Long::intValue).orElse(Sink.ALL_DIGITS);
    Optional<Sink.Format> given =
        arguments.text("--output-format").map(name -> format(name, csv, digits));
    var options =
        new ResultWriter.Options(
            storage.locate(output),
            source ->
                given
                    .or(() -> Optional.ofNullable(source.ownFormat()))
                    .orElseGet(() -> format(source.isText() ? "csv" : "parquet", csv, digits)),
            guard,
            arguments.has("--cost"),
            csv);
    List<Location> needed = new ArrayList<>(input.files(storage));
    neededFlags.forEach(flag -> arguments.text(flag).map(storage::locate).ifPresent(needed::add));
    // A label is mostly a column, and an image of classes always has an extension.
    Stream.concat(arguments.text("--mask").stream(), input.image().labelFile().stream())
        .filter(name -> name.matches("(?i).*\\.(png|jpe?g|tiff?|nii|gz)"))
        .forEach(name -> needed.add(storage.locate(name)));
    writer = new ResultWriter(options, needed, terminal);
  }

  Source open(Function<Engines, Source> opening) {
    terminal.report("Opening the input", 0, 0);
    Source source = opening.apply(engines);
    terminal.reportShare("Reading", 0);
    return source;
  }

  private Sink.Format format(String name, Csv csv, int digits) {
    return switch (name) {
      case "csv" -> CsvSink.format(csv, digits);
      case "parquet" ->
          ParquetSink.format(
              digits, SparkParquetParts.fallback(engines.storage(), engines::hasStartedSpark));
      default -> throw Arguments.refusal("--output-format must be csv or parquet", name);
    };
  }

  /** Moves the output into place, and shows the result. */
  void finish(JobResult result, FittedModel fitted, boolean succeeded) throws IOException {
    String written = commit(succeeded);
    fitted.summary().warnings().forEach(terminal::warn);
    terminal.result(new ConsoleResult(fitted).render(input.show(), result, written));
  }

  /** Moves the output into place, and gives the lines that say what it holds. */
  String commit(boolean succeeded) throws IOException {
    return ConsoleResult.wrote(output, writer.commit(succeeded));
  }

  /** Spark stops first, so that no task is still writing when an unfinished output is removed. */
  @Override
  public void close() {
    try (writer) {
      engines.close();
    }
  }
}
