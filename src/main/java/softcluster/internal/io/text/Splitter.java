package softcluster.internal.io.text;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.LongStream;
import softcluster.internal.io.source.Engine;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.StoredBytes;

/**
 * Cuts text files at the ends of records, so that they can be parsed in parallel although a quoted
 * cell may hold line breaks. Each byte range, or stretch, of a file is scanned once under two
 * assumptions: that it starts outside quotes, and that it starts inside them. The driver then goes
 * through the stretches in order, and takes the result whose assumption matches the end of the
 * previous one.
 *
 * @param guesses whether to take every line for a record, which spares the scan. If that is wrong,
 *     the part before ends in an unclosed quote. The lines' numbers are not known either way.
 * @param bytesPerRow about; 0 if it is not known
 */
record Splitter(Dialect dialect, boolean guesses, long bytesPerRow) implements Serializable {
  private static final long LEAST_BYTES = 1 << 22;
  private static final long MOST_BYTES = 1 << 26;
  private static final int USUAL_PARTS = 32;

  /** Each part has sums of its own in every pass, which a few long rows are not worth. */
  private static final int LEAST_ROWS = 32;

  /** The lines of a file that begin from byte {@code from} up to {@code to}. */
  private record Stretch(Location file, long from, long to) implements Serializable {}

  /** The scan of a stretch under one of the two assumptions. */
  private static final class Reading implements Serializable {
    Dialect.State state;

    /**
     * Where the first record begins, if one does, and how many lines of the stretch come before it.
     */
    long firstRecord = -1;

    long linesBefore;

    Reading(Dialect.State state) {
      this.state = state;
    }

    void meetLine(long position, long earlierLines) {
      if (firstRecord < 0 && !state.isInQuotes()) {
        firstRecord = position;
        linesBefore = earlierLines;
      }
    }
  }

  private record Scan(Reading outside, Reading inside, long lines) implements Serializable {}

  /**
   * The size of a part follows from the input alone, so that a run repeats on any number of cores.
   */
  List<LineSource.Split> split(List<Location.Entry> files, Engine engine, long headerLine) {
    long total = files.stream().mapToLong(Location.Entry::length).sum();
    long least =
        engine.partitioning().isFormer()
            ? LEAST_BYTES
            : Math.max(LEAST_BYTES, bytesPerRow * LEAST_ROWS);
    long size =
        engine
            .partitioning()
            .asked()
            .map(wanted -> total / wanted + 1)
            .orElse(Math.min(MOST_BYTES, Math.max(least, total / USUAL_PARTS + 1)));
    List<List<Stretch>> stretches = files.stream().map(file -> stretches(file, size)).toList();
    Iterator<Scan> scans =
        engine
            .map(
                "find where records begin",
                stretches.stream().flatMap(List::stream).toList(),
                this::scan)
            .iterator();
    List<LineSource.Split> parts = new ArrayList<>();
    for (int at = 0; at < files.size(); at++) {
      Location file = files.get(at).location();
      long start = 0;
      long startLine = 1;
      long line = 1;
      boolean inQuotes = false;
      for (int count = stretches.get(at).size(); count > 0; count--) {
        Scan scan = scans.next();
        Reading reading = inQuotes ? scan.inside : scan.outside;
        if (reading.firstRecord > start && line + reading.linesBefore > headerLine) {
          parts.add(new TextSplit(dialect, file, start, reading.firstRecord, startLine));
          start = reading.firstRecord;
          startLine = line + reading.linesBefore;
        }
        line += scan.lines;
        inQuotes = reading.state.isInQuotes();
      }
      parts.add(
          new TextSplit(
              dialect,
              file,
              start,
              start == 0 ? TextSplit.WHOLE : files.get(at).length(),
              startLine));
    }
    return parts;
  }

  /** None for a file that is read whole. */
  private List<Stretch> stretches(Location.Entry file, long size) {
    if (file.length() <= size || !dialect.isSplittable()) {
      return List.of();
    }
    try {
      return Gzip.isCompressed(file.location())
          ? List.of()
          : LongStream.iterate(0, from -> from < file.length(), from -> from + size)
              .mapToObj(from -> new Stretch(file.location(), from, from + size))
              .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Scan scan(Stretch stretch) {
    try (StoredBytes in = stretch.file.open()) {
      return new Sweep(stretch).over(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private final class Sweep {
    private final Stretch stretch;
    private final Reading outside = new Reading(Dialect.State.START);
    private final Reading inside = new Reading(Dialect.State.QUOTED);
    private long lines;
    private boolean begun;

    Sweep(Stretch stretch) {
      this.stretch = stretch;
    }

    Scan over(StoredBytes in) throws IOException {
      // Starts one byte early, to tell whether a line begins at the stretch's first byte.
      long position = Math.max(0, stretch.from - 1);
      if (stretch.from == 0 && Encodings.startsWith(in.readNBytes(3), 0xEF, 0xBB, 0xBF)) {
        position = 3;
      }
      in.seek(position);
      begun = stretch.from == 0;
      outside.firstRecord = begun ? 0 : -1;
      byte[] buffer = new byte[1 << 16];
      int previous = 0;
      for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
        for (int at = 0; at < count; at++, position++) {
          int current = buffer[at] & 0xFF;
          boolean beginsLine = previous == '\n' || (previous == '\r' && current != '\n');
          if (beginsLine && !beginLine(position)) {
            return new Scan(outside, inside, lines);
          }
          // Of a run of ordinary bytes only the last decides the state.
          int skipped = endOfRun(buffer, at, count) - at;
          at += skipped;
          position += skipped;
          current = buffer[at] & 0xFF;
          if (begun) {
            outside.state = dialect.next(outside.state, current);
            inside.state = dialect.next(inside.state, current);
          } else if (position >= stretch.to) {
            return new Scan(outside, inside, 0);
          }
          previous = current;
        }
      }
      return new Scan(outside, inside, lines);
    }

    /** The last of the ordinary bytes that begin here; or this byte, if it is not one. */
    private int endOfRun(byte[] buffer, int from, int count) {
      int at = from;
      int quote = dialect.quote();
      while (at < count && (buffer[at] & 0xFF) > ' ' && buffer[at] != quote && buffer[at] != '\\') {
        at++;
      }
      return Math.max(from, at - 1);
    }

    /** Returns whether the line that begins here is still one of this stretch. */
    private boolean beginLine(long position) {
      lines += begun ? 1 : 0;
      if (position >= stretch.to) {
        return false;
      }
      begun = true;
      outside.meetLine(position, lines);
      inside.meetLine(position, lines);
      return !guesses;
    }
  }
}
