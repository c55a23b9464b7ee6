package softcluster.internal.io.output;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import softcluster.internal.io.output.Siblings.Kind;
import softcluster.internal.storage.Location;
import softcluster.internal.util.Json;

/**
 * Replaces an output on an object store, where a rename copies and deletes file by file and may
 * stop anywhere. A journal lists both results before either is touched, so that this run or the
 * next can undo what was begun. The target has _SUCCESS only while it is whole.
 *
 * <p>For as long as the journal exists, each file of the earlier result is at the target or aside.
 * Files of the new one arrive only while all of the earlier one is aside.
 */
record JournaledSwap(Location target, Siblings siblings) implements Swap {
  /** Only a run that another has overtaken tries again, since connectors do their own retries. */
  private static final int ATTEMPTS = 3;

  /** The names of the components are stored, and a later release must still read them. */
  record Journal(Inventory earlier, Inventory fresh) {}

  @Override
  public void prepare(Step step) throws IOException {
    undoInterrupted();
    step.run();
  }

  @Override
  public void replace(Location fresh, boolean marked, Step beforeReplacing) throws IOException {
    Inventory staged = Inventory.of(fresh);
    if (staged.marked()) {
      // Spark marks the Parquet that it writes, and that marker must not arrive before the parts.
      marker(fresh).delete();
    }
    var wanted = new Inventory(true, marked || staged.marked(), staged.files());
    for (int attempt = 1; ; attempt++) {
      undoInterrupted();
      var journal = new Journal(Inventory.of(target), wanted);
      if (journal.earlier.exists()) {
        beforeReplacing.run();
      }
      String id = Siblings.newId();
      boolean hasArrived = false;
      try {
        moveIn(fresh, id, journal);
        hasArrived = true;
        seal(id, journal);
      } catch (IOException e) {
        // A request can take effect although its answer is lost.
        if (!hasArrived || !isSealed(id, journal)) {
          boolean isOvertaken = !undo(id, journal);
          if (isOvertaken && attempt < ATTEMPTS && Inventory.of(fresh).hasTheFilesOf(wanted)) {
            continue;
          }
          throw e;
        }
      }
      tidy(id);
      return;
    }
  }

  private void moveIn(Location fresh, String id, Journal journal) throws IOException {
    siblings.path(Kind.JOURNAL, id).write(Json.write(journal));
    if (journal.earlier.exists()) {
      Location aside = siblings.path(Kind.PREVIOUS, id);
      if (journal.earlier.marked()) {
        marker(target).delete();
      }
      target.moveTo(aside);
      if (journal.earlier.marked()) {
        marker(aside).write("");
      }
    }
    fresh.moveTo(target);
    if (!Inventory.of(target).hasTheFilesOf(journal.fresh)) {
      throw new IOException("another run changed " + target.show() + " at the same time");
    }
  }

  /** Makes the one request after which the new result is no longer undone. */
  private void seal(String id, Journal journal) throws IOException {
    if (journal.fresh.marked()) {
      marker(target).write("");
    } else {
      siblings.path(Kind.JOURNAL, id).delete();
    }
  }

  private boolean isSealed(String id, Journal journal) throws IOException {
    return journal.fresh.marked()
        ? marker(target).exists()
        : !siblings.path(Kind.JOURNAL, id).exists();
  }

  private void tidy(String id) {
    try {
      siblings.path(Kind.JOURNAL, id).delete();
      siblings.all(Kind.PREVIOUS).forEach(siblings::remove);
    } catch (IOException leftToTheNextRun) {
      // The new result is in place, so the run has succeeded.
    }
  }

  private void undoInterrupted() throws IOException {
    for (String id : siblings.ids(Kind.JOURNAL)) {
      Optional<Journal> journal = read(id);
      if (journal.isPresent()) {
        undo(id, journal.get());
      } else {
        siblings.path(Kind.JOURNAL, id).delete();
      }
    }
  }

  /** Empty if the journal is gone, or was cut short, which was before anything had been moved. */
  private Optional<Journal> read(String id) throws IOException {
    try {
      JsonNode journal = Json.parse(siblings.path(Kind.JOURNAL, id).read());
      return journal.has("earlier") && journal.has("fresh")
          ? Optional.of(Json.convert(journal, Journal.class))
          : Optional.empty();
    } catch (FileNotFoundException | JsonProcessingException e) {
      return Optional.empty();
    }
  }

  /**
   * Puts the earlier result back. It may itself be interrupted and repeated. A target that is
   * marked whole, or holds a file that the journal does not list, is left alone.
   *
   * @return false if the target was left alone and is not the earlier result
   */
  private boolean undo(String id, Journal journal) throws IOException {
    Inventory earlier = journal.earlier;
    Inventory present = Inventory.of(target);
    Location aside = siblings.path(Kind.PREVIOUS, id);
    boolean isRestored =
        !present.marked()
            && present.isWithin(earlier, journal.fresh)
            && restore(earlier, present, aside);
    if (isRestored && earlier.marked()) {
      marker(target).write("");
    }
    siblings.path(Kind.JOURNAL, id).delete();
    if (isRestored) {
      siblings.remove(aside);
    }
    return isRestored || present.equals(earlier);
  }

  /**
   * Returns false if someone has deleted files of the earlier result, so that it cannot be whole.
   */
  private boolean restore(Inventory earlier, Inventory present, Location aside) throws IOException {
    Inventory kept = Inventory.of(aside);
    if (kept.marked()) {
      marker(aside).delete();
    }
    if (kept.hasTheFilesOf(earlier)) {
      target.delete();
      if (kept.exists()) {
        aside.moveTo(target);
      }
      return true;
    }
    if (!present.isWithin(earlier, earlier) || !earlier.isWithin(present, kept)) {
      return false;
    }
    for (String file : kept.files().keySet()) {
      if (!present.files().containsKey(file)) {
        Location home = Inventory.locate(target, file);
        Objects.requireNonNull(home.parent()).makeDirectories();
        Inventory.locate(aside, file).moveTo(home);
      }
    }
    return true;
  }

  /** An object store keeps no true time for a directory, so this goes by the files. */
  @Override
  public long lastWritten(Location.Entry staging) throws IOException {
    try {
      List<Location.Entry> files = staging.files(name -> true);
      return files.stream().mapToLong(Location.Entry::modified).max().orElse(0);
    } catch (FileNotFoundException committedMeanwhile) {
      return 0;
    }
  }

  private static Location marker(Location directory) {
    return directory.child(StagedOutput.SUCCESS);
  }
}
