package softcluster.internal.io.source;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.CachedRows;
import softcluster.internal.io.output.Sink;
import softcluster.internal.schema.Packer;
import softcluster.internal.schema.Schema;

/**
 * An input that has been opened and looked at, but not yet read.
 *
 * @param isText whether its results are written as CSV by default
 * @param reader reads, checks and caches all rows
 * @param ownFormat the form that its results take by default, if that is no table
 */
public record Source(
    Schema schema,
    boolean isText,
    Function<Packer, CachedRows> reader,
    Sink.@Nullable Format ownFormat) {
  public Source(Schema schema, boolean isText, Function<Packer, CachedRows> reader) {
    this(schema, isText, reader, null);
  }

  public CachedRows read(Packer packer) {
    return reader.apply(packer);
  }
}
