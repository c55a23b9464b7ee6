package softcluster.internal.storage;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.sql.SQLException;
import java.sql.SQLRecoverableException;
import java.sql.SQLTransientException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tells an outage, which a retry may cure, from a fault of the request or the data. It goes by
 * classes and codes, since messages change with the version and the locale.
 */
public final class Outages {
  /**
   * With these a store answers that a path is absent, forbidden or of the wrong kind, or that a
   * request is not worth a retry. They go by name, as Hadoop and its connectors may not be on the
   * class path.
   */
  private static final Set<String> REFUSALS =
      Set.of(
          "java.io.FileNotFoundException",
          "java.nio.file.AccessDeniedException",
          "java.nio.file.FileAlreadyExistsException",
          "java.nio.file.NoSuchFileException",
          "java.nio.file.NotDirectoryException",
          "org.apache.hadoop.security.AccessControlException",
          "org.apache.hadoop.fs.FileAlreadyExistsException",
          "org.apache.hadoop.fs.ParentNotDirectoryException",
          "org.apache.hadoop.fs.PathAccessDeniedException",
          "org.apache.hadoop.fs.PathIsDirectoryException",
          "org.apache.hadoop.fs.PathIsNotDirectoryException",
          "org.apache.hadoop.fs.PathPermissionException",
          "org.apache.hadoop.fs.UnsupportedFileSystemException",
          "org.apache.hadoop.fs.s3a.UnknownStoreException",
          "org.apache.hadoop.fs.s3a.AWSBadRequestException",
          "org.apache.hadoop.fs.s3a.AWSRedirectException",
          "org.apache.hadoop.fs.s3a.AWSUnsupportedFeatureException",
          "org.apache.hadoop.fs.s3a.impl.InstantiationIOException");

  /**
   * HTTP's statuses of a bad request, a refused login, and an object that is forbidden or absent.
   */
  private static final Set<Object> REFUSING_STATUSES = Set.of(400, 401, 403, 404);

  /** The exceptions of these packages come from a store's client, and never from a decoder. */
  private static final List<String> CLIENTS =
      List.of(
          "org.apache.hadoop.fs.s3a.",
          "org.apache.hadoop.fs.azurebfs.",
          "org.apache.hadoop.hdfs.",
          "org.apache.hadoop.ipc.",
          "org.apache.thrift.transport.",
          "software.amazon.awssdk.",
          "com.amazonaws.",
          "com.google.cloud.hadoop.");

  /**
   * The SQLStates of a lost connection, a rollback, exhausted resources, a shutdown, a system
   * error, a lock and a timeout. 08004 is left out, since it is how a server rejects a login.
   */
  private static final Pattern PASSING_STATES =
      Pattern.compile("08(?!004)...|(40|53|57|58)...|55P03|HYT0[01]");

  /** The SQLStates of a bad value, a refused login, and a wrong or forbidden query. */
  private static final Pattern LASTING_STATES = Pattern.compile("(22|28|42)...");

  /** MySQL gives this error the SQLState of a rejected login. */
  private static final int TOO_MANY_CONNECTIONS = 1040;

  private Outages() {}

  /**
   * Throws if the error comes from an outage. Call it before blaming the user for an error.
   *
   * @param place what was being used, as a message shows it
   */
  public static void rethrow(String place, Throwable error) {
    Optional<OutageException> known = causes(error, OutageException.class).findFirst();
    if (known.isPresent()) {
      throw new UncheckedIOException(known.get());
    }
    if (!isRefusal(error) && causes(error, Throwable.class).anyMatch(Outages::isSignOfOutage)) {
      throw new UncheckedIOException(new OutageException(place, error));
    }
  }

  /** Whether a database answered that the query cannot be run. */
  public static boolean isRefusedQuery(Throwable error) {
    return causes(error, SQLException.class).anyMatch(cause -> hasState(cause, LASTING_STATES));
  }

  /**
   * Classifies what a file system itself threw. No decoder had a part in it, so all but a refusal
   * is an outage, even from a connector that throws plain IOExceptions.
   */
  static IOException ofFileSystem(String place, IOException error) {
    return error instanceof OutageException || isRefusal(error)
        ? error
        : new OutageException(place, error);
  }

  private static boolean isRefusal(Throwable error) {
    return causes(error, Throwable.class)
            .flatMap(
                cause ->
                    Stream.<Class<?>>iterate(
                        cause.getClass(), Objects::nonNull, Class::getSuperclass))
            .anyMatch(kind -> REFUSALS.contains(kind.getName()))
        || causes(error, IOException.class).anyMatch(Outages::hasRefusingStatus);
  }

  /**
   * Google's connector wraps its client's answer in a plain IOException. The client's package may
   * be relocated.
   */
  private static boolean hasRefusingStatus(IOException cause) {
    try {
      return cause.getClass().getName().endsWith("ResponseException")
          && REFUSING_STATUSES.contains(cause.getClass().getMethod("getStatusCode").invoke(cause));
    } catch (ReflectiveOperationException hasNoStatus) {
      return false;
    }
  }

  private static boolean isSignOfOutage(Throwable cause) {
    if (cause instanceof SQLException failure) {
      return isPassing(failure);
    }
    return cause instanceof SocketException
        || cause instanceof UnknownHostException
        || cause instanceof InterruptedIOException
        || CLIENTS.stream().anyMatch(cause.getClass().getName()::startsWith);
  }

  private static boolean isPassing(SQLException failure) {
    // DriverManager reports a missing driver with the SQLState of a failed connection.
    boolean lacksDriver =
        failure.getClass() == SQLException.class
            && "08001".equals(failure.getSQLState())
            && failure.getCause() == null;
    return failure instanceof SQLTransientException
        || failure instanceof SQLRecoverableException
        || (hasState(failure, PASSING_STATES) && !lacksDriver)
        || ("08004".equals(failure.getSQLState())
            && failure.getErrorCode() == TOO_MANY_CONNECTIONS);
  }

  private static boolean hasState(SQLException failure, Pattern states) {
    return states.matcher(Objects.toString(failure.getSQLState(), "")).matches();
  }

  /** The error and its causes, as far as they are of this kind. */
  public static <T> Stream<T> causes(Throwable error, Class<T> kind) {
    return Stream.iterate(error, Objects::nonNull, Throwable::getCause)
        .filter(kind::isInstance)
        .map(kind::cast);
  }
}
