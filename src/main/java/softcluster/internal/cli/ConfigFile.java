package softcluster.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeSet;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import softcluster.internal.method.catalogue.Catalogue;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Setting;
import softcluster.internal.storage.Outages;
import softcluster.internal.storage.Storage;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/** A properties file of options. A key is a flag without its dashes, or a param's name. */
final class ConfigFile {
  private static final String SOURCE_OPTION = "option.";

  private static final List<Setting<?>> JOB_PARAMS =
      List.of(
          JobSettings.INPUT_COLS,
          JobSettings.WEIGHT_COL,
          JobSettings.LABEL_COL,
          JobSettings.CHECKPOINT_DIR,
          JobSettings.INITIAL_MODEL);

  private ConfigFile() {}

  /** The values by flag; a toggle that is on has none. */
  static Map<String, List<String>> read(String name, CommandSpec spec) {
    Properties properties = load(name);
    Map<String, List<String>> options = new LinkedHashMap<>();
    Map<String, String> keyByFlag = new HashMap<>();
    for (String key : new TreeSet<>(properties.stringPropertyNames())) {
      String value = properties.getProperty(key).replaceFirst("(?<=\\S)\\s+$", "");
      if (key.startsWith(SOURCE_OPTION)) {
        String pair = key.substring(SOURCE_OPTION.length()) + "=" + value;
        options.computeIfAbsent("--option", any -> new ArrayList<>()).add(pair);
        continue;
      }
      String bare = key.replaceFirst("^-+", "");
      String flag =
          Stream.concat(Catalogue.settings().stream(), JOB_PARAMS.stream())
              .filter(setting -> setting.name().equals(bare))
              .findFirst()
              .map(Setting::flag)
              .orElse("--" + bare);
      OptionSpec option = spec.optionsMap().get(flag);
      if (option == null || flag.equals("--config")) {
        throw Arguments.unknownOption(flag, spec.optionsMap().keySet(), " in " + name);
      }
      String twin = keyByFlag.put(flag, key);
      if (twin != null) {
        throw new SettingException(
            twin + " and " + key + " in " + name + " are the same option. Keep one of them.");
      }
      if (!Arguments.isToggle(option)) {
        options.computeIfAbsent(flag, any -> new ArrayList<>()).add(value);
      } else if (!List.of("true", "false").contains(value)) {
        throw Arguments.refusal(key + " in " + name + " must be true or false", value);
      } else if (Boolean.parseBoolean(value) != flag.equals("--no-" + bare)) {
        options.put(flag, List.of());
      }
    }
    return options;
  }

  /** A file on this machine, or else one wherever Hadoop finds it. */
  private static Properties load(String name) {
    var properties = new Properties();
    try {
      var local = new File(name);
      String text =
          local.isFile()
              ? new String(Files.readAllBytes(local.toPath()), UTF_8)
              : Storage.fromEnvironment().locate(name).read();
      properties.load(new StringReader(text.replaceFirst("^\uFEFF", "")));
      return properties;
    } catch (IOException | IllegalArgumentException e) {
      String shown = Words.printable(name, 500);
      Outages.rethrow(shown, e);
      throw new SettingException(
              "--config " + shown + " cannot be read: " + Words.firstLine(e) + ".")
          .causedBy(e);
    }
  }
}
