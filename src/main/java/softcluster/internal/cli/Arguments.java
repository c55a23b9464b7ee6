package softcluster.internal.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import softcluster.internal.data.BelowLimit;
import softcluster.internal.input.Engines;
import softcluster.internal.method.catalogue.Catalogue;
import softcluster.internal.schema.ColumnRoles;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/** A parsed command line, with what its --config file adds. */
final class Arguments {
  /** Each option given, with its values; a toggle has none. */
  private final Map<String, List<String>> options = new LinkedHashMap<>();

  private final List<String> operands;

  private Arguments(CommandLine.ParseResult parsed) {
    for (OptionSpec option : parsed.matchedOptions()) {
      List<String> given = option.originalStringValues();
      List<String> values = given.isEmpty() ? List.of(option.fallbackValue()) : List.copyOf(given);
      options.put(option.longestName(), isToggle(option) ? List.of() : values);
    }
    operands =
        parsed.hasMatchedPositional(0)
            ? List.copyOf(parsed.matchedPositional(0).originalStringValues())
            : List.of();
  }

  static Arguments parse(Supplier<CommandSpec> command, List<String> words) {
    CommandSpec spec = command.get();
    Set<String> flags = spec.optionsMap().keySet();
    try {
      var parser =
          new CommandLine(spec).setExpandAtFiles(false).setPosixClusteredShortOptionsAllowed(true);
      var arguments = new Arguments(parser.parseArgs(words.toArray(String[]::new)));
      arguments
          .text("--config")
          .ifPresent(file -> ConfigFile.read(file, spec).forEach(arguments.options::putIfAbsent));
      return arguments;
    } catch (CommandLine.UnmatchedArgumentException e) {
      throw unknownOption(e.getUnmatched().get(0).replaceFirst("(?s)=.*", ""), flags, "");
    } catch (CommandLine.ParameterException e) {
      String problem = Words.printable(String.valueOf(e.getMessage()), 300);
      throw new SettingException(problem + ". --help lists the options.").causedBy(e);
    }
  }

  static SettingException unknownOption(String flag, Set<String> flags, String where) {
    if (!flags.isEmpty()
        && Catalogue.settings().stream().anyMatch(known -> known.flag().equals(flag))) {
      return new SettingException(
          Words.quote(flag) + where + " is a setting of fit, not of this command. Leave it out.");
    }
    Set<String> known = new TreeSet<>(flags);
    if (flags.contains("-m")) {
      known.addAll(List.of("--fuzzifier", "--clusters"));
    }
    String guess =
        Words.didYouMean(flag, known)
            .replace("'--fuzzifier'", "'-m', the fuzzifier")
            .replace("'--clusters'", "'-k', the number of clusters");
    return new SettingException("There is no option " + Words.quote(flag) + where + ". " + guess);
  }

  /** Refuses a value for breaking a rule, such as "-k must be a number". */
  static SettingException refusal(String rule, String value) {
    return new SettingException(rule + ", but is " + Words.quote(value) + ".");
  }

  static boolean isToggle(OptionSpec option) {
    return option.arity().max() == 0;
  }

  boolean has(String flag) {
    return options.containsKey(flag);
  }

  Optional<String> text(String flag) {
    return all(flag).stream().findFirst();
  }

  List<String> all(String flag) {
    return options.getOrDefault(flag, List.of());
  }

  /** In the order in which they were given. */
  Set<String> flags() {
    return options.keySet();
  }

  String required(String flag, String purpose) {
    return text(flag)
        .orElseThrow(() -> new SettingException(flag + " is missing: give " + purpose + "."));
  }

  Optional<Long> whole(String flag, long least, long most) {
    return text(flag).map(text -> whole(flag, text, least, most));
  }

  private static long whole(String flag, String text, long least, long most) {
    if (text.matches("-?[0-9]{1,18}")
        && Long.parseLong(text) >= least
        && Long.parseLong(text) <= most) {
      return Long.parseLong(text);
    }
    String range = "from " + least + " to " + Words.count(most);
    throw refusal(flag + " must be a whole number " + range, text);
  }

  /** The one word that is no option, if there is one. */
  Optional<String> operand() {
    if (operands.size() > 1) {
      boolean listsColumns =
          Stream.of("--columns", "--exclude", "--categorical", "--by").anyMatch(this::has);
      throw new SettingException(
          "Only one input is taken, but there are " + operands.size() + ": " + Words.list(operands),
          listsColumns ? ". Separate the names of columns with commas." : ".",
          " For several files name their directory, or put a pattern in quotes.");
    }
    return operands.stream().findFirst();
  }

  /** The words that are no options, which must be one for each of these names. */
  List<String> operands(String... names) {
    if (operands.size() != names.length) {
      throw new SettingException(
          "Give "
              + String.join(" and ", names)
              + " beside the options, but there "
              + (operands.size() == 1 ? "is " : "are ")
              + Words.count(operands.size(), "such word")
              + ". --help shows an example.");
    }
    return operands;
  }

  Engines engines(DoubleConsumer progress) {
    return new Engines(text("--master").orElse(null), partitions(), has("--verbose"), progress);
  }

  Optional<Integer> partitions() {
    return whole("--partitions", 1, 1_000_000).map(Long::intValue);
  }

  /** The settings of the fit, but for those that take more than parsing: k and the start. */
  Settings settings() {
    List<Setting<?>> plain = new ArrayList<>(Catalogue.settings());
    plain.removeAll(List.of(Settings.K, Settings.INITIAL_PROTOTYPES));
    return settings(plain);
  }

  Settings settings(List<Setting<?>> wanted) {
    Settings settings = Settings.NONE;
    for (Setting<?> setting : wanted) {
      if (has(setting.flag())) {
        Object value =
            setting.type() == Boolean.class
                ? !Boolean.TRUE.equals(setting.defaultValue())
                : setting.parse(all(setting.flag()).get(0));
        settings = settings.with(setting, value);
      }
    }
    return settings;
  }

  ColumnRoles roles() {
    return new ColumnRoles(
        all("--columns"),
        all("--exclude"),
        all("--categorical"),
        all("--by"),
        all("--na"),
        all("--ordinal"),
        BelowLimit.in(settings(List.of(JobSettings.BELOW_LIMIT))),
        text("--id").orElse(null),
        text("--label").orElse(null),
        text("--weight").orElse(null),
        false);
  }
}
