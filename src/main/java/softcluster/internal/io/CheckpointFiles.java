package softcluster.internal.io;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import softcluster.internal.fit.Checkpoints;
import softcluster.internal.fit.Document;
import softcluster.internal.fit.ModelFormat;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.Outages;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/**
 * Checkpoints as files in a directory. Each is moved into place when whole, and the last two are
 * kept.
 */
public final class CheckpointFiles implements Checkpoints {
  private static final String PREFIX = "checkpoint-";
  private static final String UNFINISHED = ".unfinished-checkpoint";

  /** Waiting this many times as long as a write took keeps the cost under 5% of the run. */
  private static final int WAIT_PER_WRITE = 25;

  private final Location directory;
  private final Optional<Integer> partitions;
  private final Consumer<String> notices;
  private final Optional<Saved> newest;
  private long dueAt = System.nanoTime();

  private record Saved(String shown, Checkpoint checkpoint, int version) {}

  /** {@code partitions} is the number that the user asked for. */
  public CheckpointFiles(Location directory, Optional<Integer> partitions, Consumer<String> notices)
      throws IOException {
    this.partitions = partitions;
    this.directory = directory;
    this.notices = notices;
    try {
      directory.child(UNFINISHED).write("");
      directory.child(UNFINISHED).delete();
    } catch (IOException e) {
      Outages.rethrow(directory.show(), e);
      String text =
          " %s cannot be written: %s. Choose another place."
              .formatted(directory.show(), Words.firstLine(e));
      throw new SettingException(JobSettings.CHECKPOINT_DIR, text).causedBy(e);
    }
    newest = readNewest();
  }

  /** From the oldest to the newest. */
  private List<String> names() throws IOException {
    return directory.names().stream().filter(name -> name.matches(PREFIX + "[0-9]{9}")).toList();
  }

  /** The format version of the checkpoint to resume from, or the current one if there is none. */
  public int formatVersion() {
    return newest.map(Saved::version).orElse(Document.VERSION);
  }

  @Override
  public Optional<Checkpoint> latest(Predicate<Checkpoint> belongsToRun) {
    if (newest.isEmpty()) {
      return Optional.empty();
    }
    Checkpoint checkpoint = newest.get().checkpoint;
    String named = "checkpoint " + newest.get().shown;
    boolean hasOtherPartitions =
        checkpoint.partitions() != null
            && partitions.filter(asked -> !asked.equals(checkpoint.partitions())).isPresent();
    if (hasOtherPartitions || !belongsToRun.test(checkpoint)) {
      throw new SettingException(
          "The "
              + named
              + " is from other data, partitions or settings. Repeat the run that wrote it, or"
              + " delete it to start afresh.");
    }
    notices.accept(
        "Resuming from the "
            + named
            + ", at iteration "
            + checkpoint.state().history().length
            + ".");
    return Optional.of(checkpoint);
  }

  private Optional<Saved> readNewest() throws IOException {
    List<String> names = names();
    for (int at = names.size() - 1; at >= 0; at--) {
      Location file = directory.child(names.get(at));
      String shown = file.show();
      try (var in = new BufferedInputStream(file.open())) {
        Document.Opened<Checkpoint> opened = ModelFormat.readCheckpoint(in, shown);
        return Optional.of(new Saved(shown, opened.content(), opened.version()));
      } catch (Document.DamagedException e) {
        notices.accept("Passing over the checkpoint " + shown + ", which is cut short or damaged.");
      }
    }
    return Optional.empty();
  }

  @Override
  public void saveIfDue(Checkpoint checkpoint) {
    long began = System.nanoTime();
    if (began - dueAt < 0) {
      return;
    }
    try {
      List<String> names = names();
      long number =
          names.isEmpty()
              ? 1
              : Long.parseLong(names.get(names.size() - 1).substring(PREFIX.length())) + 1;
      Location unfinished = directory.child(UNFINISHED);
      unfinished.write(ModelFormat.of(checkpoint)::write);
      unfinished.moveTo(directory.child(String.format(Locale.ROOT, "%s%09d", PREFIX, number)));
      delete(names.subList(0, Math.max(0, names.size() - 1)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    dueAt = System.nanoTime() + WAIT_PER_WRITE * (System.nanoTime() - began);
  }

  /**
   * Deletes the checkpoints. It is called once the result is in place, so that a later run on new
   * data is not refused because of them. A failure only gets a notice, since a retry would find the
   * output taken.
   */
  public void clear() {
    try {
      delete(names());
    } catch (IOException e) {
      notices.accept(
          "The result is whole, but its checkpoints could not be deleted ("
              + Words.firstLine(e)
              + "). Delete them before a run on other data.");
    }
  }

  private void delete(List<String> names) throws IOException {
    for (String name : names) {
      directory.child(name).delete();
    }
  }
}
