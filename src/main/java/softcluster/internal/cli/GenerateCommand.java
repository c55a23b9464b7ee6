package softcluster.internal.cli;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import softcluster.internal.data.Layout;
import softcluster.internal.input.Engines;
import softcluster.internal.input.Input;
import softcluster.internal.io.output.StagedOutput;
import softcluster.internal.io.text.TextOptions;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.spark.Jobs;
import softcluster.internal.spark.SparkEngine;
import softcluster.internal.storage.Location;
import softcluster.internal.util.DataException;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/** softcluster generate. */
final class GenerateCommand implements Command {
  private static final Setting<Double> SPREAD =
      Setting.number(
              "spread",
              "a number from 0 to 1e6",
              spread -> spread >= 0 && spread <= 1e6,
              "The groups' standard deviation; their centres lie from -10 to 10.")
          .orElse(1.0);
  private static final long MOST_CENTRE_CELLS = 10_000_000;
  private static final long CELLS_PER_PARQUET_FILE = 1 << 22;

  @Override
  public CommandSpec spec() {
    CommandSpec spec =
        Options.command(
            "generate --rows N --variables P -k K --output FILE [options]",
            "Writes test data: round Gaussian groups, with each row's group in the column 'class'.",
            "generate --rows 100000 --variables 8 -k 5 --output blobs.csv");
    new Options("Data")
        .valued("--rows", "N", "How many rows.")
        .valued("--variables", "P", "How many columns of numbers.")
        .valued("-k", "K", "How many groups.")
        .settings(SPREAD, Settings.SEED)
        .valued("--output", "FILE", "A name that ends in .csv or .parquet.")
        .toggle("--overwrite", "Replace earlier test data.")
        .addTo(spec);
    return Options.addRunning(spec);
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    if (arguments.operand().isPresent()) {
      String word = Words.quote(arguments.operand().get());
      throw new SettingException(
          "generate takes no input, but " + word + " was given. Name the file with --output.");
    }
    long rows = count(arguments, "--rows", 1_000_000_000_000L);
    int variables = (int) count(arguments, "--variables", Layout.MOST_COLUMNS - 1);
    int k = (int) count(arguments, "-k", Math.min(rows, MOST_CENTRE_CELLS / variables));
    String name = arguments.required("--output", "a file name that ends in .csv or .parquet");
    if (!name.endsWith(".csv") && !name.endsWith(".parquet")) {
      throw Arguments.refusal("--output must end in .csv or .parquet", name);
    }
    double spread = arguments.settings(List.of(SPREAD)).get(SPREAD);
    var blobs = Blobs.of(k, variables, spread, arguments.settings().get(Settings.SEED));
    try (Engines engines = arguments.engines(share -> {});
        var output =
            new StagedOutput(
                engines.storage().locate(name),
                List.of(),
                existing -> refuseToReplace(engines, existing, arguments.has("--overwrite")))) {
      if (name.endsWith(".csv")) {
        blobs.writeCsv(rows, output.file("data"));
      } else {
        writeParquet(blobs, rows, engines.spark(), output.file("data"));
      }
      output.commitOnly("data");
    }
    String shape = Words.count(rows, "row") + " of " + Words.count(variables, "variable");
    terminal.result("Wrote " + shape + " in " + Words.count(k, "group") + " to " + name + "\n");
    return Commands.DONE;
  }

  private static void writeParquet(Blobs blobs, long rows, SparkEngine engine, Location target) {
    long needed = rows * blobs.centres()[0].length / CELLS_PER_PARQUET_FILE + 1;
    int files = engine.partitioning().asked().orElse((int) Math.min(100_000, needed));
    Jobs.run(
        engine.context(),
        "write the test data",
        () -> {
          blobs.frame(rows, engine.session(), files).write().parquet(target.toString());
          return files;
        });
  }

  private static long count(Arguments arguments, String flag, long most) {
    arguments.required(flag, "a number");
    return arguments.whole(flag, 1, most).orElseThrow();
  }

  /** Only data with our own columns is replaced. */
  private static void refuseToReplace(Engines engines, Location existing, boolean overwrite) {
    StagedOutput.requireOverwrite(existing, overwrite);
    String verdict = ", so --overwrite does not replace it.";
    List<String> names;
    try {
      var input = new Input(existing.toString(), null, Map.of(), TextOptions.DETECT);
      names = input.open(engines).schema().names();
    } catch (DataException e) {
      throw StagedOutput.refusal(existing, "is not test data from softcluster" + verdict)
          .causedBy(e);
    }
    if (!Blobs.isHeader(names)) {
      throw StagedOutput.refusal(existing, "has other columns than our test data" + verdict);
    }
  }
}
