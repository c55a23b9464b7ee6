package softcluster;

import softcluster.internal.cli.Commands;

/** The entry point for spark-submit and the launcher. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    int status = Commands.run(arguments, System.out, System.err);
    // YARN counts an application as successful only if main returns.
    if (status != 0) {
      System.exit(status);
    }
  }
}
