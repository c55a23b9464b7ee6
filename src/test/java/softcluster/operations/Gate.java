package softcluster.operations;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Holds another JVM at a change on the {@link RiggedFileSystem}.
 *
 * @param file exists while the JVM is held
 * @param change a pattern for the change
 */
record Gate(Path file, String change) {
  String javaOptions() {
    return String.join(
        " ",
        "-D" + RiggedFileSystem.IMPLEMENTATION + "=" + RiggedFileSystem.class.getName(),
        "-D" + RiggedFileSystem.STOP_AT + "=" + change,
        "-D" + RiggedFileSystem.GATE + "=" + file);
  }

  void awaitArrivalOf(Child child) throws Exception {
    child.await(change, () -> Files.exists(file));
  }

  void open() throws IOException {
    Files.delete(file);
  }
}
