package softcluster.internal.method.relational;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.ref.SoftReference;
import java.util.Collections;
import java.util.Map;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.function.UnaryOperator;
import softcluster.internal.data.Block;
import softcluster.internal.method.encoding.Encoding;
import softcluster.internal.util.Json;

/**
 * Remembers the coded form of cached blocks, for an encoding that costs far more than a pass. An
 * entry goes when its block does, or when the JVM needs the memory.
 */
final class CodedBlocks {
  private static final Map<Block, SoftReference<Entry>> ENTRIES =
      Collections.synchronizedMap(new WeakHashMap<>());

  private record Entry(String encoding, Block coded) {}

  private CodedBlocks() {}

  /**
   * Each task has a copy of the encoding, so copies are recognised by a digest of their content.
   */
  static UnaryOperator<Block> remembering(Encoding encoding, UnaryOperator<Block> encoder) {
    String digest = UUID.nameUUIDFromBytes(Json.write(encoding).getBytes(UTF_8)).toString();
    return block -> {
      SoftReference<Entry> reference = ENTRIES.get(block);
      Entry entry = reference == null ? null : reference.get();
      if (entry == null || !entry.encoding.equals(digest)) {
        entry = new Entry(digest, encoder.apply(block));
        ENTRIES.put(block, new SoftReference<>(entry));
      }
      return entry.coded;
    };
  }
}
