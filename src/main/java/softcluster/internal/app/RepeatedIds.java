package softcluster.internal.app;

import java.io.Serializable;
import java.util.HashSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Rows;
import softcluster.internal.util.Warning;
import softcluster.internal.util.Words;

/**
 * Finds an id that stands in several rows of a group. Of a large table it compares the first rows,
 * and a sample of the ids that is drawn by their hashes, so that all rows of one id are in it or
 * none.
 */
final class RepeatedIds implements Serializable {
  private static final int COMPARED = 20_000;

  private final HashSet<String> seen = new HashSet<>();
  private @Nullable String repeated;

  private RepeatedIds() {}

  static Optional<Warning> warning(Rows rows, String column) {
    long oneIn = rows.partitionIndex().rows() / COMPARED + 1;
    var pass = new Aggregation<>("look for repeated ids", () -> start(oneIn), RepeatedIds::merge);
    String text =
        "Column %s does not tell the rows apart: %s stands in several, and each is clustered on its"
            + " own. If the table is in long form, with a row for each reading, pivot it to a row"
            + " for each id and a column for each time.";
    return Optional.ofNullable(rows.aggregate(pass).repeated)
        .map(id -> Warning.of("repeated-id", text.formatted(Words.quote(column), Words.quote(id))));
  }

  private static Aggregation.Accumulator<RepeatedIds> start(long oneIn) {
    var ids = new RepeatedIds();
    return new Aggregation.Accumulator<>(
        (block, position) -> {
          for (int row = 0; row < block.rows() && ids.repeated == null; row++) {
            String id = block.annotations().name(row);
            if (!id.isEmpty() && (position + row < COMPARED || id.hashCode() % oneIn == 0)) {
              ids.add(String.join("\t", block.annotations().key(row)) + "\0" + id);
            }
          }
        },
        () -> ids);
  }

  private void add(String keyAndId) {
    if (!seen.add(keyAndId) && repeated == null) {
      repeated = keyAndId.substring(keyAndId.indexOf('\0') + 1);
    }
  }

  private RepeatedIds merge(RepeatedIds later) {
    repeated = repeated == null ? later.repeated : repeated;
    later.seen.forEach(this::add);
    return this;
  }
}
