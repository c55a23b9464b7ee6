package softcluster.internal.io.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Period;
import java.time.format.DateTimeFormatter;

/**
 * The types whose cells are held as the file stores them, so that they can be written back
 * unchanged. A stored cell is a Long, or a String with a character for each byte.
 */
enum RareType {
  BOOLEAN("boolean"),
  BYTE("tinyint"),
  SHORT("smallint"),
  UNSIGNED_SHORT("int"),
  UNSIGNED_INT("bigint"),
  UNSIGNED_LONG("decimal(20,0)"),
  DECIMAL("decimal"),
  /** This and the next are timestamps in another unit than microseconds. */
  INSTANT("timestamp"),
  LOCAL_TIME("timestamp_ntz"),
  TIME("string"),
  UUID("string"),
  INTERVAL("string"),
  /** That of a column with nothing but nulls. */
  NULL("int");

  private static final int NANOSECOND_DIGITS = 9;

  /** The type of SQL that holds what {@link #decode} gives. */
  final String sql;

  RareType(String sql) {
    this.sql = sql;
  }

  boolean isNumber() {
    return compareTo(DECIMAL) <= 0;
  }

  /** {@code scale} is how many digits of a decimal, or of a time's seconds, follow the point. */
  Object decode(Object stored, int scale) {
    return stored instanceof Number whole
        ? ofWhole(whole.longValue(), scale)
        : ofBytes(stored.toString().getBytes(ISO_8859_1), scale);
  }

  private Object ofWhole(long value, int scale) {
    return switch (this) {
      case BOOLEAN -> value != 0;
      case BYTE -> (byte) value;
      case SHORT -> (short) value;
      case UNSIGNED_INT -> Integer.toUnsignedLong((int) value);
      case UNSIGNED_LONG -> new BigDecimal(Long.toUnsignedString(value));
      case DECIMAL -> BigDecimal.valueOf(value, scale);
      case INSTANT -> Instant.EPOCH.plus(span(value, scale));
      case LOCAL_TIME -> LocalDate.EPOCH.atStartOfDay().plus(span(value, scale));
      case TIME -> timeOfDay(span(value, scale));
      default -> (int) value;
    };
  }

  private static Duration span(long ticks, int scale) {
    return Duration.ofNanos(ticks).multipliedBy((long) Math.pow(10, NANOSECOND_DIGITS - scale));
  }

  /** SQL allows the end of the day, which Java's clock does not have. */
  private static String timeOfDay(Duration span) {
    return span.toDays() > 0
        ? "24:00:00"
        : DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.MIDNIGHT.plus(span));
  }

  private Object ofBytes(byte[] stored, int scale) {
    ByteBuffer bytes = ByteBuffer.wrap(stored);
    return switch (this) {
      case UUID -> new java.util.UUID(bytes.getLong(), bytes.getLong()).toString();
      case INTERVAL -> {
        bytes.order(ByteOrder.LITTLE_ENDIAN);
        yield Period.of(0, bytes.getInt(), bytes.getInt())
            + Duration.ofMillis(Integer.toUnsignedLong(bytes.getInt())).toString().substring(1);
      }
      default -> new BigDecimal(new BigInteger(stored), scale);
    };
  }
}
