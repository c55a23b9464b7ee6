package softcluster.internal.app;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.index.Moves;
import softcluster.internal.report.ComparedResult;
import softcluster.internal.report.ComparisonPage;

/** A comparison as the libraries give it. Its components are those of the public Comparison. */
public record Compared(List<Move> moves, String report) {
  public record Move(@Nullable Integer from, @Nullable Integer to, long rows) {}

  public static Compared of(Moves moves, ComparedResult before, ComparedResult after) {
    return new Compared(
        moves.list().stream()
            .map(move -> new Move(Moves.orNull(move.from()), Moves.orNull(move.to()), move.rows()))
            .toList(),
        new ComparisonPage(moves, before, after).html());
  }

  /** Compares rows in memory, each an id with its cluster. */
  public static Compared of(
      ComparedResult before,
      Stream<? extends Map.Entry<?, Integer>> earlierRows,
      ComparedResult after,
      Stream<? extends Map.Entry<?, Integer>> laterRows) {
    return of(
        Moves.of(members(earlierRows), members(laterRows), (id, from, to) -> {}), before, after);
  }

  private static Iterator<Map.Entry<String, Integer>> members(
      Stream<? extends Map.Entry<?, Integer>> rows) {
    return rows.map(
            row ->
                Map.entry(
                    Objects.toString(row.getKey(), ""),
                    Objects.requireNonNullElse(row.getValue(), Moves.ABSENT)))
        .iterator();
  }
}
