package softcluster.generate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;
import softcluster.internal.settings.Setting;

/**
 * Writes the params, getters and setters of the Python stages. The build runs it once the Java
 * stages are compiled, since the evaluator declares its own params.
 */
public final class PythonAccessors {
  /** Git ignores it. Only inside its package do editors, mypy and an editable install find it. */
  private static final Path MODULE = Path.of("src/main/python/softcluster/_params.py");

  private static final int LINE = 100;

  private PythonAccessors() {}

  /** Takes the root of the checkout. */
  public static void main(String[] arguments) throws IOException {
    Accessors.write(Path.of(arguments[0]), files());
  }

  static Map<Path, String> files() {
    return Map.of(MODULE, module(), MODULE.resolveSibling("_keywords.py"), PythonKeywords.module());
  }

  private static String module() {
    return docstring(0, "The params of the stages. " + Accessors.NOTICE)
        + """

        from __future__ import annotations

        from typing import TYPE_CHECKING, TypedDict

        from pyspark.ml.param import TypeConverters

        from softcluster._stage import Stage, declare

        if TYPE_CHECKING:
            from typing_extensions import Self
        """
        + stage("Clustering", "the estimator", Accessors.PARAMS)
        + stage("Evaluator", "the evaluator", evaluatorParams());
  }

  /** The evaluator is found by its name, because this class is compiled before it. */
  private static List<Setting<?>> evaluatorParams() {
    try {
      Class<?> type = Class.forName("softcluster.ml.FuzzyClusteringEvaluator");
      Params evaluator = type.asSubclass(Params.class).getConstructor().newInstance();
      return Stream.of(evaluator.params()).<Setting<?>>map(PythonAccessors::ofEvaluator).toList();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("The evaluator has not been compiled.", e);
    }
  }

  private static Setting<?> ofEvaluator(Param<?> param) {
    return param instanceof StringArrayParam
        ? new Setting<>(param.name(), String[].class, "a list of names", any -> true, param.doc())
        : Setting.text(param.name(), "a name", param.doc());
  }

  private static String stage(String prefix, String owner, List<Setting<?>> settings) {
    return "\n\nclass "
        + prefix
        + "Keywords(TypedDict, total=False):\n"
        + docstring(4, "The keyword arguments of " + owner + ".")
        + "\n"
        + settings.stream()
            .map(setting -> "    " + setting.name() + ": " + ParamType.of(setting).python() + "\n")
            .collect(Collectors.joining())
        + "\n\nclass "
        + prefix
        + "Params(Stage):\n"
        + docstring(4, "The params of " + owner + ".")
        + settings.stream().map(PythonAccessors::accessors).collect(Collectors.joining());
  }

  private static String accessors(Setting<?> setting) {
    ParamType type = ParamType.of(setting);
    return """

        %1$s = declare("%1$s", TypeConverters.%2$s)
    %3$s
        def %4$s(self) -> %5$s:
    %6$s        return self.getOrDefault(self.%1$s)

        def %7$s(self, value: %5$s) -> Self:
    %8$s        return self._assign({"%1$s": value})
    """
        .formatted(
            setting.name(),
            type.converter(),
            docstring(4, setting.help()),
            Accessors.name("get", setting),
            type.python(),
            docstring(8, "The value of `" + setting.name() + "`, or its default."),
            Accessors.name("set", setting),
            docstring(8, Accessors.document(setting)));
  }

  static String docstring(int indent, String text) {
    String margin = " ".repeat(indent);
    String quotes = "\"\"\"";
    if (indent + text.length() + 2 * quotes.length() <= LINE) {
      return margin + quotes + text + quotes + "\n";
    }
    String wrapped =
        text.replaceAll(
            "(.{1," + (LINE - indent - 2 * quotes.length()) + "})( |$)", "$1\n" + margin);
    return margin + quotes + wrapped + quotes + "\n";
  }
}
