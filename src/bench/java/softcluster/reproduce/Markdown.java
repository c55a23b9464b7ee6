package softcluster.reproduce;

import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Measures a comparison and lays it out, with "published / ours" in each cell. */
final class Markdown {
  private static final int USUAL_DECIMALS = 3;
  private static final String NOT_RUN = "not run";

  private Markdown() {}

  static String of(Comparison comparison) {
    var text = new StringBuilder("### " + comparison.title() + "\n\n");
    text.append(line(comparison.header().stream()));
    text.append("|---").append("|---:".repeat(comparison.columns().size())).append("|\n");
    Set<String> absent = new LinkedHashSet<>();
    for (String label : comparison.labels()) {
      List<String> printed = comparison.printed(label);
      Stream<String> cells;
      try {
        double[] ours = comparison.ours(label);
        cells = IntStream.range(0, printed.size()).mapToObj(at -> cell(printed.get(at), ours[at]));
      } catch (DataSource.Absent file) {
        absent.add(file.getMessage());
        cells = printed.stream().map(figure -> figure + " / " + NOT_RUN);
      }
      text.append(line(Stream.concat(Stream.of(label), cells)));
    }
    if (!absent.isEmpty()) {
      text.append("\nNot in the data folder: ").append(String.join(", ", absent)).append(".\n");
    }
    return text.toString();
  }

  /** Ours gets as many decimals as the paper's figure. */
  private static String cell(String printed, double ours) {
    int decimals =
        printed.equals(Comparison.NO_FIGURE) ? USUAL_DECIMALS : new BigDecimal(printed).scale();
    return printed + " / " + String.format(Locale.ROOT, "%." + decimals + "f", ours);
  }

  private static String line(Stream<String> cells) {
    return cells.collect(Collectors.joining(" | ", "| ", " |\n"));
  }
}
