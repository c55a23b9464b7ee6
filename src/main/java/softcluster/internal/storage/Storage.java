package softcluster.internal.storage;

import java.io.File;
import java.io.IOException;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/** Hadoop's configuration, which turns the paths that users type into {@link Location}s. */
public final class Storage {
  private static final Pattern HAS_SCHEME = Pattern.compile("(?s)[a-zA-Z][a-zA-Z0-9+.-]+:/.*");
  private static final String SPARK_PREFIX = "spark.hadoop.";

  /** The launcher sets this property if its class path cannot hold a core-site.xml. */
  private static final String NO_SITE_FILES = "softcluster.noSiteFiles";

  private @Nullable SerializableConfiguration loaded;

  public Storage(Configuration configuration) {
    loaded = new SerializableConfiguration(configuration);
  }

  private Storage() {}

  /** Configured as Spark would be, without starting it. */
  public static Storage fromEnvironment() {
    return new Storage();
  }

  /** Loading takes a fifth of a small fit's time, and local paths mostly do without. */
  private synchronized SerializableConfiguration load() {
    if (loaded == null) {
      Hadoop.prepare();
      loaded = new SerializableConfiguration(ofEnvironment());
    }
    return loaded;
  }

  private boolean isSurelyLocal(String typed) {
    return loaded == null
        && Boolean.getBoolean(NO_SITE_FILES)
        && !typed.isEmpty()
        && !HAS_SCHEME.matcher(typed).matches()
        && System.getProperties().stringPropertyNames().stream()
            .noneMatch(name -> name.startsWith(SPARK_PREFIX));
  }

  private static Configuration ofEnvironment() {
    var configuration = new Configuration();
    System.getProperties().stringPropertyNames().stream()
        .filter(name -> name.startsWith(SPARK_PREFIX))
        .forEach(
            name ->
                configuration.set(name.substring(SPARK_PREFIX.length()), System.getProperty(name)));
    return configuration;
  }

  /** A path as a user typed it, made absolute. */
  public Location locate(String typed) {
    if (isSurelyLocal(typed)) {
      return Location.local(typed);
    }
    SerializableConfiguration configuration = load();
    try {
      boolean hasScheme = HAS_SCHEME.matcher(typed).matches();
      if (!hasScheme
          && !typed.isEmpty()
          && "file".equals(FileSystem.getDefaultUri(configuration.value()).getScheme())) {
        return HadoopLocation.of(
            configuration, new Path("file", null, new File(typed).getAbsolutePath()));
      }
      var path = new Path(typed);
      return HadoopLocation.of(
          configuration, path.getFileSystem(configuration.value()).makeQualified(path));
    } catch (IOException | IllegalArgumentException e) {
      Outages.rethrow(Words.quote(typed), e);
      throw new SettingException(Words.quote(typed) + " is not a usable path: " + e.getMessage())
          .causedBy(e);
    } catch (RuntimeException e) {
      if (e.getCause() instanceof ClassNotFoundException) {
        throw new SettingException(
                Words.quote(typed)
                    + " needs a connector that is not on the class path ("
                    + Words.firstLine(e)
                    + "). Add it with spark-submit --packages.")
            .causedBy(e);
      }
      throw e;
    }
  }

  /** A copy of the configuration, for a library that opens files itself. */
  public Configuration configuration() {
    return withoutChecksumFiles(new Configuration(load().value()));
  }

  /** Hadoop's checksum files break when a user edits the local file that they belong to. */
  static Configuration withoutChecksumFiles(Configuration settings) {
    settings.setClass("fs.file.impl", RawLocalFileSystem.class, FileSystem.class);
    settings.setBoolean("fs.file.impl.disable.cache", true);
    return settings;
  }
}
