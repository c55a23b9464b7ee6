package softcluster.internal.io.output;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.OutageException;
import softcluster.internal.util.Json;
import softcluster.internal.util.Words;

/** The files of a result, and the rule for when an earlier result may be replaced. */
public final class ResultDirectory {
  public static final String MEMBERSHIPS_CSV = "memberships.csv";
  public static final String MEMBERSHIPS_PARQUET = "memberships.parquet";
  public static final String PROTOTYPES = "prototypes.csv";
  public static final String WEIGHTS = "weights.csv";
  public static final String COLUMN_MEMBERSHIPS = "column-memberships.csv";
  public static final String GROUPS = "groups.csv";
  public static final String SUMMARY = "summary.json";
  public static final String MODEL = "model";
  public static final String REPORT = "report.html";

  public static final String PICTURE = "clusters.png";

  /** These are followed by the extension of the image's format. */
  public static final String CLUSTERS_IMAGE = "clusters",
      MEMBERSHIPS_IMAGE = "memberships",
      OTHERS_IMAGE = "other-results";

  public static final String MOVES = "moves.csv";
  public static final String MOVED = "moved.csv";

  private static final Set<String> OF_COMPARISON = Set.of(MOVES, MOVED, REPORT);
  private static final Set<String> MARKS = Set.of(StagedOutput.SUCCESS, ".DS_Store");

  private static final Set<String> OF_JOB =
      Stream.concat(
              Stream.of(
                  MEMBERSHIPS_CSV,
                  MEMBERSHIPS_PARQUET,
                  PROTOTYPES,
                  WEIGHTS,
                  COLUMN_MEMBERSHIPS,
                  GROUPS,
                  SUMMARY,
                  MODEL,
                  REPORT,
                  PICTURE),
              Stream.of(CLUSTERS_IMAGE, MEMBERSHIPS_IMAGE, OTHERS_IMAGE)
                  .flatMap(name -> Stream.of(name + ".tif", name + ".nii.gz")))
          .collect(Collectors.toSet());

  private ResultDirectory() {}

  /**
   * Lets an empty directory be replaced, and with {@code overwrite} one that holds only a result.
   */
  public static StagedOutput.Guard guard(boolean overwrite) {
    return guard(overwrite, OF_JOB, ResultDirectory::hasOurSummary);
  }

  /** The same for a comparison, which never replaces the result of another command. */
  public static StagedOutput.Guard guardOfComparison(boolean overwrite) {
    return guard(
        overwrite,
        OF_COMPARISON,
        existing -> existing.child(MOVES).exists() && existing.child(MOVED).exists());
  }

  private interface Proof {
    boolean isOurs(Location directory) throws IOException;
  }

  private static StagedOutput.Guard guard(boolean overwrite, Set<String> ours, Proof proof) {
    return existing -> {
      if (!existing.isDirectory()) {
        throw StagedOutput.refusal(
            existing, "is a file, but must be a directory. Choose another name.");
      }
      List<String> names = existing.names();
      if (names.isEmpty()) {
        return;
      }
      StagedOutput.requireOverwrite(existing, overwrite);
      List<String> foreign =
          names.stream().filter(name -> !ours.contains(name) && !MARKS.contains(name)).toList();
      if (!foreign.isEmpty() || !proof.isOurs(existing)) {
        throw StagedOutput.refusal(
            existing,
            "holds files that this command did not write ("
                + Words.list(foreign.isEmpty() ? names : foreign)
                + "), so --overwrite does not replace it. Move them, or choose another directory.");
      }
    };
  }

  private static boolean hasOurSummary(Location directory) throws OutageException {
    try (InputStream in = directory.child(SUMMARY).open()) {
      return Json.keys(in).containsAll(List.of("formatVersion", "method", "sizes"));
    } catch (OutageException e) {
      throw e;
    } catch (IOException absentOrNotJson) {
      return false;
    }
  }
}
