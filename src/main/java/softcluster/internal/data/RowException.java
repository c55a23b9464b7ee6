package softcluster.internal.data;

/** A fault in the row being read. The packer adds where that row is. */
public final class RowException extends RuntimeException {
  public RowException(String message) {
    super(message);
  }
}
