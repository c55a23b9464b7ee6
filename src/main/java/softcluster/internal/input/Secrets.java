package softcluster.internal.input;

/** Keeps passwords and tokens out of what is shown. */
public final class Secrets {
  public static final String HIDDEN = "***";

  private Secrets() {}

  /** Hides all of a JDBC URL but its driver, and the password and query of any other URL. */
  public static String hide(String word) {
    return word.replaceFirst("(?is)^(jdbc:\\w*:?).*", "$1" + HIDDEN)
        .replaceFirst("(?s)(://[^/:@]*:).*@", "$1" + HIDDEN + "@")
        .replaceFirst("(?s)(://[^?]*\\?).*=.*", "$1" + HIDDEN);
  }
}
