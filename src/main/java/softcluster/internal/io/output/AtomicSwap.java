package softcluster.internal.io.output;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Set;
import softcluster.internal.io.output.Siblings.Kind;
import softcluster.internal.storage.Location;
import softcluster.internal.util.SettingException;

/** Replaces an output with two renames, on a file system where a rename is one step. */
record AtomicSwap(Location target, Siblings siblings) implements Swap {
  static final Set<String> SCHEMES = Set.of("file", "hdfs", "viewfs", "webhdfs", "swebhdfs");

  /** Another run that ends at the same time spoils two attempts at most, one with each rename. */
  private static final int ATTEMPTS = 10;

  @Override
  public void prepare(Step step) throws IOException {
    persist(
        () -> {
          restorePrevious();
          step.run();
        });
  }

  @Override
  public void replace(Location fresh, boolean marked, Step beforeReplacing) throws IOException {
    if (marked) {
      fresh.child(StagedOutput.SUCCESS).write("");
    }
    Set<Location> replaced = new LinkedHashSet<>();
    try {
      persist(
          () -> {
            if (target.exists()) {
              beforeReplacing.run();
              target.moveTo(siblings.path(Kind.PREVIOUS, Siblings.newId()));
            }
            replaced.addAll(siblings.all(Kind.PREVIOUS));
            fresh.moveTo(target);
          });
    } catch (IOException e) {
      restorePrevious();
      throw e;
    }
    replaced.forEach(this::retire);
  }

  @Override
  public long lastWritten(Location.Entry staging) {
    return staging.modified();
  }

  /** Repeats a step that fails, since another run may have moved the target in the middle of it. */
  private static void persist(Step step) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        step.run();
        return;
      } catch (IOException | SettingException e) {
        if (attempt == ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  /** Puts back the newest result that was moved aside, if nothing has taken its place. */
  private void restorePrevious() throws IOException {
    if (target.exists()) {
      return;
    }
    Location newest = null;
    long latest = Long.MIN_VALUE;
    for (Location previous : siblings.all(Kind.PREVIOUS)) {
      long modified = previous.status().map(Location.Entry::modified).orElse(0L);
      if (modified > latest) {
        latest = modified;
        newest = previous;
      }
    }
    if (newest != null) {
      newest.moveTo(target);
    }
  }

  /** Renames before it deletes, so that a half-deleted result is never put back. */
  private void retire(Location previous) {
    Location rubbish = siblings.path(Kind.STAGING, Siblings.newId());
    try {
      previous.moveTo(rubbish);
    } catch (IOException takenOrStuck) {
      // The new result is in place; another run has removed the old one, or the next will.
      return;
    }
    siblings.remove(rubbish);
  }
}
