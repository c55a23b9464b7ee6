package softcluster.operations;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import softcluster.internal.storage.Storage;
import softcluster.testing.Run;

/**
 * Local files under the scheme "rigged", where a test can watch, fail or hold up each change. That
 * lets it strike at an exact point of a run, without timing. To the product it is an object store.
 */
public final class RiggedFileSystem extends RawLocalFileSystem {
  static final String IMPLEMENTATION = "spark.hadoop.fs.rigged.impl";
  static final String STOP_AT = "rigged.stopAt";
  static final String GATE = "rigged.gate";

  private static final AtomicBoolean HAS_STOPPED = new AtomicBoolean();
  private static volatile Watcher watcher = RiggedFileSystem::stopAtGate;

  /**
   * Hears "create:PATH", "rename:FROM:TO" and "delete:PATH" before each, and "renamed:TO" after.
   */
  interface Watcher {
    void hear(String change) throws IOException;

    /** Hears "status:PATH", "list:PATH", "open:PATH" and "read:PATH" before each. */
    default void hearQuery(String query) throws IOException {}

    /** Whether a rename copies and deletes one file after another, as on S3. */
    default boolean renamesFileByFile() {
      return false;
    }
  }

  static String uri(java.nio.file.Path local) {
    return "rigged://" + local;
  }

  /** Runs a command in this JVM, under a watcher. */
  static Run run(Watcher temporary, Object... arguments) {
    return under(temporary, () -> Run.of(arguments));
  }

  static <T> T under(Watcher temporary, Supplier<T> work) {
    Watcher usual = watcher;
    System.setProperty(IMPLEMENTATION, RiggedFileSystem.class.getName());
    watcher = temporary;
    try {
      return work.get();
    } finally {
      watcher = usual;
      System.clearProperty(IMPLEMENTATION);
    }
  }

  /** A watcher that hears queries as well as changes. */
  static Watcher hearingAll(Watcher listener) {
    return new Watcher() {
      @Override
      public void hear(String change) throws IOException {
        listener.hear(change);
      }

      @Override
      public void hearQuery(String query) throws IOException {
        listener.hear(query);
      }
    };
  }

  static Storage storage() {
    var configuration = new Configuration();
    configuration.set("fs.rigged.impl", RiggedFileSystem.class.getName());
    return new Storage(configuration);
  }

  static Watcher failingAt(String pattern) {
    return change -> {
      if (change.matches(pattern)) {
        throw new IOException("No space left on device");
      }
    };
  }

  /** The other side of {@link Gate}. */
  private static void stopAtGate(String change) throws IOException {
    String pattern = System.getProperty(STOP_AT);
    if (pattern == null || !change.matches(pattern) || HAS_STOPPED.getAndSet(true)) {
      return;
    }
    java.nio.file.Path gate = Files.createFile(Paths.get(System.getProperty(GATE)));
    try {
      while (Files.exists(gate)) {
        Thread.sleep(20);
      }
    } catch (InterruptedException e) {
      throw new InterruptedIOException("cancelled at the gate");
    }
  }

  @Override
  public URI getUri() {
    return URI.create("rigged:///");
  }

  @Override
  protected OutputStream createOutputStreamWithMode(
      Path file, boolean append, FsPermission permission) throws IOException {
    watcher.hear("create:" + pathToFile(file));
    return new FileOutputStream(pathToFile(file), append);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    watcher.hear("rename:" + pathToFile(from) + ":" + pathToFile(to));
    boolean renamed =
        watcher.renamesFileByFile()
            ? copyAndDelete(pathToFile(from), pathToFile(to))
            : super.rename(from, to);
    watcher.hear("renamed:" + pathToFile(to));
    return renamed;
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    watcher.hear("delete:" + pathToFile(path));
    if (watcher.renamesFileByFile() && pathToFile(path).isDirectory()) {
      for (String name : Results.names(pathToFile(path).toPath())) {
        delete(new Path(path, name), true);
      }
    }
    return super.delete(path, recursive);
  }

  private static boolean copyAndDelete(File from, File to) throws IOException {
    if (from.isDirectory()) {
      Files.createDirectories(to.toPath());
      for (String name : Results.names(from.toPath())) {
        copyAndDelete(new File(from, name), new File(to, name));
      }
    } else {
      watcher.hear("create:" + to);
      Files.copy(from.toPath(), to.toPath());
    }
    watcher.hear("delete:" + from);
    return from.delete();
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    watcher.hearQuery("status:" + pathToFile(path));
    return describe(path);
  }

  @Override
  public FileStatus[] listStatus(Path path) throws IOException {
    watcher.hearQuery("list:" + pathToFile(path));
    List<FileStatus> entries = new ArrayList<>(List.of(describe(path)));
    if (entries.get(0).isDirectory()) {
      entries.clear();
      for (String name : Results.names(pathToFile(path).toPath())) {
        entries.add(describe(new Path(path, name)));
      }
    }
    return entries.toArray(FileStatus[]::new);
  }

  /** The inherited status can read permissions only under the scheme "file". */
  private FileStatus describe(Path path) throws IOException {
    File file = pathToFile(path);
    if (!file.exists()) {
      throw new FileNotFoundException(file + " does not exist");
    }
    var mode =
        new FsPermission(((Integer) Files.getAttribute(file.toPath(), "unix:mode")).shortValue());
    return new FileStatus(
        file.length(),
        file.isDirectory(),
        1,
        1 << 25,
        file.lastModified(),
        0,
        mode,
        "",
        "",
        makeQualified(path));
  }

  @Override
  public void setPermission(Path path, FsPermission permission) throws IOException {
    Files.setAttribute(pathToFile(path).toPath(), "unix:mode", (int) permission.toShort());
  }

  /** As with Google's connector, the stream's available() is always 0. */
  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    watcher.hearQuery("open:" + pathToFile(path));
    var file = new java.io.RandomAccessFile(pathToFile(path), "r");
    return new FSDataInputStream(
        new FSInputStream() {
          @Override
          public int read() throws IOException {
            watcher.hearQuery("read:" + pathToFile(path));
            return file.read();
          }

          @Override
          public int read(byte[] buffer, int offset, int length) throws IOException {
            watcher.hearQuery("read:" + pathToFile(path));
            return file.read(buffer, offset, length);
          }

          @Override
          public void seek(long position) throws IOException {
            file.seek(position);
          }

          @Override
          public long getPos() throws IOException {
            return file.getFilePointer();
          }

          @Override
          public boolean seekToNewSource(long position) {
            return false;
          }

          @Override
          public void close() throws IOException {
            file.close();
          }
        });
  }
}
