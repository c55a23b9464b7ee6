package softcluster.internal.io.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.stream.LongStream;

/**
 * Writes numbers between 0 and 1, as memberships are, straight into bytes. The text is that of
 * {@link Csv#number}, whose library makes a String of each and takes three times as long.
 *
 * <p>The shortest digits are found as by Giulietti (2020), The Schubfach way to render doubles.
 */
final class Fractions {
  private static final int MANTISSA_BITS = 52;
  private static final long[] TENS =
      LongStream.iterate(1, ten -> 10 * ten).limit(Sink.ALL_DIGITS + 1).toArray();

  /** For each power of ten up to the 324th, its leading 126 bits, rounded up and in two halves. */
  private static final long[] POWERS = powers();

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long EIGHT_ZEROS = 0x3030303030303030L;

  private Fractions() {}

  private static long[] powers() {
    long[] halves = new long[2 * 325];
    BigInteger power = BigInteger.ONE;
    for (int at = 0; at < halves.length; at += 2, power = power.multiply(BigInteger.TEN)) {
      BigInteger leading = power.shiftLeft(126 - power.bitLength()).add(BigInteger.ONE);
      halves[at] = leading.shiftRight(63).longValue();
      halves[at + 1] = leading.longValue() & Long.MAX_VALUE;
    }
    return halves;
  }

  /**
   * Writes a number with at most so many significant digits, and returns the position after it. The
   * array needs room for 32 bytes. It returns -1 for a number that is left to the library: one
   * outside the range, a subnormal one, a power of two, or one that rounds up to a power of ten.
   */
  static int write(double number, int digits, byte[] into, int at) {
    long bits = Double.doubleToRawLongBits(number);
    long fraction = bits & ((1L << MANTISSA_BITS) - 1);
    if (!(number > Double.MIN_NORMAL && number < 1) || fraction == 0) {
      return -1;
    }
    int twos = Math.getExponent(number) - MANTISSA_BITS;
    // The number is about 10^-places times a whole number of 16 or 17 digits.
    int places = (int) -((twos * 661_971_961_083L) >> 41);
    long whole = shortest(fraction | (1L << MANTISSA_BITS), twos, places);
    int isShort = (int) ((whole - TENS[16]) >>> 63);
    whole *= 1 + 9 * isShort;
    if (digits < Sink.ALL_DIGITS) {
      long unit = TENS[Sink.ALL_DIGITS - digits];
      whole = (whole + unit / 2) / unit * unit;
    }
    return whole < TENS[17] ? print(whole, places + isShort - 16, into, at) : -1;
  }

  /** The decimal with the fewest digits that reads back as mantissa * 2^twos, times 10^places. */
  private static long shortest(long mantissa, int twos, int places) {
    int shift = twos + (int) ((places * 913_124_641_741L) >> 38) + 2;
    // All three are in quarters. The ends of the interval that reads back belong to an even
    // mantissa.
    long value = scaled((4 * mantissa) << shift, places);
    long low = scaled((4 * mantissa - 2) << shift, places) + (mantissa & 1);
    long high = scaled((4 * mantissa + 2) << shift, places) - (mantissa & 1);

    // The interval is narrower than ten, so it holds at most one multiple of that.
    long round = high / 40 * 10;
    long nearest = (value + 1 + ((value >> 2) & 1)) >> 2;
    return 4 * round >= low ? round : nearest;
  }

  /** The leading bits of a product with a power of ten. The last is 1 unless they are exact. */
  private static long scaled(long factor, int places) {
    long upper = POWERS[2 * places];
    long middle = ((upper * factor) >>> 1) + Math.multiplyHigh(POWERS[2 * places + 1], factor);
    long inexact = ((middle & Long.MAX_VALUE) + Long.MAX_VALUE) >>> 63;
    return (Math.multiplyHigh(upper, factor) + (middle >>> 63)) | inexact;
  }

  /** Prints 17 digits without their last zeros, where the first stands for 10^-exponent. */
  private static int print(long whole, int exponent, byte[] into, int from) {
    long upper = whole / 100_000_000;
    long lead = upper / 100_000_000;
    long middle = eightDigits(upper - lead * 100_000_000);
    long last = eightDigits(whole - upper * 100_000_000);
    int length =
        last != 0
            ? 16 - Long.numberOfLeadingZeros(last) / 8
            : 8 - Long.numberOfLeadingZeros(middle) / 8;

    boolean isPlain = exponent <= 3;
    int at = from + (isPlain ? exponent + 2 : 2);
    LONGS.set(into, from, EIGHT_ZEROS);
    into[isPlain ? at - 1 : from] = (byte) ('0' + lead);
    into[from + 1] = '.';
    LONGS.set(into, at, middle + EIGHT_ZEROS);
    LONGS.set(into, at + 8, last + EIGHT_ZEROS);
    if (isPlain) {
      return at + length;
    }
    at += Math.max(1, length);
    into[at] = 'E';
    return NumberOutput.outputInt(-exponent, into, at + 1);
  }

  /**
   * A digit in each byte, the first in the lowest. Each step halves all groups of digits at once.
   */
  private static long eightDigits(long number) {
    long fours = number / 10_000;
    fours |= (number - 10_000 * fours) << 32;
    long twos = ((fours * 10_486) >>> 20) & 0x0000007F0000007FL;
    twos |= (fours - 100 * twos) << 16;
    long ones = ((twos * 103) >>> 10) & 0x000F000F000F000FL;
    return ones | ((twos - 10 * ones) << 8);
  }
}
