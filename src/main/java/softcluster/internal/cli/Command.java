package softcluster.internal.cli;

import java.io.IOException;
import picocli.CommandLine.Model.CommandSpec;

/** One of the commands. */
interface Command {
  /** Its name, options and help. */
  CommandSpec spec();

  /** Returns the exit status, or throws. */
  int run(Arguments arguments, Terminal terminal) throws IOException;
}
