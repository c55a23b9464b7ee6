package softcluster.internal.fit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.Function;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.util.BinaryArrays;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Json;
import softcluster.internal.util.Version;
import softcluster.internal.util.Words;

/**
 * A stored model, summary or checkpoint. Its text is two lines of JSON: an envelope with the format
 * version and checksums, and the content. From version 3 on the content's matrices are in binary,
 * in a file of their own or after the text.
 */
public final class Document {
  public static final int VERSION = 3;

  private final byte[] text;
  private final BinaryArrays arrays = new BinaryArrays();

  private record Envelope(
      String format, int formatVersion, String writtenBy, long checksum, long binaryChecksum) {}

  /** What a document held, and the format version that it had. */
  public record Opened<T>(T content, int version) {}

  /** It is cut short or altered. */
  public static final class DamagedException extends Exception {
    private DamagedException(@Nullable Throwable cause) {
      super(cause);
    }
  }

  Document(String kind, Object content) throws IOException {
    String line = Json.write(content, arrays);
    var binary = new CheckedOutputStream(OutputStream.nullOutputStream(), new CRC32());
    arrays.writeTo(binary);
    long sum = binary.getChecksum().getValue();
    var envelope =
        new Envelope("softcluster-" + kind, VERSION, Version.CURRENT, checksum(line), sum);
    text = (Json.write(envelope) + "\n" + line + "\n").getBytes(UTF_8);
  }

  public void writeText(OutputStream out) throws IOException {
    out.write(text);
  }

  public void writeBinary(OutputStream out) throws IOException {
    arrays.writeTo(out);
  }

  /** Writes the text and then the binary. */
  public void write(OutputStream out) throws IOException {
    writeText(out);
    writeBinary(out);
  }

  public byte[] toBytes() throws IOException {
    var bytes = new ByteArrayOutputStream();
    write(bytes);
    return bytes.toByteArray();
  }

  private static long checksum(String line) {
    var crc = new CRC32();
    crc.update(line.getBytes(UTF_8));
    return crc.getValue();
  }

  /**
   * The two streams may be one, which is read no further than need be. {@code type} tells by the
   * content what to make of it. {@code source} names it in messages.
   */
  static <T> Opened<T> read(
      String kind,
      Function<JsonNode, Class<? extends T>> type,
      InputStream text,
      InputStream binary,
      String source)
      throws IOException, DamagedException {
    try {
      JsonNode envelope = Json.parse(line(text));
      int version = version(envelope, kind, source);
      String line = line(text);
      if (checksum(line) != envelope.path("checksum").asLong()) {
        throw new DamagedException(null);
      }
      var checked = new CheckedInputStream(binary, new CRC32());
      JsonNode content = BinaryArrays.restore(Json.parse(line), checked);
      if (checked.getChecksum().getValue() != envelope.path("binaryChecksum").asLong()) {
        throw new DamagedException(null);
      }
      return new Opened<>(Json.bind(content, type.apply(content)), version);
    } catch (JsonProcessingException | EOFException e) {
      throw new DamagedException(e);
    }
  }

  private static String line(InputStream text) throws IOException {
    var bytes = new ByteArrayOutputStream();
    for (int next = text.read(); next >= 0 && next != '\n'; next = text.read()) {
      bytes.write(next);
    }
    String line = bytes.toString(UTF_8).stripTrailing();
    if (line.isEmpty()) {
      throw new EOFException();
    }
    return line;
  }

  private static int version(JsonNode envelope, String kind, String source) {
    if (!envelope.path("format").asText().equals("softcluster-" + kind)) {
      throw new DataException(source + " is not a softcluster " + kind + ".");
    }
    int version = envelope.path("formatVersion").asInt();
    if (version > VERSION) {
      String writer = Words.printable(envelope.path("writtenBy").asText(), 20);
      String text =
          "The %s %s has format version %s, from softcluster %s. This is softcluster %s, which"
              + " reads up to version %s. Upgrade to open it.";
      throw new DataException(
          text.formatted(kind, source, version, writer, Version.CURRENT, VERSION));
    }
    return version;
  }
}
