package softcluster.internal.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import softcluster.internal.io.parquet.Footer;
import softcluster.internal.io.parquet.NonVariables;
import softcluster.internal.io.parquet.ParquetTable;
import softcluster.internal.io.source.Engine;
import softcluster.internal.io.source.Source;
import softcluster.internal.schema.DeclaredColumns;
import softcluster.internal.storage.Location;

/**
 * Chooses the reader of Parquet files. Local files of the common types are read by our own pages,
 * in this process or on Spark. Other types need Spark's decoder, and other stores its session.
 *
 * @param inSession opens the files with Spark's data source
 */
record ParquetInput(Input input, Engines engines, Function<SessionParquet, Source> inSession) {
  /** Decoded, a value takes 8 bytes, and the heap must be this many times the size of all. */
  private static final int HEAP_PER_BYTE = 3;

  Source open(List<Location.Entry> files) {
    boolean needsSession = needsSession(files);
    boolean areFewAndNear =
        files.get(0).location().isLocal() && files.size() <= FrameInput.MOST_ORDERED_FILES;
    List<Footer> footers = footers(needsSession && !areFewAndNear ? files.subList(0, 1) : files);
    if (footers.isEmpty()) {
      return inSession.apply(new SessionParquet(Optional.empty()));
    }
    footers.forEach(Footer::requireCodecs);
    Footer first = footers.get(0);
    Supplier<Source> session = () -> inSession.apply(new SessionParquet(Optional.of(first)));
    Source source = needsSession ? session.get() : choose(footers, session);
    return new Source(NonVariables.mark(source.schema(), first), false, source.reader());
  }

  /** None if one cannot be read, but Spark may be set up for that. */
  private List<Footer> footers(List<Location.Entry> files) {
    List<Footer> footers = new ArrayList<>();
    for (Location.Entry file : files) {
      try {
        footers.add(Footer.of(file));
      } catch (IOException e) {
        if (!sparkMayRead()) {
          throw Footer.unreadable(file.location().show(), e);
        }
        return List.of();
      }
    }
    return footers;
  }

  /** Whether Spark is told to pass over damaged files, or how to decrypt them. */
  private boolean sparkMayRead() {
    return Stream.concat(
            input.options().keySet().stream(),
            System.getProperties().stringPropertyNames().stream())
        .anyMatch(
            key -> key.matches("(?i).*(ignoreCorruptFiles|parquet\\.crypto\\.factory\\.class)"));
  }

  private boolean needsSession(List<Location.Entry> files) {
    // The name of a directory such as year=2026 adds a column, which only Spark finds.
    Location folder = Objects.requireNonNull(files.get(0).location().parent());
    boolean isPartitioned =
        folder.name().contains("=")
            || files.stream().anyMatch(file -> !folder.equals(file.location().parent()));
    return isPartitioned
        || !input.options().isEmpty()
        || !folder.isLocal()
        || (engines.prefersSpark() && !suitsSpark(files.size()));
  }

  /** A cluster reads the footers of many files faster than its driver would. */
  private boolean suitsSpark(int files) {
    return files <= FrameInput.MOST_ORDERED_FILES && !engines.local().partitioning().isFormer();
  }

  private Source choose(List<Footer> footers, Supplier<Source> inSession) {
    long room = Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE;
    boolean isLocal =
        !engines.prefersSpark() && footers.stream().mapToLong(Footer::decodedBytes).sum() <= room;
    if (!(isLocal || suitsSpark(footers.size()))
        || footers.stream().map(footer -> footer.content().getSchema()).distinct().count() > 1) {
      return inSession.get();
    }
    Engine engine = isLocal ? engines.local() : engines.spark();
    int parts =
        engine.partitioning().isFormer()
            ? Runtime.getRuntime().availableProcessors()
            : FrameInput.partsPerFile(footers.size());
    Supplier<Source> bySpark =
        () ->
            isLocal && SessionParquet.isPlain(footers.get(0))
                ? SparkDecodedFiles.open(input, footers, parts, engines).orElseGet(inSession)
                : inSession.get();
    var hints = DeclaredColumns.Hints.ofFile(true, input.text().decimal(), input.text().na());
    return ParquetTable.of(footers, parts)
        .map(table -> table.source(hints, engine, bySpark))
        .orElseGet(bySpark);
  }
}
