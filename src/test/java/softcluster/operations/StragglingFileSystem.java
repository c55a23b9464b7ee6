package softcluster.operations;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;
import org.apache.spark.TaskContext;

/**
 * Local files under the scheme "straggling". The first attempt at partition 0 hangs as it creates
 * its file, deaf to interrupts as a call to a slow store can be. It goes on at the worst time: when
 * its job is over and the driver has tidied up, but has not yet moved the output into place.
 */
public final class StragglingFileSystem extends RawLocalFileSystem {
  /** The key in Hadoop's configuration for a directory in which the processes leave signs. */
  static final String SIGNS = "straggling.signs";

  static final String WRITTEN_LATE = "written-late";
  private static final String JOB_OVER = "job-over";

  @Override
  public URI getUri() {
    return URI.create("straggling:///");
  }

  @Override
  public FSDataOutputStream create(
      Path file, boolean overwrite, int buffer, short copies, long block, Progressable progress)
      throws IOException {
    TaskContext task = TaskContext.get();
    boolean straggles = task != null && task.partitionId() == 0 && task.attemptNumber() == 0;
    if (straggles) {
      await(JOB_OVER);
    } else if (file.getName().equals("prototypes.csv")) {
      Files.createFile(sign(JOB_OVER));
      await(WRITTEN_LATE);
    }
    FSDataOutputStream out = super.create(file, overwrite, buffer, copies, block, progress);
    if (straggles) {
      Files.createFile(sign(WRITTEN_LATE));
    }
    return out;
  }

  @Override
  protected OutputStream createOutputStreamWithMode(
      Path file, boolean append, FsPermission permission) throws IOException {
    return new FileOutputStream(pathToFile(file), append);
  }

  /** Hadoop would start a process for this, which the interrupt of a killed task would break. */
  @Override
  public void setPermission(Path file, FsPermission permission) {}

  private java.nio.file.Path sign(String name) {
    return Paths.get(getConf().get(SIGNS), name);
  }

  private void await(String name) throws IOException {
    Instant deadline = Instant.now().plus(Duration.ofMinutes(5));
    boolean interrupted = false;
    while (!Files.exists(sign(name))) {
      if (Instant.now().isAfter(deadline)) {
        throw new IOException("Waited in vain for the sign " + name);
      }
      interrupted |= Thread.interrupted();
      LockSupport.parkNanos(20_000_000);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
