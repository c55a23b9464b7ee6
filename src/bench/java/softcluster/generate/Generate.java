package softcluster.generate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import softcluster.internal.method.catalogue.Catalogue;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;

/**
 * Writes all files that follow from the settings. The build writes the accessors by itself, so
 * scripts/generate runs this for the table in the manual, which is checked in.
 */
public final class Generate {
  private Generate() {}

  /** The content of each generated file. */
  public static Map<Path, String> files() throws IOException {
    Map<Path, String> files = new HashMap<>(JavaAccessors.files());
    files.putAll(PythonAccessors.files());
    Path manual = Path.of("docs/settings.md");
    files.put(
        manual,
        Files.readString(manual)
            .replaceFirst("(?m)^\\| Flag \\|.*\n(\\|.*\n)*", Matcher.quoteReplacement(table())));
    return files;
  }

  private static String table() {
    return Catalogue.settings().stream()
        .map(
            setting ->
                "| `%s` | `%s` | %s | %s | %s |\n"
                    .formatted(
                        setting.equals(Settings.MAX_K) ? "-k 2..8" : setting.flag(),
                        setting.name(),
                        setting.help(),
                        setting.range(),
                        defaultOf(setting)))
        .collect(
            Collectors.joining(
                "", "| Flag | Param | Meaning | Range | Default |\n|---|---|---|---|---|\n", ""));
  }

  private static String defaultOf(Setting<?> setting) {
    return setting.defaultValue() == null ? "" : Setting.show(setting.defaultValue());
  }

  public static void main(String[] arguments) throws IOException {
    Accessors.write(Path.of(""), files());
  }
}
