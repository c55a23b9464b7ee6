package softcluster.internal.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import softcluster.internal.storage.ShutdownActions;
import softcluster.internal.util.DataException;
import softcluster.internal.util.FrontEnd;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Version;
import softcluster.internal.util.Words;

/** Runs a command line, and turns whatever goes wrong into one message and an exit status. */
public final class Commands {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int WRONG_CALL = 2;
  static final int UNUSABLE_DATA = 3;
  static final int NOT_CONVERGED = 4;
  static final int DRIFTED = 5;

  private static final String USAGE =
      """
      softcluster: fuzzy clustering for data of any size

        softcluster fit INPUT --output DIR [options]          cluster a table
        softcluster predict INPUT --model DIR --output DIR    score new rows
        softcluster name MODEL --names A,B,C --output DIR     name the clusters
        softcluster update INPUT --model DIR --output DIR     fold new rows into a model
        softcluster compare OLD NEW --output DIR              show who moved between two results
        softcluster export MODEL --to sql|python --output FILE    score rows without softcluster
        softcluster methods [NAME]                            list the methods, or explain one
        softcluster generate --rows N --variables P -k K --output FILE    make test data

      Add --help to a command for its options. For example:

        softcluster fit data.csv --method auto --output out
      """;

  /** How a command ended: its exit status, and what the user was told if that is not 0. */
  record Outcome(int status, String message) {}

  private Commands() {}

  static Map<String, Command> all() {
    return new TreeMap<>(
        Map.ofEntries(
            Map.entry("fit", new FitCommand()),
            Map.entry("predict", new PredictCommand()),
            Map.entry("name", new NameCommand()),
            Map.entry("update", new UpdateCommand()),
            Map.entry("compare", new CompareCommand()),
            Map.entry("export", new ExportCommand()),
            Map.entry("methods", new MethodsCommand()),
            Map.entry("generate", new GenerateCommand())));
  }

  public static int run(String[] words, PrintStream out, PrintStream err) {
    return run(words, out, err, verbose -> {}).status();
  }

  /** {@code prepare} runs before parsing, is told of --verbose, and may fail as a command does. */
  static Outcome run(String[] words, PrintStream out, PrintStream err, Consumer<Boolean> prepare) {
    boolean verbose = List.of(words).contains("--verbose");
    try {
      prepare.accept(verbose);
      return dispatch(List.of(words), out, err);
    } catch (SettingException e) {
      return fail(err, e.message().text(FrontEnd.COMMAND_LINE), WRONG_CALL);
    } catch (DataException e) {
      return fail(err, e.message().text(FrontEnd.COMMAND_LINE), UNUSABLE_DATA);
    } catch (OutOfMemoryError e) {
      String remedy = "Give it more, with JAVA_OPTS=-Xmx8g or spark-submit's --driver-memory.";
      return fail(err, "Java ran out of memory. " + remedy, FAILED);
    } catch (Exception e) {
      // After a signal, the error only tells how the cancelled work came to notice.
      if (ShutdownActions.hasBegun()) {
        return fail(err, "The run was stopped.", FAILED);
      }
      if (verbose) {
        e.printStackTrace(err);
      }
      String hint = verbose ? "" : " --verbose shows more.";
      return fail(err, "The run failed: " + Words.firstLine(e) + "." + hint, FAILED);
    }
  }

  private static Outcome fail(PrintStream err, String message, int status) {
    var outcome = new Outcome(status, "softcluster: " + message);
    err.println(outcome.message());
    return outcome;
  }

  private static Outcome dispatch(List<String> words, PrintStream out, PrintStream err)
      throws IOException {
    if (words.isEmpty()) {
      err.print(USAGE);
      return new Outcome(WRONG_CALL, USAGE);
    }
    refuseLostLetters(words);
    String name = words.get(0);
    if (List.of("--help", "-h", "help", "--version", "-V").contains(name)) {
      out.print(name.contains("h") ? USAGE : "softcluster " + Version.CURRENT + "\n");
      return new Outcome(DONE, "");
    }
    Command command = all().get(name);
    if (command == null) {
      String guess = Words.didYouMean(name, all().keySet());
      throw new SettingException("There is no command " + Words.quote(name) + ". " + guess);
    }
    List<String> rest = words.subList(1, words.size());
    if (rest.contains("--help") || rest.contains("-h")) {
      CommandSpec spec = command.spec();
      spec.usageMessage().width(100).sortOptions(false).longOptionsMaxWidth(26);
      new CommandLine(spec.name("softcluster " + name))
          .setSeparator(" ")
          .usage(out, CommandLine.Help.Ansi.OFF);
      return new Outcome(DONE, "");
    }
    Arguments arguments = Arguments.parse(command::spec, rest);
    try (var terminal = new Terminal(out, err, arguments.has("--quiet"))) {
      int status = command.run(arguments, terminal);
      return switch (status) {
        case NOT_CONVERGED ->
            fail(err, "the fit did not converge, so the result has no _SUCCESS.", status);
        case DRIFTED -> fail(err, "the rows have drifted, so the result has no _SUCCESS.", status);
        default -> new Outcome(status, "");
      };
    }
  }

  /**
   * In an ASCII locale Java puts this character for each byte of a letter such as an accented one.
   */
  private static void refuseLostLetters(List<String> words) {
    for (String word : words) {
      if (word.contains("\uFFFD")
          && "ANSI_X3.4-1968".equals(System.getProperty("sun.jnu.encoding"))) {
        throw new SettingException(
            Words.quote(word)
                + " has letters that the locale of this process lacks. Run the command with"
                + " LC_ALL=C.UTF-8.");
      }
    }
  }
}
