package softcluster.reproduce;

import java.nio.file.Files;
import java.nio.file.Path;

/** Where the papers' real data sets come from. */
@FunctionalInterface
public interface DataSource {
  /** The data set of this name, such as "wine". It may be {@link Absent}. */
  DataSet named(String name);

  /** The files NAME.csv in a folder. */
  static DataSource folder(Path folder) {
    return name -> {
      Path file = folder.resolve(name + ".csv");
      if (!Files.isRegularFile(file)) {
        throw new Absent(name + ".csv");
      }
      return DataSet.read(file);
    };
  }

  /** A data set that the user does not have. The message is the name of its file. */
  final class Absent extends RuntimeException {
    Absent(String file) {
      super(file);
    }
  }
}
