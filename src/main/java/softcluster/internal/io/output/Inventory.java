package softcluster.internal.io.output;

import java.io.IOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import softcluster.internal.storage.Location;

/**
 * What stands at a path.
 *
 * @param marked whether it has _SUCCESS
 * @param files the length of each other file, by its path below the top; "" if the top is a file
 */
record Inventory(boolean exists, boolean marked, Map<String, Long> files) {
  private static final String MARKER = "/" + StagedOutput.SUCCESS;

  static Inventory of(Location top) throws IOException {
    Optional<Location.Entry> status = top.status();
    Map<String, Long> files = new TreeMap<>();
    if (status.isPresent()) {
      int length = status.get().location().toString().length();
      for (Location.Entry file : status.get().files(name -> true)) {
        files.put(file.location().toString().substring(length), file.length());
      }
    }
    boolean marked = files.remove(MARKER) != null;
    return new Inventory(status.isPresent(), marked, files);
  }

  /** Where one of the {@link #files} lies under a top. */
  static Location locate(Location top, String file) {
    return file.isEmpty() ? top : top.child(file.substring(1));
  }

  boolean hasTheFilesOf(Inventory other) {
    return exists == other.exists && files.equals(other.files);
  }

  /** Whether each file is also in one of the two others. */
  boolean isWithin(Inventory first, Inventory second) {
    Set<Map.Entry<String, Long>> others = new HashSet<>(first.files.entrySet());
    others.addAll(second.files.entrySet());
    return others.containsAll(files.entrySet());
  }
}
