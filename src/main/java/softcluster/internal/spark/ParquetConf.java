package softcluster.internal.spark;

import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.internal.config.ConfigEntry;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.internal.SQLConf$;

/**
 * The SQL settings that Spark's Parquet reader and writer look up. Within a query Spark hands them
 * over itself.
 */
public final class ParquetConf {
  /**
   * Unless told so, Spark 3.5 refuses to read or write a date before 1582 in Parquet's own
   * calendar.
   */
  public static final Map<String, String> GREGORIAN =
      Map.of(
          "spark.sql.parquet.datetimeRebaseModeInRead", "CORRECTED",
          "spark.sql.parquet.int96RebaseModeInRead", "CORRECTED",
          "spark.sql.parquet.datetimeRebaseModeInWrite", "CORRECTED");

  /** Parquet's library passes over the checksums of pages unless this is set. */
  public static final String VERIFY_PAGES = "parquet.page.verify-checksum.enabled";

  private ParquetConf() {}

  public static Map<String, String> defaults() {
    return entries()
        .filter(entry -> entry.defaultValue().isDefined())
        .collect(Collectors.toMap(ConfigEntry::key, ConfigEntry::defaultValueString));
  }

  /** Those that are set in the running session; none if there is no session. */
  public static Map<String, String> ofSession() {
    SQLConf session = SQLConf.get();
    return entries()
        .map(ConfigEntry::key)
        .filter(session::contains)
        .collect(Collectors.toMap(key -> key, session::getConfString));
  }

  /** Does some work as if a session with these settings were running. */
  public static <T> T with(Map<String, String> settings, Supplier<T> work) {
    var conf = new SQLConf();
    settings.forEach(conf::setConfString);
    return SQLConf.withExistingConf(conf, work::get);
  }

  private static Stream<ConfigEntry<?>> entries() {
    return SQLConf$.MODULE$.getConfigEntries().stream()
        .filter(
            entry -> entry.key().contains(".parquet.") || entry.equals(SQLConf.CASE_SENSITIVE()));
  }
}
