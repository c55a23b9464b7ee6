package softcluster.internal.method.relational;

import java.lang.ref.SoftReference;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.UnaryOperator;
import softcluster.internal.data.Block;

/**
 * Remembers the coded form of cached blocks, for an encoding that costs far more than a pass. An
 * entry goes when its block does, or when the JVM needs the memory.
 */
final class CodedBlocks {
  private static final Map<Block, SoftReference<Entry>> ENTRIES =
      Collections.synchronizedMap(new WeakHashMap<>());

  private record Entry(long encoding, Block coded) {}

  private CodedBlocks() {}

  /** Each task has its own copy of the encoding, so copies are recognised by a digest. */
  static UnaryOperator<Block> remembering(long digest, UnaryOperator<Block> encoder) {
    return block -> {
      SoftReference<Entry> reference = ENTRIES.get(block);
      Entry entry = reference == null ? null : reference.get();
      if (entry == null || entry.encoding != digest) {
        entry = new Entry(digest, encoder.apply(block));
        ENTRIES.put(block, new SoftReference<>(entry));
      }
      return entry.coded;
    };
  }
}
