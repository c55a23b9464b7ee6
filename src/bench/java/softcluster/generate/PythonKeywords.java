package softcluster.generate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import softcluster.internal.method.catalogue.Catalogue;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;

/** Writes the constructor of the scikit-learn estimator, which must name each of its keywords. */
final class PythonKeywords {
  private record Keyword(String name, String type, String fallback, String help) {
    static Keyword of(Setting<?> setting) {
      String type =
          setting.range().equals("a path") ? "str | PathLike[str]" : ParamType.of(setting).python();
      return new Keyword(
          setting.keyword(),
          (setting.type().isArray() ? "ArrayLike" : type) + " | None",
          "None",
          Accessors.document(setting));
    }
  }

  /** These follow KMeans, and so take more than their settings do. */
  private static final List<Keyword> OWN =
      List.of(
          new Keyword(
              "n_clusters",
              "int | tuple[int, int] | None",
              "None",
              "The number of clusters, or a pair: the range to search. The default is 2, or as many"
                  + " as a given start has."),
          new Keyword(
              "init",
              "str | PathLike[str] | ArrayLike",
              "\"k-means++\"",
              "How starts are drawn: k-means++ or random. Or the prototypes to start from, or the"
                  + " path of a saved model or of a prototypes.csv."),
          new Keyword(
              "n_init",
              "int | Literal[\"auto\"]",
              "\"auto\"",
              "How many starts to try. With auto it is "
                  + Settings.STARTS.defaultValue()
                  + ", or fewer where each is costly."),
          new Keyword(
              "max_iter",
              "int",
              String.valueOf(Settings.MAX_ITER.defaultValue()),
              Settings.MAX_ITER.help()),
          new Keyword(
              "random_state",
              "int | RandomState | None",
              "None",
              "The seed of all random draws. None is the seed "
                  + Settings.SEED.defaultValue()
                  + ", so a fit repeats."),
          new Keyword(
              "verbose", "int | bool", "0", "Whether a long call prints how it is getting on."));

  private PythonKeywords() {}

  static String module() {
    Map<String, Keyword> keywords = new LinkedHashMap<>();
    Stream.concat(OWN.stream(), Catalogue.settingsOfArrays().stream().map(Keyword::of))
        .forEach(keyword -> keywords.putIfAbsent(keyword.name, keyword));
    Function<Function<Keyword, String>, String> each =
        line -> keywords.values().stream().map(line).collect(Collectors.joining());
    return PythonAccessors.docstring(0, "The keywords of the estimator. " + Accessors.NOTICE)
        + """

        from os import PathLike
        from typing import Literal

        from numpy.random import RandomState
        from numpy.typing import ArrayLike


        class Keywords:
            def __init__(
                self,
        %s    ) -> None:
                \"""Takes the settings. One that is None is left to the method or to the data.

                Parameters
                ----------
        %s        \"""
        %s\
        """
            .formatted(
                each.apply(
                        one -> "        %s: %s = %s,\n".formatted(one.name, one.type, one.fallback))
                    .replaceFirst("\n", "\n        *,\n"),
                each.apply(
                    one ->
                        "        "
                            + one.name
                            + "\n"
                            + one.help.replaceAll("(.{1,88})( |$)", "            $1\n")),
                each.apply(one -> "        self.%1$s = %1$s\n".formatted(one.name)));
  }
}
