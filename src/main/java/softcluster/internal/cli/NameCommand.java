package softcluster.internal.cli;

import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import softcluster.internal.fit.FittedModel;
import softcluster.internal.io.ModelStore;
import softcluster.internal.storage.Storage;

/** softcluster name. */
final class NameCommand implements Command {
  @Override
  public CommandSpec spec() {
    CommandSpec spec =
        Options.command(
            "name MODEL --names A,B,C --output DIR [options]",
            "Copies a model, and gives its clusters names. Its results then have cluster_name.",
            "name out --names small,middle,large --output named");
    return new Options("Options")
        .repeated(
            "--names",
            "NAMES",
            "From cluster 0 on. Where a name holds a comma, repeat the option for each.")
        .valued("--output", "DIR", "Where the copy goes. Required.")
        .toggle("--overwrite", "Replace a model there.")
        .toggle("--verbose", "Show the stack trace of a failure.")
        .addTo(spec);
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    String model = arguments.operands("MODEL").get(0);
    String first = arguments.required("--names", "a name for each cluster, with commas between");
    String output = arguments.required("--output", "the directory for the named model");
    List<String> given =
        arguments.all("--names").size() > 1
            ? arguments.all("--names")
            : List.of(first.split(",", -1));
    Storage storage = Storage.fromEnvironment();
    ModelStore.Stage stage = ModelStore.load(storage.locate(model));
    FittedModel named = stage.fitted().withNames(given.stream().map(String::strip).toList());
    ModelStore.saveWhole(storage.locate(output), stage.with(named), arguments.has("--overwrite"));
    terminal.result(
        new ConsoleResult(named).clusters() + "\n" + ConsoleResult.wrote(output, List.of()));
    return Commands.DONE;
  }
}
