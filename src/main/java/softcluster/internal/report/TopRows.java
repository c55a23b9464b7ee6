package softcluster.internal.report;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import softcluster.internal.report.RowSummary.NamedRow;

/** The few rows that rank first. It does not depend on the order in which they are added. */
final class TopRows implements Serializable {
  private final int length;
  private final ArrayList<Entry> entries = new ArrayList<>();

  /** Lower ranks come first; then lower tie-breaks; then earlier rows. */
  private record Entry(double rank, double tieBreak, NamedRow row) implements Serializable {
    boolean follows(double otherRank, double otherTieBreak, long otherNumber) {
      if (rank != otherRank) {
        return rank > otherRank;
      }
      return tieBreak != otherTieBreak ? tieBreak > otherTieBreak : row.number() > otherNumber;
    }
  }

  TopRows(int length) {
    this.length = length;
  }

  /** Whether such a row would get in. Asking first spares describing the many that would not. */
  boolean admits(double rank, double tieBreak, long number) {
    return entries.size() < length || entries.get(length - 1).follows(rank, tieBreak, number);
  }

  void add(double rank, double tieBreak, NamedRow row) {
    int place = entries.size();
    while (place > 0 && entries.get(place - 1).follows(rank, tieBreak, row.number())) {
      place--;
    }
    entries.add(place, new Entry(rank, tieBreak, row));
    if (entries.size() > length) {
      entries.remove(length);
    }
  }

  void add(TopRows more) {
    more.entries.forEach(entry -> add(entry.rank, entry.tieBreak, entry.row));
  }

  List<NamedRow> rows() {
    return entries.stream().map(Entry::row).toList();
  }
}
