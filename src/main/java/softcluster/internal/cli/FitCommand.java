package softcluster.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import softcluster.internal.app.FitJob;
import softcluster.internal.app.FitRequest;
import softcluster.internal.app.JobResult;
import softcluster.internal.fit.Summary;
import softcluster.internal.method.Detail;
import softcluster.internal.method.catalogue.Catalogue;
import softcluster.internal.method.gaussian.Quadratic;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.FrontEnd;

/** softcluster fit. */
final class FitCommand implements Command {
  private static final int USUAL_MAX_K = 10;
  private static final List<Setting<?>> MAIN =
      List.of(Settings.METHOD, Settings.M, Settings.SCALE, Settings.SELECT_BY, Settings.TOP);
  private static final List<Setting<?>> SEARCH =
      List.of(
          Settings.INIT_ROWS,
          Settings.STARTS,
          Settings.SEED,
          Settings.SEEDING,
          Settings.MAX_ITER,
          Settings.TOL,
          Settings.ACCELERATE,
          Settings.PRECISION,
          Settings.AS_PUBLISHED);

  @Override
  public CommandSpec spec() {
    CommandSpec spec =
        Options.command(
            "fit INPUT --output DIR [options]",
            "Clusters a table, and writes each row's memberships, a summary, a report and the"
                + " model.",
            "fit data-samples/iris.csv --output out",
            "fit data-samples/wine.csv --method fcm-dfcv -k 3 --label class --output out-wine");
    Options.group(
        spec,
        "Clustering",
        Stream.concat(
                Stream.of(
                    Options.valued(
                        "-k",
                        "N",
                        "The number of clusters, or a range such as 2..8. Default: 2.."
                            + USUAL_MAX_K
                            + ".")),
                MAIN.stream().map(Options::of))
            .toList());
    Options.group(
        spec,
        "Columns",
        Stream.concat(
                Stream.of(
                    Options.repeated(
                        "--columns",
                        "NAMES",
                        "The variables, by name or pattern. Default: all that suit."),
                    Options.repeated("--exclude", "NAMES", "Columns to leave out."),
                    Options.repeated(
                        "--categorical", "NAMES", "Columns of numbers that are categories."),
                    Options.repeated(
                        "--ordinal",
                        "NAMES=low<high",
                        "Columns of answers in this order, coded from 1.")),
                Options.roles().stream())
            .toList());
    Options.group(
        spec,
        "Starting and stopping",
        Stream.of(
                Stream.of(
                    Options.valued(
                        "--init",
                        "PATH",
                        "Start from a prototypes.csv, or from an earlier fit's directory.")),
                SEARCH.stream().map(Options::of),
                Stream.of(
                    Options.toggle(
                        "--require-convergence", "Exit with status 4 if the fit did not converge."),
                    Options.valued(
                        "--checkpoint", "DIR", "Keep checkpoints here, and resume from them.")))
            .flatMap(options -> options)
            .toList());
    Options.addFilesAndRunning(spec);
    // 'softcluster methods NAME' explains these, so that the help stays short.
    List<String> own = new ArrayList<>();
    for (Setting<?> setting : Catalogue.settings()) {
      if (!spec.optionsMap().containsKey(setting.flag()) && !setting.equals(Settings.MAX_K)) {
        spec.addOption(OptionSpec.builder(Options.of(setting)).hidden(true).build());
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
    var request =
        new FitRequest(
            withK(arguments.settings(), arguments),
            arguments.roles(),
            arguments.text("--init").orElse(null),
            arguments.text("--checkpoint").orElse(null),
            FrontEnd.COMMAND_LINE);

    try (var run = new CommandRun(arguments, terminal, "--checkpoint")) {
      var job = new FitJob(request, run.engine, terminal);
      try (JobResult result = job.run(run.writer.open(() -> run.input.open(run.engine)))) {
        List<String> chosen =
            result
                .model()
                .summary()
                .detail(Detail.Choice.class)
                .map(Detail.Choice::options)
                .orElse(List.of());
        String repeat = RepeatCommand.of("fit", arguments, chosen);
        Summary summary = run.writer.writeFit(result, run.input.show(), repeat);
        boolean failed =
            arguments.has("--require-convergence") && !Boolean.TRUE.equals(summary.converged());
        run.finish(result, summary, !failed);
        if (!chosen.isEmpty()) {
          terminal.result("Repeat     " + repeat + "\n");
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
