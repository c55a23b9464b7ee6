package softcluster.generate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import softcluster.internal.settings.Setting;

/**
 * Writes the params, getters and setters of the Java stages. The build runs it once the settings
 * are compiled, and before it compiles the stages.
 */
public final class JavaAccessors {
  private static final Path FOLDER = Path.of("target/generated-sources/accessors/softcluster/ml");
  private static final String HEAD = "// " + Accessors.NOTICE + "\npackage softcluster.ml;\n\n";

  private JavaAccessors() {}

  /** Takes the root of the checkout. */
  public static void main(String[] arguments) throws IOException {
    Path root = Path.of(arguments[0]);
    // Maven compiles the stages and the tests again if these files are new. That is wanted after
    // any
    // change to the source, since Maven does not see that the stages depend on the core, and only
    // then.
    long written =
        files().keySet().stream()
            .mapToLong(file -> changed(root.resolve(file)))
            .min()
            .orElseThrow();
    if (written <= lastChange(root.resolve("src/main/java"))
        || written <= lastChange(root.resolve("src/bench/java/softcluster/generate"))) {
      Accessors.write(root, files());
    }
  }

  /** It is 0 for a file that is missing. */
  private static long changed(Path file) {
    return file.toFile().lastModified();
  }

  private static long lastChange(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.mapToLong(JavaAccessors::changed).max().orElseThrow();
    }
  }

  static Map<Path, String> files() {
    return Map.of(
        FOLDER.resolve("FuzzyClusteringParams.java"), params(Accessors.PARAMS),
        FOLDER.resolve("FuzzyClusteringSetters.java"), setters(Accessors.PARAMS));
  }

  private static String params(List<Setting<?>> settings) {
    String imports =
        Stream.concat(
                Stream.of("Params"),
                settings.stream()
                    .map(setting -> ParamType.of(setting).sparkClass().replace("<String>", "")))
            .distinct()
            .sorted()
            .map(name -> "import org.apache.spark.ml.param." + name + ";\n")
            .collect(Collectors.joining());
    return HEAD
        + imports
        + """
        import softcluster.internal.util.Numbers;

        /** The params of {@link FuzzyClustering} and its model. It is public because Spark finds params by reflection. */
        public sealed interface FuzzyClusteringParams extends Params permits FuzzyClustering, FuzzyClusteringModel {
        """
        + settings.stream().map(JavaAccessors::paramAndGetter).collect(Collectors.joining())
        + "}\n";
  }

  private static String paramAndGetter(Setting<?> setting) {
    ParamType type = ParamType.of(setting);
    String name = setting.name();
    return """

      /**
       * %s
       *
       * @return the param
       */
      default %s %s() {
        return %s(this, "%s");
      }

      /** {@return the value of {@link #%s()}} */
      default %s %s() {
        return %s;
      }
    """
        .formatted(
            javadoc(setting),
            type.sparkClass(),
            name,
            setting.type() == String.class
                ? "SettingParams.text"
                : "(" + type.sparkClass() + ") SettingParams.of",
            name,
            name,
            type.java(),
            Accessors.name("get", setting),
            (type.isPrimitive() ? "(" + type.java() + ") " : "")
                + type.copy().formatted("getOrDefault(" + name + "())"));
  }

  private static String setters(List<Setting<?>> settings) {
    return HEAD
        + """
        import org.apache.spark.ml.Estimator;
        import softcluster.internal.util.Numbers;

        /** The setters of {@link FuzzyClustering}. */
        abstract class FuzzyClusteringSetters extends Estimator<FuzzyClusteringModel> {
          abstract FuzzyClustering with(String name, Object value);
        """
        + settings.stream().map(JavaAccessors::setter).collect(Collectors.joining())
        + "}\n";
  }

  private static String setter(Setting<?> setting) {
    ParamType type = ParamType.of(setting);
    return """

      /**
       * %s
       *
       * @param value the new value
       * @return this estimator
       */
      public FuzzyClustering %s(%s value) {
        return with("%s", %s);
      }
    """
        .formatted(
            javadoc(setting),
            Accessors.name("set", setting),
            type.java().replace("String[]", "String..."),
            setting.name(),
            type.copy().formatted("value"));
  }

  private static String javadoc(Setting<?> setting) {
    return Accessors.document(setting).replace("&", "&amp;").replace("<", "&lt;");
  }
}
