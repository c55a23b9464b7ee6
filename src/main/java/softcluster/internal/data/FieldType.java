package softcluster.internal.data;

/** How the cells of a field are held in {@link Values}. */
public enum FieldType {
  INT,
  LONG,
  FLOAT,
  DOUBLE,
  /** A membership or a like result: a double that a sink may give with fewer digits. */
  DEGREE,
  /** Days since 1970. */
  DATE,
  /** Microseconds since 1970 began in UTC. */
  INSTANT,
  /** Microseconds since 1970 began, on a clock with no time zone. */
  LOCAL_TIME,
  TEXT,
  /** One object for each cell. */
  OTHER;

  public boolean isNumber() {
    return compareTo(DEGREE) <= 0;
  }
}
