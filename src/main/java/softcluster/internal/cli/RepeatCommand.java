package softcluster.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import softcluster.internal.input.Secrets;
import softcluster.internal.util.Words;

/** A command line that repeats a run, fit to be pasted into a shell and to be shown to others. */
final class RepeatCommand {

  private RepeatCommand() {}

  /**
   * What a --config file gave is spelt out, since that file may change.
   *
   * @param chosen flags and values that take the place of any that were given
   */
  static String of(Arguments arguments, List<String> chosen) {
    List<String> words = new ArrayList<>(List.of("softcluster", "fit"));
    arguments.operand().map(Secrets::hide).ifPresent(words::add);
    words.addAll(chosen);
    for (String flag : arguments.flags()) {
      if (!chosen.contains(flag) && !flag.equals("--config")) {
        List<String> values = arguments.all(flag);
        if (values.isEmpty()) {
          words.add(flag);
        }
        values.forEach(value -> words.addAll(List.of(flag, hide(flag, value))));
      }
    }
    return words.stream().map(Words::forShell).collect(Collectors.joining(" "));
  }

  /** Any source may call its secret anything, so no --option's value is shown. */
  private static String hide(String flag, String value) {
    return flag.equals("--option")
        ? value.replaceFirst("(?s)=.*", "=" + Secrets.HIDDEN)
        : Secrets.hide(value);
  }
}
