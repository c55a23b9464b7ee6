package softcluster.internal.util;

/** Where a request came from, which decides whether messages name flags, params or keywords. */
public enum FrontEnd {
  COMMAND_LINE,
  LIBRARY,
  SCIKIT_LEARN
}
