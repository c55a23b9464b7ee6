package softcluster.internal.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import softcluster.internal.util.DataException;

/** Tells a text's encoding from its first bytes. */
final class Encodings {
  private static final String WESTERN = "windows-1252";
  private static final int SNIFFED_BYTES = 4096;

  /** Those with a byte order mark. That of UTF-32LE begins with that of UTF-16LE. */
  private static final List<Charset> MARKED =
      Stream.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE", "UTF-8")
          .map(Charset::forName)
          .toList();

  private Encodings() {}

  /** {@code name} is the file's, for messages. */
  static Charset detect(byte[] head, boolean isWhole, String name) {
    for (Charset charset : MARKED) {
      byte[] mark = "\uFEFF".getBytes(charset);
      if (Arrays.equals(head, 0, Math.min(head.length, mark.length), mark, 0, mark.length)) {
        return charset;
      }
    }
    int length = Math.min(head.length, SNIFFED_BYTES);
    int[] zeros = new int[2];
    int controls = 0;
    for (int at = 0; at < length; at++) {
      zeros[at % 2] += head[at] == 0 ? 1 : 0;
      controls += head[at] >= 0 && head[at] < '\t' ? 1 : 0;
    }
    // Digits and delimiters in UTF-16 have a zero in every other byte.
    if (zeros[1] > length / 4 && zeros[0] < length / 20 + 1) {
      return StandardCharsets.UTF_16LE;
    }
    if (zeros[0] > length / 4 && zeros[1] < length / 20 + 1) {
      return StandardCharsets.UTF_16BE;
    }
    if (zeros[0] + zeros[1] > 0 && controls > length / 200) {
      throw new DataException(
          name
              + " is binary data, not text. If it is Parquet, ORC or a workbook, give --format;"
              + " otherwise export it as CSV.");
    }
    return isValid(head, isWhole, UTF_8) || isMostlyUtf8(head) ? UTF_8 : legacy(head, isWhole);
  }

  /**
   * Whether valid non-ASCII characters outnumber invalid ones by more than two to one. Legacy
   * encodings hardly ever form valid UTF-8, so such a file is damaged UTF-8, and the bad bytes are
   * reported with their line.
   */
  private static boolean isMostlyUtf8(byte[] head) {
    String text = new String(head, UTF_8);
    long damaged = text.chars().filter(character -> character == '\uFFFD').count();
    return text.chars().filter(character -> character > 127).count() - damaged > 2 * damaged;
  }

  static boolean startsWith(byte[] head, int... mark) {
    return head.length >= mark.length
        && IntStream.range(0, mark.length).allMatch(at -> head[at] == (byte) mark[at]);
  }

  private static boolean isValid(byte[] head, boolean isWhole, Charset charset) {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer bytes = ByteBuffer.wrap(head);
    CharBuffer text = CharBuffer.allocate(Decoder.BUFFER);
    CoderResult result;
    do {
      result = decoder.decode(bytes, text.clear(), isWhole);
    } while (result.isOverflow());
    return !result.isError();
  }

  /**
   * Guesses a legacy encoding. In Western text, accented letters stand singly among ASCII ones, and
   * a table has too few of them for a detector to judge. So ICU is asked only if non-ASCII bytes
   * come in runs, as they do in other scripts.
   */
  private static Charset legacy(byte[] head, boolean isWhole) {
    var words = new ByteArrayOutputStream();
    int high = 0;
    int inRuns = 0;
    Matcher word =
        Pattern.compile("[@-~\\x80-\\xFF]+").matcher(new String(head, StandardCharsets.ISO_8859_1));
    while (words.size() < SNIFFED_BYTES && word.find()) {
      int before = high;
      for (int at = word.start(); at < word.end(); at++) {
        high += head[at] < 0 ? 1 : 0;
        inRuns += head[at] < 0 && at >= 2 && head[at - 1] < 0 && head[at - 2] < 0 ? 1 : 0;
      }
      if (high > before) {
        words.write(head, word.start(), word.end() - word.start());
        words.write(' ');
      }
    }
    List<String> guesses = 4 * inRuns > high ? askIcu(words.toByteArray()) : List.of();
    return Stream.concat(guesses.stream(), Stream.of(WESTERN))
        .filter(name -> !name.matches("(UTF|IBM).*") && Charset.isSupported(name))
        .map(Charset::forName)
        .filter(charset -> isValid(head, isWhole, charset))
        .findFirst()
        .orElse(StandardCharsets.ISO_8859_1);
  }

  private static List<String> askIcu(byte[] words) {
    try {
      return Arrays.stream(new com.ibm.icu.text.CharsetDetector().setText(words).detectAll())
          .map(com.ibm.icu.text.CharsetMatch::getName)
          .toList();
    } catch (NoClassDefFoundError beforeSpark4) {
      return List.of();
    }
  }
}
