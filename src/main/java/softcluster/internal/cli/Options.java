package softcluster.internal.cli;

import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import softcluster.internal.method.catalogue.Rules;
import softcluster.internal.method.robust.Trimming;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;

/**
 * The options of the commands, as picocli takes them. Values stay text until {@link Arguments}
 * checks them.
 */
final class Options {
  private Options() {}

  static CommandSpec command(String synopsis, String description, String... examples) {
    CommandSpec spec = CommandSpec.create();
    spec.usageMessage()
        .customSynopsis("softcluster " + synopsis)
        .description(description)
        .footerHeading("%nExamples:%n")
        .footer(
            Arrays.stream(examples)
                .map(example -> "  softcluster " + example)
                .toArray(String[]::new));
    return spec.addPositional(
        PositionalParamSpec.builder()
            .arity("0..*")
            .type(List.class)
            .auxiliaryTypes(String.class)
            .hidden(true)
            .build());
  }

  static OptionSpec valued(String flag, String label, String help) {
    return OptionSpec.builder(flag).paramLabel(label).type(String.class).description(help).build();
  }

  static OptionSpec repeated(String flag, String label, String help) {
    return OptionSpec.builder(flag)
        .paramLabel(label)
        .type(List.class)
        .auxiliaryTypes(String.class)
        .arity("1")
        .description(help)
        .build();
  }

  static OptionSpec toggle(String flag, String help) {
    return OptionSpec.builder(flag).type(boolean.class).arity("0").description(help).build();
  }

  static OptionSpec of(Setting<?> setting) {
    if (setting.type() == Boolean.class) {
      return toggle(
          setting.flag(),
          setting.equals(Settings.ACCELERATE)
              ? "Alternate plainly, without extrapolating between updates."
              : setting.help());
    }
    if (setting.equals(Trimming.TRIM)) {
      return OptionSpec.builder(valued(setting.flag(), "X", setting.help()))
          .arity("0..1")
          .fallbackValue("0.1")
          .build();
    }
    String label =
        setting.type() == String.class
            ? "NAME"
            : setting.type().isArray() ? "LIST" : setting.type() == Double.class ? "X" : "N";
    return valued(setting.flag(), label, explain(setting));
  }

  /** A setting's help, with its choices and its default. */
  static String explain(Setting<?> setting) {
    Object fallback = setting.defaultValue();
    return setting.help()
        + (setting.choices().isEmpty()
            ? ""
            : " One of " + String.join(", ", setting.choices()) + ".")
        + (fallback == null
                || setting.type() == Boolean.class
                || setting.equals(Rules.RULE)
                || setting.equals(Settings.PROTOTYPE)
            ? ""
            : " Default: " + Setting.show(fallback) + ".");
  }

  static void group(CommandSpec spec, String heading, List<OptionSpec> options) {
    ArgGroupSpec.Builder group =
        ArgGroupSpec.builder()
            .heading("%n" + heading + ":%n")
            .validate(false)
            .exclusive(false)
            .order(spec.options().size());
    options.forEach(group::addArg);
    spec.addArgGroup(group.build());
  }

  static List<OptionSpec> roles() {
    return List.of(
        valued("--id", "COLUMN", "The column that names the rows."),
        valued("--label", "COLUMN", "Known classes, used only to score the result."),
        valued("--weight", "COLUMN", "Row weights."),
        of(Settings.MISSING),
        repeated("--na", "TEXT", "A further mark for a missing cell, such as - or -999."));
  }

  /** What fit and predict share: how to read, what to write, and where to run. */
  static void addFilesAndRunning(CommandSpec spec) {
    group(
        spec,
        "Reading (detected unless given)",
        List.of(
            valued(
                "--format",
                "NAME",
                "csv, xlsx, parquet, orc, json, libsvm, arff, npy, table, jdbc, or any Spark data"
                    + " source."),
            repeated("--option", "KEY=VALUE", "An option of that Spark source."),
            valued("--delimiter", "CHAR", "A character, or tab or space."),
            valued("--quote", "CHAR", "The quote character, or none."),
            valued("--encoding", "NAME", "Such as UTF-8 or windows-1250."),
            valued("--decimal", "MARK", "The decimal mark: . or ,"),
            toggle("--no-header", "The first row is data."),
            valued("--header-line", "N", "The line that holds the names."),
            valued("--sheet", "NAME", "A workbook's sheet, by name or number.")));
    group(
        spec,
        "Writing",
        List.of(
            valued("--output", "DIR", "Where the results go. Required."),
            valued(
                "--output-format", "NAME", "csv or parquet. Default: csv for text and workbooks."),
            toggle("--overwrite", "Replace an earlier result."),
            toggle("--no-escape", "Leave text that a spreadsheet would run as it is.")));
    group(spec, "Running", running());
  }

  static List<OptionSpec> running() {
    return List.of(
        valued("--master", "URL", "Run on this Spark master, such as local[*]."),
        valued("--partitions", "N", "How many parts to cut the rows into."),
        valued("--config", "FILE", "A properties file of these options."),
        toggle("--quiet", "Show no progress."),
        toggle("--verbose", "Show Spark's log, and the stack trace of a failure."));
  }
}
