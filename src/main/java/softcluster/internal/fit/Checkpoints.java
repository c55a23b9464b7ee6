package softcluster.internal.fit;

import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Where the loop on all rows keeps its state. The search on the sample is cheap, so a resumed run
 * repeats it.
 */
public interface Checkpoints {
  Checkpoints NONE =
      new Checkpoints() {
        @Override
        public Optional<Checkpoint> latest(Predicate<Checkpoint> belongsToRun) {
          return Optional.empty();
        }

        @Override
        public void saveIfDue(Checkpoint checkpoint) {}
      };

  /**
   * A state of the loop.
   *
   * @param fingerprint of the rows, and of the settings as they were asked for
   * @param inPilot whether it is the pilot that is running
   * @param fuzzifiers by name, the values that the search chose; null in format version 1
   * @param partitions how many the rows were in; null in versions 1 and 2, whose fingerprints say
   */
  record Checkpoint(
      String fingerprint,
      boolean inPilot,
      IterationState state,
      @Nullable Map<String, Double> fuzzifiers,
      @Nullable Integer partitions) {}

  /** The state to go on from, if any. One that belongs to another run is refused. */
  Optional<Checkpoint> latest(Predicate<Checkpoint> belongsToRun);

  /** Called after every pass. */
  void saveIfDue(Checkpoint checkpoint);
}
