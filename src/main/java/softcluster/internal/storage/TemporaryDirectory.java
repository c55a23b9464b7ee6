package softcluster.internal.storage;

import java.io.File;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/** Java's temporary directory, which a container may lack or keep read-only. */
public final class TemporaryDirectory {
  private TemporaryDirectory() {}

  /**
   * The libraries that compress Parquet unpack their machine code there, unless they are told
   * another place.
   */
  public static void requireForCompression() {
    if (System.getProperties().stringPropertyNames().stream()
        .noneMatch(name -> name.matches("org\\.xerial\\.snappy\\..*|Zstd.*"))) {
      require("the compression of Parquet");
    }
  }

  /**
   * Refuses to go on if it cannot be written, since those who need it fail in words of their own.
   */
  public static void require(String user) {
    var directory = new File(System.getProperty("java.io.tmpdir"));
    if (!((directory.isDirectory() || directory.mkdirs()) && directory.canWrite())) {
      throw new SettingException(
          "The temporary directory "
              + Words.printable(directory.getPath(), 500)
              + " cannot be written, and "
              + user
              + " needs it. Name another with JAVA_OPTS=-Djava.io.tmpdir=DIR.");
    }
  }
}
