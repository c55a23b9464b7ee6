package softcluster.internal.fit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.PartitionIndex;
import softcluster.internal.fit.Checkpoints.Checkpoint;
import softcluster.internal.method.Points;
import softcluster.internal.method.catalogue.Catalogue;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Json;

/**
 * Ties a fit to its checkpoints: it finds the one to resume from, and marks new ones as belonging
 * to this run.
 */
final class Resumption {
  private final ResolvedMethod asked;
  private final Checkpoints checkpoints;
  private final Points points;

  /** It takes longer to make than a small fit does to iterate, and most fits never need it. */
  private @Nullable String fingerprint;

  private final Optional<Checkpoint> saved;

  Resumption(ResolvedMethod asked, Points points, Checkpoints checkpoints) {
    this.asked = asked;
    this.checkpoints = checkpoints;
    this.points = points;
    this.saved = checkpoints.latest(this::belongsToRun);
  }

  private String fingerprint() {
    if (fingerprint == null) {
      PartitionIndex index = points.rows().partitionIndex();
      long content = Arrays.stream(index.contentHashes()).sum();
      fingerprint = fingerprint(new long[] {index.rows()}, new long[] {content});
    }
    return fingerprint;
  }

  private String fingerprint(long[] starts, long[] hashes) {
    // top changes only the output. Defaults are left out too, so that a setting added in a later
    // release changes nothing.
    Map<String, Object> chosen = new TreeMap<>(asked.settings().without(Settings.TOP).asMap());
    Catalogue.settings().forEach(setting -> chosen.remove(setting.name(), setting.defaultValue()));
    String all = Json.write(List.of(chosen, points.scaler().layout().columns(), starts, hashes));
    return UUID.nameUUIDFromBytes(all.getBytes(UTF_8)).toString();
  }

  /**
   * The fingerprint cannot tell an m that was given from the same m left open, which the run may
   * have lowered.
   */
  private boolean belongsToRun(Checkpoint checkpoint) {
    for (Setting<Double> fuzzifier : ResolvedMethod.FUZZIFIERS) {
      Optional<Double> value = valueIn(checkpoint, fuzzifier);
      if (value.isPresent()
          && !asked.freeFuzzifiers().contains(fuzzifier)
          && !value.get().equals(asked.settings().get(fuzzifier))) {
        return false;
      }
    }
    // Format version 2 hashed each partition, and version 1 also the order of its rows.
    PartitionIndex index = points.rows().partitionIndex();
    return checkpoint.fingerprint().equals(fingerprint())
        || Stream.of(index.contentHashes(), index.checksums())
            .anyMatch(
                hashes -> checkpoint.fingerprint().equals(fingerprint(index.starts(), hashes)));
  }

  private static Optional<Double> valueIn(Checkpoint checkpoint, Setting<Double> fuzzifier) {
    return Optional.ofNullable(checkpoint.fuzzifiers()).map(values -> values.get(fuzzifier.name()));
  }

  /**
   * The method with the checkpoint's k and fuzzifiers, if the search has now chosen others, as that
   * of another release may.
   */
  Optional<ResolvedMethod> savedChoiceUnlike(ResolvedMethod method) {
    if (saved.isEmpty()) {
      return Optional.empty();
    }
    Checkpoint checkpoint = saved.get();
    ResolvedMethod resumed = asked.withK(checkpoint.state().model().k());
    for (Setting<Double> fuzzifier : asked.freeFuzzifiers()) {
      Optional<Double> value = valueIn(checkpoint, fuzzifier);
      resumed = value.isPresent() ? resumed.with(fuzzifier, value.get()) : resumed;
    }
    boolean agrees =
        resumed.k() == method.k()
            && (checkpoint.fuzzifiers() == null
                || fuzzifiersOf(method).equals(checkpoint.fuzzifiers()));
    return agrees ? Optional.empty() : Optional.of(resumed);
  }

  /** The saved state of the pilot's loop, or of the method's own. */
  Optional<IterationState> state(boolean inPilot) {
    return saved.filter(checkpoint -> checkpoint.inPilot() == inPilot).map(this::trustedState);
  }

  /**
   * Format version 1 does not say which m a search chose, so such a state serves only as a start.
   */
  private IterationState trustedState(Checkpoint checkpoint) {
    boolean isExact =
        checkpoint.fuzzifiers() != null
            || GivenStart.isIn(asked.settings())
            || asked.method().runsFixedUpdates();
    return isExact ? checkpoint.state() : IterationState.startingAt(checkpoint.state().model());
  }

  void save(ResolvedMethod method, boolean inPilot, IterationState state) {
    if (!checkpoints.equals(Checkpoints.NONE)) {
      int partitions = points.rows().partitionIndex().partitions();
      checkpoints.saveIfDue(
          new Checkpoint(fingerprint(), inPilot, state, fuzzifiersOf(method), partitions));
    }
  }

  private static Map<String, Double> fuzzifiersOf(ResolvedMethod method) {
    return ResolvedMethod.FUZZIFIERS.stream()
        .filter(method.settings()::has)
        .collect(Collectors.toMap(Setting::name, method.settings()::get));
  }
}
