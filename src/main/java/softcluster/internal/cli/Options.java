package softcluster.internal.cli;

import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import softcluster.internal.io.image.ImageOptions;
import softcluster.internal.method.catalogue.Rules;
import softcluster.internal.method.robust.Trimming;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;

/**
 * Builds a group of a command's options, as picocli takes them. Values stay text until {@link
 * Arguments} checks them.
 */
final class Options {
  private final ArgGroupSpec.Builder group =
      ArgGroupSpec.builder().validate(false).exclusive(false);

  Options(String heading) {
    group.heading("%n" + heading + ":%n");
  }

  static CommandSpec command(String synopsis, String description, String... examples) {
    CommandSpec spec = CommandSpec.create();
    Stream<String> lines = Stream.of(examples).map(example -> "  softcluster " + example);
    spec.usageMessage()
        .customSynopsis("softcluster " + synopsis)
        .description(description)
        .footerHeading("%nExamples:%n")
        .footer(lines.toArray(String[]::new));
    var operands = PositionalParamSpec.builder().arity("0..*").hidden(true);
    return spec.addPositional(operands.type(List.class).auxiliaryTypes(String.class).build());
  }

  CommandSpec addTo(CommandSpec spec) {
    return spec.addArgGroup(group.order(spec.options().size()).build());
  }

  Options valued(String flag, String label, String help) {
    return add(withValue(flag, label, help));
  }

  Options repeated(String flag, String label, String help) {
    return add(
        withValue(flag, label, help).type(List.class).auxiliaryTypes(String.class).arity("1"));
  }

  Options toggle(String flag, String help) {
    return add(withoutValue(flag, help));
  }

  Options settings(Setting<?>... settings) {
    Stream.of(settings).map(Options::of).forEach(this::add);
    return this;
  }

  private Options add(OptionSpec.Builder option) {
    group.addArg(option.build());
    return this;
  }

  private static OptionSpec.Builder withValue(String flag, String label, String help) {
    return OptionSpec.builder(flag).paramLabel(label).type(String.class).description(help);
  }

  private static OptionSpec.Builder withoutValue(String flag, String help) {
    return OptionSpec.builder(flag).type(boolean.class).arity("0").description(help);
  }

  static OptionSpec.Builder of(Setting<?> setting) {
    String flag = setting.flag();
    Class<?> type = setting.type();
    if (setting.equals(Settings.ACCELERATE)) {
      return withoutValue(flag, "Alternate plainly, without extrapolating between updates.");
    }
    if (setting.equals(Trimming.TRIM)) {
      return withValue(flag, "X", setting.help()).arity("0..1").fallbackValue("0.1");
    }
    if (type == Boolean.class) {
      return withoutValue(flag, setting.help());
    }
    String label =
        type == String.class ? "NAME" : type.isArray() ? "LIST" : type == Double.class ? "X" : "N";
    return withValue(flag, label, explain(setting));
  }

  /** A setting's help, with its choices and its default. */
  static String explain(Setting<?> setting) {
    Object fallback = setting.defaultValue();
    boolean showsDefault =
        setting.type() != Boolean.class
            && !setting.equals(Rules.RULE)
            && !setting.equals(Settings.PROTOTYPE);
    return setting.help()
        + (setting.choices().isEmpty()
            ? ""
            : " One of " + String.join(", ", setting.choices()) + ".")
        + (fallback != null && showsDefault ? " Default: " + Setting.show(fallback) + "." : "");
  }

  Options roles() {
    return valued("--id", "COLUMN", "The column that names the rows.")
        .valued(
            "--label",
            "COLUMN",
            "Known classes, or an image of them, used only to score the result.")
        .valued("--weight", "COLUMN", "Row weights.")
        .settings(Settings.MISSING)
        .repeated("--na", "TEXT", "A further mark for a missing cell, such as - or -999.")
        .settings(JobSettings.BELOW_LIMIT);
  }

  static CommandSpec addReading(CommandSpec spec) {
    return new Options("Reading (detected unless given)")
        .valued(
            "--format",
            "NAME",
            "csv, xlsx, parquet, orc, json, libsvm, arff, npy, mtx, image, table, jdbc, or any"
                + " Spark data source.")
        .repeated("--option", "KEY=VALUE", "An option of that Spark source.")
        .valued("--delimiter", "CHAR", "A character, or tab or space.")
        .valued("--quote", "CHAR", "The quote character, or none.")
        .valued("--encoding", "NAME", "Such as UTF-8 or windows-1250.")
        .valued("--decimal", "MARK", "The decimal mark: . or ,")
        .toggle("--no-header", "The first row is data.")
        .valued("--header-line", "N", "The line that holds the names.")
        .valued("--sheet", "NAME", "A workbook's sheet, by name or number.")
        .valued("--mask", "IMAGE", "Leave out the pixels that are 0 in this image.")
        .settings(ImageOptions.SPATIAL)
        .addTo(spec);
  }

  /** What fit and predict write. */
  static CommandSpec addWriting(CommandSpec spec) {
    return new Options("Writing")
        .valued("--output", "DIR", "Where the results go. Required.")
        .valued("--output-format", "NAME", "csv or parquet. Default: csv for text and workbooks.")
        .valued(
            "--digits",
            "N",
            "Significant digits of the memberships; up to 7 makes them floats in Parquet.")
        .toggle("--cost", "Add each row's least cost, and its percentile among the fit's rows.")
        .toggle("--overwrite", "Replace an earlier result.")
        .toggle("--no-escape", "Leave text that a spreadsheet would run as it is.")
        .addTo(spec);
  }

  static CommandSpec addRunning(CommandSpec spec) {
    return new Options("Running")
        .valued("--master", "URL", "Run on this Spark master, such as local[*].")
        .valued("--partitions", "N", "How many parts to cut the rows into.")
        .valued("--config", "FILE", "A properties file of these options.")
        .toggle("--quiet", "Show no progress.")
        .toggle("--verbose", "Show Spark's log, and the stack trace of a failure.")
        .addTo(spec);
  }
}
