package softcluster.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Rows;
import softcluster.internal.fit.ClusterDescription;
import softcluster.internal.fit.Model;
import softcluster.internal.fit.Summary;
import softcluster.internal.index.Assessor;
import softcluster.internal.io.image.Views;
import softcluster.internal.method.Scores;
import softcluster.internal.method.categorical.Indicators;
import softcluster.internal.schema.ResolvedColumns;
import softcluster.internal.schema.Schema;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Numbers;

/** Makes report.html: one page that needs no other file, and whose size has a bound. */
public final class Report {
  public static final int MOST_DESCRIBING_COLUMNS = 16;
  private static final int MOST_COORDINATES = 256;

  /**
   * The clusters are described from about this many rows, and from up to as many more so that small
   * clusters have enough.
   */
  private static final double DESCRIBING_ROWS = 20_000;

  private static final double LEAST_ROWS_PER_CLUSTER = 200;
  private final Model model;
  private final Rows rows;
  private final RowCollector collector;
  private final Supplier<RowSummary> gathered;

  /** Plans a report, and has the assessor's second pass gather the rows that it shows. */
  public Report(Model model, Assessor assessor, Rows rows, Schema schema, ResolvedColumns columns) {
    this.model = model;
    this.rows = rows;
    collector =
        new RowCollector(
            model.resolved().method().outputKinds().contains(Scores.Kind.MEMBERSHIP),
            model.encoding().afterLogarithms() instanceof Indicators,
            Groups.of(assessor.sizes(), assessor.outliers(), model.names()),
            Ranking.topInOrder(ReportData.spreads(model.state().prototypes()), MOST_COORDINATES),
            columns.hasId(),
            CarriedColumn.of(schema, columns),
            memberChances(assessor.sizes()),
            assessor.hasClasses(),
            model.settings().get(Settings.SEED));
    gathered = assessor.secondPass().join(collector.collector());
  }

  private static double[] memberChances(long[] sizes) {
    double least = Math.min(LEAST_ROWS_PER_CLUSTER, DESCRIBING_ROWS / sizes.length);
    long rows = Arrays.stream(sizes).sum();
    return Numbers.vector(
        sizes.length,
        cluster -> Math.min(1, Math.max(DESCRIBING_ROWS / rows, least / sizes[cluster])));
  }

  /** What the summary says of each cluster. */
  public List<ClusterDescription> descriptions() {
    return new Describer(collector.columns(), gathered.get()).describe(collector.groups().k());
  }

  /**
   * Makes the page.
   *
   * @param summary complete, the descriptions included
   * @param input what to call the data
   * @param command the command line that repeats the run; empty if there is none
   * @param views null unless the rows are pixels
   */
  public String html(Summary summary, String input, String command, @Nullable Views views) {
    var fit =
        new ReportData(
            model, summary, collector.groups(), collector.coordinates(), gathered.get(), rows);
    return Assets.render(
        "page",
        new Page(fit, input, command, views == null ? null : Pictures.of(views), Assets.inlined()));
  }
}
