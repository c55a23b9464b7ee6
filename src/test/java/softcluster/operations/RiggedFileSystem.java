package softcluster.operations;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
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
  }

  static String uri(java.nio.file.Path local) {
    return "rigged://" + local;
  }

  /** Runs a command in this JVM, under a watcher. */
  static Run run(Watcher temporary, Object... arguments) {
    Watcher usual = watcher;
    System.setProperty(IMPLEMENTATION, RiggedFileSystem.class.getName());
    watcher = temporary;
    try {
      return Run.of(arguments);
    } finally {
      watcher = usual;
      System.clearProperty(IMPLEMENTATION);
    }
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
      Path file, boolean append, org.apache.hadoop.fs.permission.FsPermission permission)
      throws IOException {
    watcher.hear("create:" + pathToFile(file));
    return new FileOutputStream(pathToFile(file), append);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    watcher.hear("rename:" + pathToFile(from) + ":" + pathToFile(to));
    boolean renamed = super.rename(from, to);
    watcher.hear("renamed:" + pathToFile(to));
    return renamed;
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    watcher.hear("delete:" + pathToFile(path));
    return super.delete(path, recursive);
  }
}
