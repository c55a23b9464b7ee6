package softcluster.internal.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** Text that is built up as UTF-8. */
final class TextBuffer {
  private static final int LONGEST_NUMBER = 32;

  private byte[] bytes = new byte[1 << 10];
  private int size;

  /** Adds an ASCII character. */
  void add(char character) {
    reserve(1);
    bytes[size++] = (byte) character;
  }

  void add(String text) {
    byte[] encoded = text.getBytes(UTF_8);
    reserve(encoded.length);
    System.arraycopy(encoded, 0, bytes, size, encoded.length);
    size += encoded.length;
  }

  void add(long number) {
    reserve(LONGEST_NUMBER);
    size = NumberOutput.outputLong(number, bytes, size);
  }

  /** Adds the shortest form of a number that is rounded to so many significant digits. */
  void add(double number, int digits) {
    reserve(LONGEST_NUMBER);
    int end = Fractions.write(number, digits, bytes, size);
    if (end >= 0) {
      size = end;
    } else {
      add(Csv.number(digits < Sink.ALL_DIGITS ? rounded(number, digits) : number));
    }
  }

  private static double rounded(double number, int digits) {
    return number == 0 || number == 1 || !Double.isFinite(number)
        ? number
        : Double.parseDouble(
            new BigDecimal(Csv.number(number)).round(new MathContext(digits)).toString());
  }

  private void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (size + more));
    }
  }

  void moveTo(OutputStream out) throws IOException {
    out.write(bytes, 0, size);
    size = 0;
  }
}
