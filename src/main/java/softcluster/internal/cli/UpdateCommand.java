package softcluster.internal.cli;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;
import softcluster.internal.app.UpdateJob;
import softcluster.internal.fit.FittedModel;
import softcluster.internal.fit.Model;
import softcluster.internal.fit.Update;
import softcluster.internal.io.ModelStore;
import softcluster.internal.io.output.ResultDirectory;
import softcluster.internal.io.output.StagedOutput;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.FrontEnd;

/** softcluster update. */
final class UpdateCommand implements Command {
  @Override
  public CommandSpec spec() {
    CommandSpec spec =
        Options.command(
            "update INPUT --model DIR --output DIR [options]",
            "Folds new rows into a model, without the rows that it was fitted on.",
            "update data-samples/iris.csv --model out --batch monday --output updated");
    new Options("Model")
        .valued("--model", "DIR", "A fit's or an update's output, or a model. Required.")
        .settings(JobSettings.DECAY)
        .valued(
            "--batch", "NAME", "A name for these rows. If the model has seen it, nothing changes.")
        .valued("--output", "DIR", "Where the new model goes. It may be --model. Required.")
        .toggle("--overwrite", "Replace an earlier result or model.")
        .addTo(spec);
    new Options("Columns (--missing is the model's unless given)").roles().addTo(spec);
    return Options.addRunning(Options.addReading(spec));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    String modelName = arguments.required("--model", "the output directory of a fit");
    double decay = arguments.settings(List.of(JobSettings.DECAY)).get(JobSettings.DECAY);
    Settings given = arguments.settings();
    boolean overwrite = arguments.has("--overwrite");
    StagedOutput.Guard guard =
        existing -> {
          if (!(overwrite && ModelStore.holdsOnlyAModel(existing))) {
            ResultDirectory.guard(overwrite).check(existing);
          }
        };
    try (var run = new CommandRun(arguments, terminal, List.of(), guard)) {
      ModelStore.Stage stage = ModelStore.load(run.engines.storage().locate(modelName));
      Model fitted = stage.fitted().model();
      Model model = fitted.with(fitted.settings().with(given));
      var update = new Update(model, decay, arguments.text("--batch").orElse(null));
      Optional<FittedModel> updated =
          new UpdateJob(update, arguments.roles(), FrontEnd.COMMAND_LINE, terminal)
              .run(() -> run.open(engines -> run.input.open(engines, model)));
      run.writer.writeModel(updated.map(stage::with).orElse(stage));
      String written = run.commit(true);
      terminal.result(
          updated
                  .map(result -> new ConsoleResult(result).renderUpdate(run.input.show()))
                  .orElse(ConsoleResult.line("Model", "unchanged"))
              + written);
      return Commands.DONE;
    }
  }
}
