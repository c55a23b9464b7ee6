package softcluster.internal.io.output;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import softcluster.internal.io.output.Siblings.Kind;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.Outages;
import softcluster.internal.storage.ShutdownActions;
import softcluster.internal.util.Message;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/**
 * An output that appears whole or not at all. It is written beside its target under a name of its
 * own, and renamed. No lock is taken, so a killed run cannot block the next.
 */
public final class StagedOutput implements AutoCloseable {
  public static final String SUCCESS = "_SUCCESS";

  private static final Duration ABANDONED_AFTER = Duration.ofDays(7);

  private final Location target;
  private final Location staging;
  private final Location scratch;
  private final Guard guard;
  private final Siblings siblings;
  private final Swap swap;
  private final Runnable cancelHook;
  private volatile boolean discarded;
  private boolean replacesDirectory;

  /**
   * Refuses to replace what stands at the target. It is asked before the work, and again at the
   * end.
   */
  public interface Guard {
    void check(Location existing) throws IOException;
  }

  /**
   * Finds out now, and not after the fit, whether the target can be written.
   *
   * @param needed what the run reads or keeps elsewhere, whether it exists yet or not
   */
  public StagedOutput(Location given, List<Location> needed, Guard guard) {
    this.guard = guard;
    try {
      target = given.canonical();
      if (target.parent() == null) {
        throw new IOException("it is the root");
      }
      siblings = new Siblings(target);
      swap =
          AtomicSwap.SCHEMES.contains(target.uri().getScheme())
              ? new AtomicSwap(target, siblings)
              : new JournaledSwap(target, siblings);
      staging = siblings.path(Kind.STAGING, Siblings.newId());
      scratch = siblings.path(Kind.STAGING, Siblings.newId());
      refuseToHold(needed);
      clearAbandoned();
      swap.prepare(this::makeStaging);
    } catch (IOException e) {
      Outages.rethrow(given.show(), e);
      String problem = "cannot be written: " + Words.firstLine(e) + ". Choose another place.";
      throw refusal(given, problem).causedBy(e);
    }
    cancelHook = ShutdownActions.add(this::discard);
  }

  public static SettingException refusal(Location output, String problem) {
    return new SettingException(new Message("--output ", ""), output.show() + " " + problem);
  }

  public static void requireOverwrite(Location existing, boolean overwrite) {
    if (!overwrite) {
      throw refusal(
          existing, "already exists. Give --overwrite to replace it, or choose another name.");
    }
  }

  private void makeStaging() throws IOException {
    Optional<Location.Entry> existing = target.status();
    if (existing.isPresent()) {
      guard.check(target);
    }
    replacesDirectory = existing.filter(Location.Entry::isDirectory).isPresent();
    makeDirectory(staging, target);
  }

  /** What is being written is no more exposed than the result that it will replace. */
  private void makeDirectory(Location directory, Location like) throws IOException {
    if (replacesDirectory) {
      directory.makeDirectoryLike(like);
    } else {
      directory.makeDirectories();
    }
  }

  private void refuseToHold(List<Location> needed) throws IOException {
    for (Location path : needed) {
      if ((path.canonical() + "/").startsWith(target + "/")) {
        String reason = ", which this run needs, and the output is replaced as a whole.";
        throw refusal(target, "takes in " + path.show() + reason + " Keep the two apart.");
      }
    }
  }

  private void clearAbandoned() throws IOException {
    long cutoff = System.currentTimeMillis() - ABANDONED_AFTER.toMillis();
    for (Location leftover : siblings.all(Kind.STAGING)) {
      Optional<Location.Entry> status = leftover.status();
      long written = status.isPresent() ? swap.lastWritten(status.get()) : 0;
      if (written > 0 && written < cutoff) {
        siblings.remove(leftover);
      }
    }
  }

  /** Where a file of the output is to be written. */
  public Location file(String name) {
    return directory().child(name);
  }

  public Location directory() {
    // Writing would make the staging directory again, after the hook has removed it.
    if (discarded) {
      throw new CancellationException("the run was stopped");
    }
    return staging;
  }

  /**
   * Makes a directory for the files of tasks. It is never moved into the output, because an attempt
   * that lost to a speculative copy may still write there after its job has ended.
   */
  public Location scratch() throws IOException {
    // Another run may be moving the target just now, so the permissions come from our own
    // directory.
    makeDirectory(scratch, staging);
    return scratch;
  }

  /** Moves the whole directory into place. */
  public synchronized void commit(boolean succeeded) throws IOException {
    replace(directory(), succeeded);
  }

  /** Moves one {@link #file} into place as the target itself. */
  public synchronized void commitOnly(String name) throws IOException {
    replace(file(name), false);
  }

  private void replace(Location fresh, boolean marked) throws IOException {
    swap.replace(
        fresh,
        marked,
        () -> {
          guard.check(target);
          fresh.takePermissionsOf(target);
        });
  }

  private synchronized void discard() {
    discarded = true;
    siblings.remove(staging);
    siblings.remove(scratch);
  }

  /** Removes whatever was not committed. */
  @Override
  public void close() {
    discard();
    cancelHook.run();
  }
}
