package softcluster.generate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import softcluster.internal.method.catalogue.Catalogue;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Setting;

/** What the generators of both languages share. */
final class Accessors {
  static final String NOTICE = "Written by the build from the settings. Do not edit.";

  /** The params of the estimator and its model. */
  static final List<Setting<?>> PARAMS =
      Stream.concat(JobSettings.ALL.stream(), Catalogue.settings().stream()).toList();

  private Accessors() {}

  static String name(String verb, Setting<?> setting) {
    return verb + Character.toUpperCase(setting.name().charAt(0)) + setting.name().substring(1);
  }

  /** A param's meaning, range and default, as sentences. */
  static String document(Setting<?> setting) {
    Object usual = setting.defaultValue();
    return setting.help()
        + " It takes "
        + setting.range()
        + "."
        + (usual == null ? "" : " The default is " + Setting.show(usual) + ".");
  }

  /** Writes texts to their paths below the root of a checkout. */
  static void write(Path root, Map<Path, String> files) throws IOException {
    for (Map.Entry<Path, String> file : files.entrySet()) {
      Path path = root.resolve(file.getKey());
      Files.createDirectories(path.getParent());
      Files.writeString(path, file.getValue());
    }
  }
}
