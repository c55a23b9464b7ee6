package softcluster.internal.io.image;

import java.io.Serializable;
import java.nio.ByteBuffer;

/** How one number of an image is stored. */
record SampleType(Kind kind, int bits) implements Serializable {
  enum Kind {
    UNSIGNED(1),
    SIGNED(2),
    FLOAT(3);

    final int tiffFormat;

    Kind(int tiffFormat) {
      this.tiffFormat = tiffFormat;
    }

    static Kind ofTiffFormat(long format) {
      return format == FLOAT.tiffFormat ? FLOAT : format == SIGNED.tiffFormat ? SIGNED : UNSIGNED;
    }
  }

  static final SampleType FLOAT = new SampleType(Kind.FLOAT, 32);

  /** The least type that holds the numbers up to this one. */
  static SampleType holding(int most) {
    return new SampleType(Kind.UNSIGNED, most < 1 << 8 ? 8 : most < 1 << 16 ? 16 : 32);
  }

  int bytes() {
    return bits / 8;
  }

  boolean isReadable() {
    return bits == 32
        || bits == 64
        || (kind != Kind.FLOAT && (bits == 8 || bits == 16))
        || (kind == Kind.UNSIGNED && bits > 0 && bits < 16);
  }

  /** The sample of this number, in a run of them that begins at the byte {@code start}. */
  double get(ByteBuffer bytes, int start, int number) {
    int at = start + number * bytes();
    boolean isSigned = kind == Kind.SIGNED;
    return switch (bits) {
      case 8 -> isSigned ? bytes.get(at) : Byte.toUnsignedInt(bytes.get(at));
      case 16 -> isSigned ? bytes.getShort(at) : Short.toUnsignedInt(bytes.getShort(at));
      case 32 ->
          kind == Kind.FLOAT
              ? bytes.getFloat(at)
              : (double) (isSigned ? bytes.getInt(at) : Integer.toUnsignedLong(bytes.getInt(at)));
      case 64 ->
          kind == Kind.FLOAT
              ? bytes.getDouble(at)
              : (double) bytes.getLong(at) + (isSigned || bytes.getLong(at) >= 0 ? 0 : 0x1p64);
      default -> packed(bytes, start, number * bits);
    };
  }

  /** Samples of other sizes follow one another bit by bit, the highest first. */
  private int packed(ByteBuffer bytes, int start, int firstBit) {
    int value = 0;
    for (int bit = firstBit; bit < firstBit + bits; bit++) {
      value = 2 * value + ((bytes.get(start + bit / 8) >> (7 - bit % 8)) & 1);
    }
    return value;
  }

  /** For the types that results are written in. */
  void put(ByteBuffer bytes, float value) {
    if (kind == Kind.FLOAT) {
      bytes.putFloat(value);
    } else if (bits == 8) {
      bytes.put((byte) value);
    } else if (bits == 16) {
      bytes.putShort((short) value);
    } else {
      bytes.putInt((int) value);
    }
  }
}
