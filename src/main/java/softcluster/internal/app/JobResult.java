package softcluster.internal.app;

import java.util.List;
import org.jspecify.annotations.Nullable;
import softcluster.internal.fit.AnyModel;
import softcluster.internal.fit.FittedModel;
import softcluster.internal.io.image.Views;
import softcluster.internal.settings.Settings;

/**
 * A model and its rows, which stay cached until this is closed. The rows are yet to be scored for
 * the last time, so that the output and the report can join that pass.
 */
public interface JobResult extends AutoCloseable {
  InputRows input();

  AnyModel model();

  /** The options that take the place of auto in a command that repeats the fit. */
  List<String> chosenOptions();

  /** Makes the summary, for a caller that wants no output. */
  FittedModel finish();

  /** Makes the summary, and gives the writer each row's results. */
  Written finish(MembershipWriter writer, boolean plansReport);

  /**
   * What the last pass leaves to do.
   *
   * @param parts those that the sink is to join, in order
   */
  record Written(FittedModel fitted, List<String> parts, PlannedReport report) {}

  /** Makes the page, if one was planned. See {@link Report#html}. */
  interface PlannedReport {
    String html(String input, String command, @Nullable Views views);
  }

  /**
   * Whether the memberships are more numbers than the input has, by enough for {@link Settings#TOP}
   * to help.
   */
  default boolean membershipsExceedInput() {
    // The two highest memberships take four columns, with their clusters.
    return !model().settings().has(Settings.TOP)
        && model().widest().state().k() > Math.max(4, input().rows().statistics().cellsPerRow());
  }

  @Override
  default void close() {
    input().close();
  }
}
