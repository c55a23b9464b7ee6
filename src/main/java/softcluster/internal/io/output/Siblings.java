package softcluster.internal.io.output;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;
import softcluster.internal.storage.Location;
import softcluster.internal.util.Words;

/** What lies beside an output while it is written and replaced. Each name ends in a random ID. */
record Siblings(Location target) {
  private static final String ID = "[0-9a-f]{12}";

  enum Kind {
    STAGING,
    PREVIOUS,
    JOURNAL
  }

  static String newId() {
    return UUID.randomUUID().toString().substring(24);
  }

  Location path(Kind kind, String id) {
    return target.sibling(prefix(kind) + id);
  }

  List<String> ids(Kind kind) throws IOException {
    String prefix = prefix(kind);
    return Objects.requireNonNull(target.parent()).names().stream()
        .filter(name -> name.matches(Pattern.quote(prefix) + ID))
        .map(name -> name.substring(prefix.length()))
        .toList();
  }

  List<Location> all(Kind kind) throws IOException {
    return ids(kind).stream().map(id -> path(kind, id)).toList();
  }

  private String prefix(Kind kind) {
    return switch (kind) {
      case STAGING -> "." + target.name() + ".staging-";
      case PREVIOUS -> target.name() + ".previous-";
      case JOURNAL -> "." + target.name() + ".commit-";
    };
  }

  /** What cannot be removed is in nobody's way, so it does not fail the run. */
  void remove(Location rubbish) {
    try {
      rubbish.delete();
    } catch (IOException e) {
      System.err.println(
          "softcluster: could not remove " + rubbish.show() + ": " + Words.firstLine(e));
    }
  }
}
