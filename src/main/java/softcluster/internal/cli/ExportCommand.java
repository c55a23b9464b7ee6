package softcluster.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.CommandSpec;
import softcluster.internal.export.Exporter;
import softcluster.internal.io.ModelStore;
import softcluster.internal.io.output.StagedOutput;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.Storage;
import softcluster.internal.util.SettingException;

/** softcluster export. */
final class ExportCommand implements Command {
  /** The first line of everything that is exported has these words. */
  private static final Pattern OURS =
      Pattern.compile(
          "(-- |\"{3})Scores rows with a model (of|that) softcluster.*", Pattern.DOTALL);

  private static final int HEADING_BYTES = 100;

  @Override
  public CommandSpec spec() {
    CommandSpec spec =
        Options.command(
            "export MODEL --to sql|python --output FILE [options]",
            "Writes a model as one SELECT, or as a Python module that needs only numpy.",
            "export out --to sql --table flowers --dialect postgres --output flowers.sql",
            "export out --to python --output flowers.py");
    return new Options("Options")
        .valued("--to", "NAME", "sql or python. Required.")
        .valued("--table", "NAME", "For sql: the table to score, or SCHEMA.NAME. Required.")
        .valued(
            "--dialect",
            "NAME",
            "For sql: one of "
                + String.join(", ", Exporter.DIALECTS)
                + ". Default: "
                + Exporter.DIALECTS.get(0)
                + ".")
        .valued("--output", "FILE", "Where it goes. Required.")
        .toggle("--overwrite", "Replace an earlier export.")
        .toggle("--verbose", "Show the stack trace of a failure.")
        .addTo(spec);
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    String model = arguments.operands("MODEL").get(0);
    Function<Exporter, String> printer = printer(arguments);
    String file = arguments.required("--output", "the name of a file");
    Storage storage = Storage.fromEnvironment();
    try (var output =
        new StagedOutput(
            storage.locate(file),
            List.of(),
            existing -> refuseToReplace(existing, arguments.has("--overwrite")))) {
      ModelStore.Stage stage = ModelStore.load(storage.locate(model));
      output
          .file("export")
          .write(printer.apply(new Exporter(stage.fitted().model(), stage.inputs())));
      output.commitOnly("export");
    }
    terminal.result(ConsoleResult.wrote(file, List.of()));
    return Commands.DONE;
  }

  private static Function<Exporter, String> printer(Arguments arguments) {
    String language = arguments.required("--to", "sql or python");
    if (language.equals("sql")) {
      String table = arguments.required("--table", "the name of the table to score");
      return exporter ->
          exporter.sql(table, arguments.text("--dialect").orElse(Exporter.DIALECTS.get(0)));
    }
    if (!language.equals("python")) {
      throw Arguments.refusal("--to must be sql or python", language);
    }
    if (arguments.has("--table") || arguments.has("--dialect")) {
      throw new SettingException("--table and --dialect go with --to sql. Leave them out.");
    }
    return Exporter::python;
  }

  private static void refuseToReplace(Location existing, boolean overwrite) throws IOException {
    StagedOutput.requireOverwrite(existing, overwrite);
    if (existing.isDirectory() || !isOurs(existing)) {
      throw StagedOutput.refusal(
          existing, "is no export of softcluster, so --overwrite does not replace it.");
    }
  }

  private static boolean isOurs(Location file) throws IOException {
    try (InputStream in = file.open()) {
      return OURS.matcher(new String(in.readNBytes(HEADING_BYTES), UTF_8)).matches();
    }
  }
}
