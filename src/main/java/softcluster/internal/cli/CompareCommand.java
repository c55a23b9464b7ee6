package softcluster.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import picocli.CommandLine.Model.CommandSpec;
import softcluster.internal.app.CompareJob;
import softcluster.internal.index.Moves;
import softcluster.internal.input.Engines;
import softcluster.internal.input.Input;
import softcluster.internal.io.output.Csv;
import softcluster.internal.io.output.CsvSink;
import softcluster.internal.io.output.ResultDirectory;
import softcluster.internal.io.output.Sink;
import softcluster.internal.io.output.StagedOutput;
import softcluster.internal.io.source.Source;
import softcluster.internal.io.text.TextOptions;
import softcluster.internal.report.ComparedResult;
import softcluster.internal.report.ComparisonPage;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.Outages;
import softcluster.internal.storage.Storage;
import softcluster.internal.util.DataException;

/** softcluster compare. */
final class CompareCommand implements Command {
  private static final TextOptions OUR_CSV = new TextOptions(',', UTF_8, '.', 1, null);

  @Override
  public CommandSpec spec() {
    CommandSpec spec =
        Options.command(
            "compare OLD NEW --output DIR [options]",
            "Joins two results of fit or predict by their ids, and shows who moved.",
            "compare out-monday out-tuesday --output changes");
    new Options("Options")
        .valued("--id", "COLUMN", "The column to join by. Default: the --id of each result.")
        .valued("--output", "DIR", "Where the comparison goes. Required.")
        .toggle("--overwrite", "Replace an earlier comparison.")
        .toggle("--no-escape", "Leave text that a spreadsheet would run as it is.")
        .addTo(spec);
    return Options.addRunning(spec);
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    List<String> names = arguments.operands("OLD", "NEW");
    String directory = arguments.required("--output", "the directory for the comparison");
    Storage storage = Storage.fromEnvironment();
    Location before = storage.locate(names.get(0));
    Location after = storage.locate(names.get(1));
    ComparedResult earlier = described(before);
    ComparedResult later = described(after);
    // Spark stops first, so that no task is still writing when an unfinished output is removed.
    try (var output =
            new StagedOutput(
                storage.locate(directory),
                List.of(before, after),
                ResultDirectory.guardOfComparison(arguments.has("--overwrite")));
        Engines engines = arguments.engines(share -> terminal.reportShare("Reading", share))) {
      Location parts = output.scratch().child("_parts");
      parts.makeDirectories();
      Sink moved =
          CsvSink.format(new Csv(!arguments.has("--no-escape")), Sink.ALL_DIGITS)
              .factory()
              .create(CompareJob.MOVED_FIELDS, parts, output.file(ResultDirectory.MOVED));
      Moves moves =
          new CompareJob(arguments.text("--id").orElse(null), moved)
              .run(rows(before, engines), rows(after, engines), engines::used);
      var page = new ComparisonPage(moves, earlier, later);
      output.file(ResultDirectory.MOVES).writeText(out -> write(moves, out));
      output.file(ResultDirectory.REPORT).write(page.html());
      output.commit(true);
      if (!page.doubt().isEmpty()) {
        terminal.notice("Warning: " + page.doubt());
      }
      List<String> files =
          List.of(ResultDirectory.MOVED, ResultDirectory.MOVES, ResultDirectory.REPORT);
      terminal.result(
          ConsoleResult.line("Compared", page.headline() + ". " + page.turnover())
              + ConsoleResult.wrote(directory, files));
      return Commands.DONE;
    }
  }

  private static ComparedResult described(Location result) throws IOException {
    try {
      return ComparedResult.parse(result.child(ResultDirectory.SUMMARY).read());
    } catch (IOException e) {
      Outages.rethrow(result.show(), e);
      throw noResult(result).causedBy(e);
    }
  }

  private static Source rows(Location result, Engines engines) throws IOException {
    Location csv = result.child(ResultDirectory.MEMBERSHIPS_CSV);
    Location parquet = result.child(ResultDirectory.MEMBERSHIPS_PARQUET);
    if (csv.exists()) {
      return new Input(csv.toString(), null, Map.of(), OUR_CSV).open(engines);
    }
    if (parquet.exists()) {
      return new Input(parquet.toString(), null, Map.of(), TextOptions.DETECT).open(engines);
    }
    throw noResult(result);
  }

  private static DataException noResult(Location given) {
    return new DataException(
        given.show()
            + " holds no table of memberships with its summary. Name the output directory of fit or"
            + " predict, for an input that is no image.");
  }

  private static void write(Moves moves, Writer out) throws IOException {
    IntFunction<String> cell = cluster -> Objects.toString(Moves.orNull(cluster), "");
    out.write("from,to,rows\n");
    for (Moves.Move move : moves.list()) {
      out.write(cell.apply(move.from()) + "," + cell.apply(move.to()) + "," + move.rows() + "\n");
    }
  }
}
