package softcluster.internal.input;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import softcluster.internal.io.parquet.Footer;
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
record ParquetInput(Input input, Engines engines, Supplier<Source> inSession) {
  /** Decoded, a value takes 8 bytes, and the heap must be this many times the size of all. */
  private static final int HEAP_PER_BYTE = 3;

  Source open(List<Location.Entry> files) {
    // The name of a directory such as year=2026 adds a column, which only Spark finds.
    Location folder = Objects.requireNonNull(files.get(0).location().parent());
    boolean isPartitioned =
        folder.name().contains("=")
            || files.stream().anyMatch(file -> !folder.equals(file.location().parent()));
    // A cluster reads the footers of many files faster than its driver would.
    boolean suitsSpark =
        files.size() <= FrameInput.MOST_ORDERED_FILES && !engines.local().partitioning().isFormer();
    if (isPartitioned
        || !input.options().isEmpty()
        || !folder.isLocal()
        || (engines.prefersSpark() && !suitsSpark)) {
      return inSession.get();
    }
    List<Footer> footers = files.stream().map(ParquetInput::footer).toList();
    long room = Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE;
    boolean isLocal =
        !engines.prefersSpark() && footers.stream().mapToLong(Footer::decodedBytes).sum() <= room;
    if (!(isLocal || suitsSpark)
        || footers.stream().map(footer -> footer.content().getSchema()).distinct().count() > 1) {
      return inSession.get();
    }
    Engine engine = isLocal ? engines.local() : engines.spark();
    int parts =
        engine.partitioning().isFormer()
            ? Runtime.getRuntime().availableProcessors()
            : FrameInput.partsPerFile(files.size());
    Supplier<Source> bySpark =
        () ->
            isLocal
                ? SparkDecodedFiles.open(input, footers, parts, engines).orElseGet(inSession)
                : inSession.get();
    var hints = DeclaredColumns.Hints.ofFile(true, input.text().decimal(), input.text().na());
    return ParquetTable.of(footers, parts)
        .map(table -> table.source(hints, engine, bySpark))
        .orElseGet(bySpark);
  }

  private static Footer footer(Location.Entry file) {
    try {
      return Footer.of(file);
    } catch (IOException e) {
      throw Footer.unreadable(file.location().show(), e);
    }
  }
}
