package softcluster.internal.cli;

import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;
import softcluster.internal.method.Setting;
import softcluster.internal.method.Settings;
import softcluster.internal.method.catalogue.Catalogue;
import softcluster.internal.method.catalogue.Entry;
import softcluster.internal.method.catalogue.Plan;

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
    for (Entry.Family family : Entry.Family.values()) {
      text.append(family.title()).append('\n');
      Catalogue.entries().stream()
          .filter(entry -> entry.family() == family)
          .forEach(
              entry -> text.append(String.format("  %-28s %s\n", entry.name(), entry.purpose())));
    }
    return text
        + "\n'softcluster methods NAME' gives a method's objective, settings and citation.\n";
  }

  private static String explain(Entry entry) {
    var text =
        new StringBuilder(
            entry.name()
                + entry.aliases().stream()
                    .map(alias -> " (also " + alias + ")")
                    .collect(Collectors.joining())
                + ": "
                + entry.purpose()
                + "\n\n");
    text.append("Objective  J = ").append(entry.objective()).append('\n');
    entry
        .whyObjectiveMayRise()
        .ifPresent(reason -> text.append("           J may rise: ").append(reason).append('\n'));
    text.append(ConsoleResult.wrap("Source     ", List.of(entry.citation().split(" ")), " "))
        .append("\nSettings, beside those of 'softcluster fit --help':\n");
    Settings defaults = Plan.of(Settings.NONE.with(Settings.METHOD, entry.name())).settings();
    for (Setting<?> setting : Plan.ownSettings(entry)) {
      Setting<?> own = defaults.given(setting).<Setting<?>>map(setting::orElse).orElse(setting);
      text.append(
          ConsoleResult.wrap(
              String.format("  %-22s", setting.flag()),
              List.of(Options.explain(own).split(" ")),
              " "));
    }
    return text.toString();
  }
}
