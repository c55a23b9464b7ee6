package softcluster.internal.report;

import com.samskivert.mustache.Mustache;
import java.io.StringReader;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import softcluster.internal.util.Resources;

/** The templates, and the styles and scripts that go into the page as they are. */
final class Assets {
  private static final String OWN = "/softcluster/report/";
  private static final String CHART_JS = "/META-INF/resources/webjars/chart.js/4.5.1/";

  private Assets() {}

  /** Fills in the template of this name. It escapes all text. */
  static String render(String name, Object page) {
    return Mustache.compiler()
        .emptyStringIsFalse(true)
        .withLoader(partial -> new StringReader(template(partial)))
        .compile(template(name))
        .execute(page);
  }

  private static String template(String name) {
    return Resources.text(OWN + name + ".mustache");
  }

  static String style() {
    return Resources.text(OWN + "page.css");
  }

  /** By the names that the template has for them. */
  static Map<String, String> inlined() {
    String script =
        Stream.of("theme.js", "overlays.js", "charts.js", "clusters.js", "page.js")
            .map(name -> Resources.text(OWN + name))
            .collect(Collectors.joining("\n"));
    return Map.of(
        "style", style(),
        "library", withoutSourceMap(Resources.text(CHART_JS + "dist/chart.umd.min.js")),
        "licence", Resources.text(CHART_JS + "LICENSE.md"),
        "script", script);
  }

  /** A browser's developer tools would ask for that file. */
  private static String withoutSourceMap(String script) {
    int link = script.lastIndexOf("//# sourceMappingURL");
    return link < 0 ? script : script.substring(0, link);
  }
}
