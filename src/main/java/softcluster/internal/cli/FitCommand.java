package softcluster.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import softcluster.internal.app.FitJob;
import softcluster.internal.app.FitRequest;
import softcluster.internal.app.JobResult;
import softcluster.internal.fit.FittedModel;
import softcluster.internal.method.catalogue.Catalogue;
import softcluster.internal.method.gaussian.Quadratic;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.storage.Storage;
import softcluster.internal.util.FrontEnd;

/** softcluster fit. */
final class FitCommand implements Command {
  private static final int USUAL_MAX_K = 10;

  @Override
  public CommandSpec spec() {
    CommandSpec spec =
        Options.command(
            "fit INPUT --output DIR [options]",
            "Clusters a table, and writes each row's memberships, a summary, a report and the"
                + " model.",
            "fit data-samples/iris.csv --output out",
            "fit data-samples/wine.csv --method fcm-dfcv -k 3 --label class --output out-wine");
    new Options("Clustering")
        .valued(
            "-k",
            "N",
            "The number of clusters, or a range such as 2..8. Default: 2.." + USUAL_MAX_K + ".")
        .settings(
            Settings.METHOD,
            Settings.M,
            Settings.SCALE,
            Settings.LOG,
            Settings.SELECT_BY,
            Settings.TOP)
        .settings(Settings.MIN_SIZE, Settings.MAX_SIZE)
        .addTo(spec);
    new Options("Columns")
        .repeated(
            "--columns", "NAMES", "The variables, by name or pattern. Default: all that suit.")
        .repeated("--exclude", "NAMES", "Columns to leave out.")
        .repeated("--categorical", "NAMES", "Columns of numbers that are categories.")
        .repeated("--by", "NAMES", "Fit a model for each value of these columns.")
        .repeated("--ordinal", "NAMES=low<high", "Columns of answers in this order, coded from 1.")
        .roles()
        .addTo(spec);
    new Options("Starting and stopping")
        .valued(
            "--init",
            "PATH",
            "Start from a prototypes.csv, or from an earlier fit's directory. With a larger -k, the"
                + " rest are found.")
        .valued("--match", "DIR", "Give the clusters the numbers and names of this model's.")
        .settings(Settings.INIT_ROWS, Settings.STARTS, Settings.SEED, Settings.SEEDING)
        .settings(Settings.MAX_ITER, Settings.TOL)
        .settings(Settings.ACCELERATE, Settings.PRECISION, Settings.AS_PUBLISHED)
        .toggle("--require-convergence", "Exit with status 4 if the fit did not converge.")
        .valued("--checkpoint", "DIR", "Keep checkpoints here, and resume from them.")
        .addTo(spec);
    Options.addRunning(Options.addWriting(Options.addReading(spec)));
    // 'softcluster methods NAME' explains these, so that the help stays short.
    List<String> own = new ArrayList<>();
    for (Setting<?> setting : Catalogue.settings()) {
      if (!spec.optionsMap().containsKey(setting.flag()) && !setting.equals(Settings.MAX_K)) {
        spec.addOption(Options.of(setting).hidden(true).build());
        own.add(setting.flag());
      }
    }
    spec.usageMessage()
        .footerHeading(
            "%nSettings of some methods, which 'softcluster methods NAME' explains:%n"
                + ConsoleResult.wrap("  ", own, " ")
                + "%nExamples:%n");
    return spec;
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    Storage storage = Storage.fromEnvironment();
    var request =
        new FitRequest(
            withK(arguments.settings(), arguments),
            !arguments.has("-k"),
            arguments.roles(),
            arguments.text("--init").map(storage::locate).orElse(null),
            arguments.text("--match").map(storage::locate).orElse(null),
            arguments.text("--checkpoint").map(storage::locate).orElse(null),
            arguments.partitions(),
            FrontEnd.COMMAND_LINE);
    try (var run = new CommandRun(arguments, terminal, List.of("--checkpoint"))) {
      var job = new FitJob(request, terminal);
      run.engines.partition(job.partitioning());
      try (JobResult result = job.run(run.open(run.input::open))) {
        String repeat = RepeatCommand.of(arguments, result.chosenOptions());
        FittedModel fitted = run.writer.writeFit(result, run.input.show(), repeat);
        boolean failed =
            arguments.has("--require-convergence")
                && !Boolean.TRUE.equals(fitted.summary().converged());
        run.finish(result, fitted, !failed);
        if (!result.chosenOptions().isEmpty()) {
          terminal.result(ConsoleResult.line("Repeat", repeat));
        }
        job.finish();
        return failed ? Commands.NOT_CONVERGED : Commands.DONE;
      }
    }
  }

  private static Settings withK(Settings settings, Arguments arguments) {
    if (!arguments.has("-k")) {
      if (settings.has(Quadratic.VOLUMES)) {
        return settings.with(Settings.K, settings.get(Quadratic.VOLUMES).length);
      }
      return arguments.has("--init") || settings.has(Settings.INIT_ROWS)
          ? settings
          : settings.with(Settings.K, 2).with(Settings.MAX_K, USUAL_MAX_K);
    }
    String[] ends = arguments.required("-k", "a number").split("\\.\\.", 2);
    Settings least = settings.with(Settings.K, Settings.K.parse(ends[0]));
    return ends.length == 1 ? least : least.with(Settings.MAX_K, Settings.K.parse(ends[1]));
  }
}
