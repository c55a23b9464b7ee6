package softcluster.internal.io.output;

import java.io.IOException;
import softcluster.internal.storage.Location;

/** A way to put a finished output in the place of an earlier one. */
interface Swap {
  /** Mends what an interrupted run has left, and then runs a step that looks at the target. */
  void prepare(Step step) throws IOException;

  /**
   * Moves a file or directory to the target.
   *
   * @param marked whether it is to get _SUCCESS
   * @param beforeReplacing runs if something stands at the target, and may refuse
   */
  void replace(Location fresh, boolean marked, Step beforeReplacing) throws IOException;

  /** When a staging directory was last written to, or 0 if that is not known. */
  long lastWritten(Location.Entry staging) throws IOException;

  interface Step {
    void run() throws IOException;
  }
}
