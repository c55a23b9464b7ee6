package softcluster.internal.storage;

import java.io.IOException;
import softcluster.internal.util.Words;

/** Storage or a database failed in a way that a later attempt may not meet. */
public final class OutageException extends IOException {
  /**
   * The failure is attached as suppressed, because messages show the deepest cause, and a bare
   * "Connection refused" does not say which place is out of reach.
   */
  OutageException(String place, Throwable failure) {
    super(place + ": " + Words.firstLine(failure));
    addSuppressed(failure);
  }
}
