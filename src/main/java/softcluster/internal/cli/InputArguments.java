package softcluster.internal.cli;

import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import softcluster.internal.input.Input;
import softcluster.internal.io.text.TextOptions;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/** Turns the options about reading into an {@link Input}. */
final class InputArguments {
  private static final Map<String, String> SIGNS =
      Map.of(
          "tab",
          "\t",
          "\\t",
          "\t",
          "space",
          " ",
          "comma",
          ",",
          "semicolon",
          ";",
          "bar",
          "|",
          "point",
          ".",
          "dot",
          ".");

  private InputArguments() {}

  static Input of(Arguments arguments) {
    String name =
        arguments
            .operand()
            .orElseThrow(
                () -> new SettingException("The input is missing: name a file, such as data.csv."));
    Map<String, String> options = new LinkedHashMap<>();
    for (String option : arguments.all("--option")) {
      int equals = option.indexOf('=');
      if (equals < 1) {
        throw new SettingException(
            "--option must have the form key=value, but is " + Words.quote(option) + ".");
      }
      options.put(option.substring(0, equals), option.substring(equals + 1));
    }
    if (arguments.has("--no-header") && arguments.has("--header-line")) {
      throw new SettingException("Give either --no-header or --header-line, not both.");
    }
    Optional<Integer> headerLine =
        arguments.has("--no-header")
            ? Optional.of(0)
            : arguments.whole("--header-line", 1, 10_000).map(Long::intValue);
    return new Input(
        name,
        arguments.text("--format").orElse(null),
        options,
        new TextOptions(
            sign(arguments, "--delimiter", "[^\"\\r\\n\\x00]", "one character, or tab or space"),
            arguments.text("--encoding").map(InputArguments::charset).orElse(null),
            sign(arguments, "--decimal", "[.,]", "a point or a comma"),
            headerLine.orElse(null),
            arguments.text("--sheet").orElse(null),
            quote(arguments),
            arguments.all("--na"),
            List.of()));
  }

  private static @Nullable Character quote(Arguments arguments) {
    return arguments.text("--quote").equals(Optional.of("none"))
        ? Character.valueOf(TextOptions.NO_QUOTE)
        : sign(arguments, "--quote", "[!-~&&[^,;|\\\\\\p{Alnum}]]", "one mark such as ', or none");
  }

  private static @Nullable Character sign(
      Arguments arguments, String flag, String allowed, String range) {
    return arguments
        .text(flag)
        .map(
            text -> {
              String sign = SIGNS.getOrDefault(text, text);
              if (sign.length() != 1 || !sign.matches(allowed)) {
                throw new SettingException(
                    flag + " must be " + range + ", but is " + Words.quote(text) + ".");
              }
              return sign.charAt(0);
            })
        .orElse(null);
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(
          name.replaceFirst("(?i)^latin-", "latin").replaceFirst("(?i)-sig$", ""));
    } catch (IllegalArgumentException e) {
      throw new SettingException(
              "--encoding "
                  + Words.quote(name)
                  + " is not known. "
                  + Words.didYouMean(name, Charset.availableCharsets().keySet()))
          .causedBy(e);
    }
  }
}
