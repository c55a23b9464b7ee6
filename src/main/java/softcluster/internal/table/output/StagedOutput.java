package softcluster.internal.table.output;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.ShutdownHookManager;
import softcluster.internal.data.SettingException;
import softcluster.internal.data.Words;
import softcluster.internal.spark.Storage;

/**
 * An output that appears whole or not at all. It is written beside its target under a name of its
 * own, and renamed. No lock is taken, so a killed run cannot block the next.
 */
public final class StagedOutput implements AutoCloseable {
  public static final String SUCCESS = "_SUCCESS";
  private static final String STAGING = ".staging-";
  private static final String PREVIOUS = ".previous-";
  private static final String ID = "[0-9a-f]{12}";
  private static final Set<String> ATOMIC_SCHEMES = Set.of("file", "hdfs", "viewfs", "webhdfs");
  private static final Duration ABANDONED_AFTER = Duration.ofDays(7);
  private static final int SWAP_ATTEMPTS = 5;

  /** After Spark's hook has stopped the tasks, and before Hadoop's closes the file systems. */
  private static final int HOOK_PRIORITY = 20;

  private final Storage storage;
  private final Path target;
  private final Path staging;
  private final Guard guard;
  private final Runnable hook = this::discard;
  private boolean discarded;

  /**
   * Refuses to replace what stands at the target. It is asked before the work, and again at the
   * end.
   */
  public interface Guard {
    void check(Path existing) throws IOException;
  }

  /** Finds out now, and not after the fit, whether the target can be written. */
  public StagedOutput(Storage storage, Path given, Guard guard) {
    this.storage = storage;
    this.guard = guard;
    try {
      target = resolve(given);
      if (target.getParent() == null) {
        throw new IOException("it is the root");
      }
      staging = sibling("." + target.getName() + STAGING);
      recover();
      if (storage.exists(target)) {
        guard.check(target);
      }
      storage.makeDirectories(staging);
    } catch (IOException e) {
      throw new SettingException(
          "--output "
              + Storage.show(given)
              + " cannot be written: "
              + Words.firstLine(e)
              + ". Choose another place.",
          e);
    }
    ShutdownHookManager.get().addShutdownHook(hook, HOOK_PRIORITY);
  }

  /** A local path with its links followed, so that two spellings of one place compare equal. */
  public static Path resolve(Path path) throws IOException {
    return Storage.isLocal(path)
        ? new Path("file", null, Storage.localFile(path).getCanonicalPath())
        : path;
  }

  private Path sibling(String prefix) {
    return Storage.child(target.getParent(), prefix + UUID.randomUUID().toString().substring(24));
  }

  private List<Path> siblings(String prefix) throws IOException {
    return storage.names(target.getParent()).stream()
        .filter(name -> name.matches(Pattern.quote(prefix) + ID))
        .map(name -> Storage.child(target.getParent(), name))
        .toList();
  }

  /** Puts back a result that a killed run had moved aside, and clears what others left long ago. */
  private void recover() throws IOException {
    for (Path previous : siblings(target.getName() + PREVIOUS)) {
      if (!storage.exists(target)) {
        moveIfStillThere(previous, target);
      }
    }
    long cutoff = System.currentTimeMillis() - ABANDONED_AFTER.toMillis();
    for (Path leftover : siblings("." + target.getName() + STAGING)) {
      if (storage
          .status(leftover)
          .filter(status -> status.getModificationTime() < cutoff)
          .isPresent()) {
        storage.delete(leftover);
      }
    }
  }

  /** Another run on the same target may get there first. */
  private boolean moveIfStillThere(Path from, Path to) throws IOException {
    try {
      storage.move(from, to);
      return true;
    } catch (IOException e) {
      if (storage.exists(from) && !storage.exists(to)) {
        throw e;
      }
      return false;
    }
  }

  /** Where a file of the output is to be written. */
  public Path file(String name) {
    return Storage.child(staging, name);
  }

  /** Moves the whole directory into place. */
  public synchronized void commit(boolean succeeded) throws IOException {
    // An object store renames file by file, so there the marker must wait until all have arrived.
    boolean isAtomic = ATOMIC_SCHEMES.contains(target.toUri().getScheme());
    if (succeeded && isAtomic && !discarded) {
      storage.write(file(SUCCESS), "");
    }
    swap(staging);
    if (succeeded && !isAtomic) {
      storage.write(new Path(target, SUCCESS), "");
    }
  }

  /** Moves one {@link #file} into place as the target itself. */
  public synchronized void commitOnly(String name) throws IOException {
    swap(file(name));
  }

  private void swap(Path fresh) throws IOException {
    if (discarded) {
      throw new IOException("the run was stopped");
    }
    for (int attempt = 0; attempt < SWAP_ATTEMPTS; attempt++) {
      if (storage.exists(target)) {
        guard.check(target);
        moveIfStillThere(target, sibling(target.getName() + PREVIOUS));
      }
      if (moveIfStillThere(fresh, target)) {
        for (Path previous : siblings(target.getName() + PREVIOUS)) {
          // Renamed first, so that a half-deleted result is never put back.
          Path rubbish = sibling("." + target.getName() + STAGING);
          if (moveIfStillThere(previous, rubbish)) {
            storage.delete(rubbish);
          }
        }
        return;
      }
    }
    throw new IOException("other runs keep replacing " + Storage.show(target));
  }

  private synchronized void discard() {
    discarded = true;
    try {
      storage.delete(staging);
    } catch (IOException e) {
      System.err.println(
          "softcluster: could not remove " + Storage.show(staging) + ": " + Words.firstLine(e));
    }
  }

  /** Removes whatever was not committed. */
  @Override
  public void close() {
    discard();
    if (!ShutdownHookManager.get().isShutdownInProgress()) {
      ShutdownHookManager.get().removeShutdownHook(hook);
    }
  }
}
