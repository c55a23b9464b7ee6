package softcluster.internal.app;

import java.util.LinkedHashMap;
import java.util.Map;

/** Times the stages of a job, for the summary. */
public final class Stopwatch {
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private long lapStart = System.nanoTime();

  /** Adds the time since the last lap to a stage, to the millisecond. */
  void lap(String stage) {
    long now = System.nanoTime();
    seconds.put(
        stage, Math.rint(1e3 * seconds.getOrDefault(stage, 0.0) + (now - lapStart) / 1e6) / 1e3);
    lapStart = now;
  }

  Map<String, Double> seconds() {
    return new LinkedHashMap<>(seconds);
  }
}
