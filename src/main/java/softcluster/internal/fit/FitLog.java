package softcluster.internal.fit;

import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import softcluster.internal.data.PartitionIndex;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Words;

/** Logs a fit's settings and each of its iterations, at the level INFO. */
final class FitLog {
  private static final Logger LOG = LoggerFactory.getLogger("softcluster.fit");
  private static final int LONGEST_VALUE = 80;

  /** How many iterations have been logged of the pilot, and of the method itself. */
  private final int[] logged = new int[2];

  static void settings(Settings settings, PartitionIndex rows) {
    if (LOG.isInfoEnabled()) {
      LOG.info(
          "Fitting {} with {}",
          Words.count(rows.rows(), "row"),
          settings.asMap().entrySet().stream()
              .map(
                  setting ->
                      setting.getKey()
                          + "="
                          + Words.printable(Setting.show(setting.getValue()), LONGEST_VALUE))
              .collect(Collectors.joining(", ")));
    }
  }

  /** Logs the iterations that are new in this state. Iteration 0 is the start. */
  void iterations(boolean isPilot, IterationState state) {
    for (int at = isPilot ? 0 : 1; logged[at] < state.history().length; logged[at]++) {
      LOG.info(
          "{} {}: objective {}",
          isPilot ? "Pilot iteration" : "Iteration",
          logged[at],
          state.history()[logged[at]]);
    }
  }
}
