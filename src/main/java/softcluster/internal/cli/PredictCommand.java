package softcluster.internal.cli;

import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import softcluster.internal.app.JobResult;
import softcluster.internal.app.PredictJob;
import softcluster.internal.fit.AnyModel;
import softcluster.internal.fit.FittedModel;
import softcluster.internal.fit.MeasuredDrift;
import softcluster.internal.io.ModelStore;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.FrontEnd;

/** softcluster predict. */
final class PredictCommand implements Command {
  @Override
  public CommandSpec spec() {
    CommandSpec spec =
        Options.command(
            "predict INPUT --model DIR --output DIR [options]",
            "Scores rows with a fitted model. Columns are matched by name, in any order.",
            "predict data-samples/iris.csv --model out --output scored");
    new Options("Model")
        .valued("--model", "DIR", "A fit's output, or the model/ inside it. Required.")
        .settings(Settings.PER_VARIABLE, Settings.TOP)
        .toggle("--require-stable", "Exit with status 5 if the rows have drifted from the fit's.")
        .addTo(spec);
    new Options("Columns (--missing is the model's unless given)").roles().addTo(spec);
    return Options.addRunning(Options.addWriting(Options.addReading(spec)));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    String modelName = arguments.required("--model", "the output directory of a fit");
    Settings given = arguments.settings();
    try (var run = new CommandRun(arguments, terminal, List.of("--model"))) {
      AnyModel fitted = ModelStore.loadModel(run.engines.storage().locate(modelName));
      AnyModel model = fitted.with(fitted.settings().with(given));
      var job = new PredictJob(model, arguments.roles(), FrontEnd.COMMAND_LINE);
      boolean mustBeStable = arguments.has("--require-stable");
      if (mustBeStable) {
        job.requireBaseline();
      }
      try (JobResult result =
          job.run(run.open(engines -> run.input.open(engines, model)), fitted)) {
        FittedModel scored = run.writer.writePrediction(result);
        MeasuredDrift drift = scored.summary().drift();
        boolean failed = mustBeStable && drift != null && !drift.findings().isEmpty();
        run.finish(result, scored, !failed);
        return failed ? Commands.DRIFTED : Commands.DONE;
      }
    }
  }
}
