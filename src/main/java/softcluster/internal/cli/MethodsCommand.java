package softcluster.internal.cli;

import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;
import softcluster.internal.method.catalogue.Catalogue;
import softcluster.internal.method.catalogue.MethodSpec;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;

/** softcluster methods. */
final class MethodsCommand implements Command {
  @Override
  public CommandSpec spec() {
    return Options.command(
        "methods [NAME]",
        "Lists the methods, or gives one method's objective, settings and citation.",
        "methods",
        "methods gk");
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    terminal.result(
        arguments
            .operand()
            .map(Catalogue::find)
            .map(MethodsCommand::explain)
            .orElseGet(MethodsCommand::list));
    return Commands.DONE;
  }

  private static String list() {
    var text = new StringBuilder();
    for (MethodSpec.Family family : MethodSpec.Family.values()) {
      text.append(family.title()).append('\n');
      Catalogue.methods().stream()
          .filter(spec -> spec.family() == family)
          .forEach(spec -> text.append(String.format("  %-28s %s\n", spec.name(), spec.purpose())));
    }
    return text
        + "\n'softcluster methods NAME' gives a method's objective, settings and citation.\n";
  }

  private static String explain(MethodSpec spec) {
    var text =
        new StringBuilder(
            spec.name()
                + spec.aliases().stream()
                    .map(alias -> " (also " + alias + ")")
                    .collect(Collectors.joining())
                + ": "
                + spec.purpose()
                + "\n\n");
    text.append("Objective  J = ").append(spec.objective()).append('\n');
    spec.whyObjectiveMayRise()
        .ifPresent(reason -> text.append("           J may rise: ").append(reason).append('\n'));
    text.append(ConsoleResult.wrap("Source     ", List.of(spec.citation().split(" ")), " "));
    List<Setting<?>> settings = ResolvedMethod.ownSettings(spec);
    text.append(
        settings.isEmpty() ? "" : "\nSettings, beside those of 'softcluster fit --help':\n");
    Settings defaults =
        ResolvedMethod.of(Settings.NONE.with(Settings.METHOD, spec.name())).settings();
    for (Setting<?> setting : settings) {
      Setting<?> taken =
          setting.choices().isEmpty()
              ? setting
              : Setting.choice(
                  setting.name(), ResolvedMethod.choices(spec, setting), setting.help());
      Setting<?> own = defaults.given(setting).<Setting<?>>map(taken::orElse).orElse(taken);
      text.append(
          ConsoleResult.wrap(
              String.format("  %-22s", setting.flag()),
              List.of(Options.explain(own).split(" ")),
              " "));
    }
    return text.toString();
  }
}
