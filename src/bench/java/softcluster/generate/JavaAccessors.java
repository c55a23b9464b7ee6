package softcluster.generate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import softcluster.internal.method.catalogue.Catalogue;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;

/**
 * Writes the params, getters and setters of the Java stages. The build runs it once the settings
 * are compiled, and before it compiles the stages.
 */
public final class JavaAccessors {
  private static final Path FOLDER = Path.of("target/generated-sources/accessors/softcluster");
  private static final String HEAD = "// " + Accessors.NOTICE + "\npackage softcluster.%s;\n\n";
  private static final String SPARK_STAGE = "org.apache.spark.ml.%s<FuzzyClusteringModel>";

  /** The params that a fitted model lets its user change. */
  private static final List<Setting<?>> AFTER_THE_FIT =
      List.of(
          JobSettings.FEATURES_COL,
          JobSettings.INPUT_COLS,
          JobSettings.PREDICTION_COL,
          JobSettings.PROBABILITY_COL,
          JobSettings.NOISE_COL,
          JobSettings.TYPICALITY_COL,
          JobSettings.CLUSTER_NAME_COL,
          JobSettings.COST_COL,
          JobSettings.COST_PERCENTILE_COL,
          Settings.MISSING,
          Settings.PER_VARIABLE,
          Settings.TOP);

  private JavaAccessors() {}

  /** Takes the root of the checkout. */
  public static void main(String[] arguments) throws IOException {
    Path root = Path.of(arguments[0]);
    // Maven compiles the stages and the tests again if these files are new. It does not see that
    // the stages depend on the core, so that is wanted after any change to the source.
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
        FOLDER.resolve("ml/FuzzyClusteringParams.java"),
        params(Accessors.PARAMS),
        FOLDER.resolve("ml/FuzzyClusteringSetters.java"),
        setters("ml", "FuzzyClustering", SPARK_STAGE.formatted("Estimator"), Accessors.PARAMS),
        FOLDER.resolve("ml/FuzzyClusteringModelSetters.java"),
        setters("ml", "FuzzyClusteringModel", SPARK_STAGE.formatted("Model"), AFTER_THE_FIT),
        FOLDER.resolve("local/LocalClusteringSetters.java"),
        setters("local", "LocalClustering", "Object", Catalogue.settingsOfArrays()));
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
    return HEAD.formatted("ml")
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

  private static String setters(
      String inPackage, String stage, String parent, List<Setting<?>> settings) {
    String methods =
        settings.stream().map(setting -> setter(stage, setting)).collect(Collectors.joining());
    return HEAD.formatted(inPackage)
        + (methods.contains("Numbers.") ? "import softcluster.internal.util.Numbers;\n" : "")
        + """

        /** The setters of {@link %1$s}. */
        abstract class %1$sSetters extends %2$s {
          abstract %1$s with(String name, Object value);
        """
            .formatted(stage, parent)
        + methods
        + "}\n";
  }

  private static String setter(String stage, Setting<?> setting) {
    ParamType type = ParamType.of(setting);
    return """

      /**
       * %s
       *
       * @param value the new value
       * @return this object
       */
      public %s %s(%s value) {
        return with("%s", %s);
      }
    """
        .formatted(
            javadoc(setting),
            stage,
            Accessors.name("set", setting),
            type.java().replace("String[]", "String..."),
            setting.name(),
            type.copy().formatted("value"));
  }

  private static String javadoc(Setting<?> setting) {
    return Accessors.document(setting).replace("&", "&amp;").replace("<", "&lt;");
  }
}
