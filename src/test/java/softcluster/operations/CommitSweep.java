package softcluster.operations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.apache.hadoop.fs.Path;
import softcluster.internal.io.output.StagedOutput;
import softcluster.internal.storage.Storage;

/** Fails a commit on an object store at each of its requests in turn, and checks what is left. */
abstract class CommitSweep {
  static final Map<String, String> NOTHING = Map.of();
  static final Map<String, String> EARLIER = result("old", true);
  static final Map<String, String> FRESH = result("new", true);

  /** The files of both results have equal lengths, so that only their order can tell them apart. */
  static Map<String, String> result(String age, boolean marked) {
    Map<String, String> files = new TreeMap<>();
    files.put("out/model/data", age);
    files.put("out/summary.json", age);
    if (marked) {
      files.put("out/_SUCCESS", "");
    }
    return files;
  }

  abstract Storage storage();

  /** A new directory that holds these files. */
  abstract Path place(Map<String, String> files) throws Exception;

  /** The text of every file below a directory. */
  abstract Map<String, String> contents(Path place) throws Exception;

  abstract boolean under(Strike strike, BooleanSupplier work);

  interface Work {
    void run() throws IOException;
  }

  /** Whether the work succeeds. Any failure must be one that gives status 1. */
  private boolean survives(Strike strike, Work work) {
    return under(
        strike,
        () -> {
          try {
            work.run();
            return true;
          } catch (IOException | UncheckedIOException e) {
            return false;
          }
        });
  }

  private StagedOutput open(Path place) {
    return new StagedOutput(storage().locate(place + "/out"), List.of(), existing -> {});
  }

  private void commit(StagedOutput output, Map<String, String> fresh) throws IOException {
    if (fresh.containsKey("out")) {
      output.commitOnly("data");
    } else {
      output.commit(fresh.containsKey("out/_SUCCESS"));
    }
  }

  private void stage(StagedOutput output, Map<String, String> fresh) throws IOException {
    for (Map.Entry<String, String> file : fresh.entrySet()) {
      if (!file.getKey().endsWith("_SUCCESS")) {
        String name =
            file.getKey().equals("out") ? "data" : file.getKey().substring("out/".length());
        output.file(name).write(file.getValue());
      }
    }
  }

  private Map<String, String> target(Path place) throws Exception {
    Map<String, String> files = new TreeMap<>(contents(place));
    files.keySet().removeIf(name -> !name.matches("out(/.*)?"));
    return files;
  }

  /**
   * Returns how many requests it struck.
   *
   * @param strikesRecovery whether the runs that follow are cut off too, each a little later
   */
  int sweep(
      Strike.Kind kind,
      Map<String, String> earlier,
      Map<String, String> fresh,
      boolean strikesRecovery)
      throws Exception {
    for (int at = 0; ; at++) {
      var strike = new Strike(kind, at);
      Path place = place(earlier);
      boolean committed;
      try (StagedOutput output = open(place)) {
        stage(output, fresh);
        committed = survives(strike, () -> commit(output, fresh));
      }
      Map<String, String> left = target(place);
      if (committed || kind != Strike.Kind.LASTING) {
        assertThat(left).as("%s", strike).isEqualTo(committed ? fresh : earlier);
      }
      if (!strike.hasHit()) {
        assertThat(contents(place)).isEqualTo(fresh);
        return at;
      }
      for (int next = 0; ; next++) {
        if (left.containsKey("out/_SUCCESS")) {
          assertThat(left).as("%s, marked whole", strike).isIn(earlier, fresh);
        }
        var again = new Strike(Strike.Kind.LASTING, strikesRecovery ? next : Integer.MAX_VALUE);
        boolean hasOpened = survives(again, () -> open(place).close());
        left = target(place);
        if (!again.hasHit()) {
          assertThat(hasOpened).as("%s, the next run", strike).isTrue();
          break;
        }
      }
      assertThat(left)
          .as("%s, after the next run began", strike)
          .isEqualTo(committed ? fresh : earlier);
      if (strikesRecovery) {
        try (StagedOutput output = open(place)) {
          stage(output, fresh);
          commit(output, fresh);
        }
        Map<String, String> all = new TreeMap<>(contents(place));
        all.keySet().removeIf(name -> name.startsWith(".out.staging-"));
        assertThat(all).as("%s, after the next run ended", strike).isEqualTo(fresh);
      }
    }
  }
}
