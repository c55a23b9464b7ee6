package softcluster.internal.storage;

import java.io.File;
import java.io.IOException;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.util.SerializableConfiguration;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/** Hadoop's configuration, which turns the paths that users type into {@link Location}s. */
public final class Storage {
  private static final Pattern HAS_SCHEME = Pattern.compile("(?s)[a-zA-Z][a-zA-Z0-9+.-]+:/.*");
  private static final String SPARK_PREFIX = "spark.hadoop.";

  /** After Spark's hook has stopped the tasks, and before Hadoop's closes the file systems. */
  private static final int HOOK_PRIORITY = 20;

  private final SerializableConfiguration configuration;

  public Storage(Configuration configuration) {
    this.configuration = new SerializableConfiguration(configuration);
  }

  /** Configured as Spark would be, without starting it. */
  public static Storage fromEnvironment() {
    var configuration = new Configuration();
    System.getProperties().stringPropertyNames().stream()
        .filter(name -> name.startsWith(SPARK_PREFIX))
        .forEach(
            name ->
                configuration.set(name.substring(SPARK_PREFIX.length()), System.getProperty(name)));
    return new Storage(configuration);
  }

  /** A path as a user typed it, made absolute. */
  public Location locate(String typed) {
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
    return withoutChecksumFiles(new Configuration(configuration.value()));
  }

  /** Hadoop's checksum files break when a user edits the local file that they belong to. */
  static Configuration withoutChecksumFiles(Configuration settings) {
    settings.setClass("fs.file.impl", RawLocalFileSystem.class, FileSystem.class);
    settings.setBoolean("fs.file.impl.disable.cache", true);
    return settings;
  }

  /** Runs an action if the JVM is stopped, until the returned one is run to call it off. */
  public static Runnable onShutdown(Runnable action) {
    ShutdownHookManager.get().addShutdownHook(action, HOOK_PRIORITY);
    return () -> {
      if (!isShuttingDown()) {
        ShutdownHookManager.get().removeShutdownHook(action);
      }
    };
  }

  public static boolean isShuttingDown() {
    return ShutdownHookManager.get().isShutdownInProgress();
  }
}
