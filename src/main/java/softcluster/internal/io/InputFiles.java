package softcluster.internal.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import softcluster.internal.storage.Location;
import softcluster.internal.util.DataException;

/** The data files that a name stands for: one file, a directory of parts, or a pattern. */
public final class InputFiles {
  private static final Pattern DIGITS = Pattern.compile("[0-9]{1,18}");

  private InputFiles() {}

  /** At least one file, in the order of their names, with part-2 before part-10. */
  public static List<Location.Entry> find(Location path) throws IOException {
    Optional<Location.Entry> literal = path.status();
    if (literal.isPresent() && !literal.get().isDirectory()) {
      if (!path.isRegularFile()) {
        throw new DataException(
            path.show()
                + " is a pipe or a device, but the input is read more than once. Write it to a file"
                + " first.");
      }
      return List.of(literal.get());
    }
    List<Location.Entry> matches =
        literal.isPresent()
            ? List.of(literal.get())
            : path.toString().matches("(?s).*[*?\\[{].*") ? path.matches() : List.of();
    if (matches.isEmpty()) {
      throw new DataException(
          path.show()
              + " does not exist. Check the path; for a table in Spark's catalog give --format"
              + " table.");
    }
    List<Location.Entry> files = new ArrayList<>();
    for (Location.Entry match : matches) {
      if (literal.isPresent() || !isHidden(match.location().name())) {
        files.addAll(match.files(entry -> !isHidden(entry)));
      }
    }
    files.removeIf(file -> file.length() == 0);
    if (files.isEmpty()) {
      throw new DataException(path.show() + " holds no data files.");
    }
    files.sort(Comparator.comparing(file -> withPaddedNumbers(file.location().toString())));
    return files;
  }

  private static String withPaddedNumbers(String name) {
    return DIGITS
        .matcher(name)
        .replaceAll(found -> "0".repeat(18 - found.group().length()) + found.group());
  }

  private static boolean isHidden(String name) {
    return name.startsWith(".") || (name.startsWith("_") && !name.contains("="));
  }
}
