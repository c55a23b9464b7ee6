package softcluster.internal.io.source;

import java.util.function.Function;
import softcluster.internal.data.CachedRows;
import softcluster.internal.schema.Packer;
import softcluster.internal.schema.Schema;

/**
 * An input that has been opened and looked at, but not yet read.
 *
 * @param isText whether its results are written as CSV by default
 * @param reader reads, checks and caches all rows
 */
public record Source(Schema schema, boolean isText, Function<Packer, CachedRows> reader) {
  public CachedRows read(Packer packer) {
    return reader.apply(packer);
  }
}
