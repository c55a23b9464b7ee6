package softcluster.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The templates, and the styles and scripts that go into the page as they are. */
final class Assets {
  private static final String OWN = "/softcluster/report/";
  private static final String CHART_JS = "/META-INF/resources/webjars/chart.js/4.5.1/";

  private Assets() {}

  static String template(String name) {
    return read(OWN + name + ".mustache");
  }

  /** By the names that the template has for them. */
  static Map<String, String> inlined() {
    String script =
        Stream.of("theme.js", "overlays.js", "charts.js", "clusters.js", "page.js")
            .map(name -> read(OWN + name))
            .collect(Collectors.joining("\n"));
    return Map.of(
        "style", read(OWN + "page.css"),
        "library", withoutSourceMap(read(CHART_JS + "dist/chart.umd.min.js")),
        "licence", read(CHART_JS + "LICENSE.md"),
        "script", script);
  }

  /** A browser's developer tools would ask for that file. */
  private static String withoutSourceMap(String script) {
    int link = script.lastIndexOf("//# sourceMappingURL");
    return link < 0 ? script : script.substring(0, link);
  }

  private static String read(String path) {
    try (InputStream in = requireNonNull(Assets.class.getResourceAsStream(path), path)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
