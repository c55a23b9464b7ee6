package softcluster.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import softcluster.internal.input.Secrets;
import softcluster.internal.util.Words;

/** A command line that repeats a run, fit to be pasted into a shell and to be shown to others. */
final class RepeatCommand {

  private RepeatCommand() {}

  /** What a --config file gave is spelt out, since that file may change. */
  static String of(String command, Arguments arguments) {
    return of(command, arguments, List.of());
  }

  /** The same, with these flags and values in the place of any that were given. */
  static String of(String command, Arguments arguments, List<String> overruling) {
    List<String> words = new ArrayList<>(List.of("softcluster", command));
    arguments.operand().map(Secrets::hide).ifPresent(words::add);
    words.addAll(overruling);
    arguments
        .options()
        .forEach(
            (flag, values) -> {
              if (overruling.contains(flag)) {
                return;
              }
              if (values.isEmpty()) {
                words.add(flag);
              } else if (!flag.equals("--config")) {
                // Any source may call its secret anything, so no option's value is shown.
                values.forEach(
                    value ->
                        words.addAll(
                            List.of(
                                flag,
                                flag.equals("--option")
                                    ? value.replaceFirst("(?s)=.*", "=" + Secrets.HIDDEN)
                                    : Secrets.hide(value))));
              }
            });
    return words.stream().map(Words::forShell).collect(Collectors.joining(" "));
  }
}
