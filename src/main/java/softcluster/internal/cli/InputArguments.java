package softcluster.internal.cli;

import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import softcluster.internal.input.Input;
import softcluster.internal.io.image.ImageOptions;
import softcluster.internal.io.text.TextOptions;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/** Turns the options about reading into an {@link Input}. */
final class InputArguments {

  private InputArguments() {}

  static Input of(Arguments arguments) {
    Optional<String> name = arguments.operand();
    if (name.isEmpty()) {
      throw new SettingException("The input is missing: name a file, such as data.csv.");
    }
    Map<String, String> options = new LinkedHashMap<>();
    for (String option : arguments.all("--option")) {
      int equals = option.indexOf('=');
      if (equals < 1) {
        throw Arguments.refusal("--option must have the form key=value", option);
      }
      options.put(option.substring(0, equals), option.substring(equals + 1));
    }
    if (arguments.has("--no-header") && arguments.has("--header-line")) {
      throw new SettingException("Give either --no-header or --header-line, not both.");
    }
    Integer headerLine =
        arguments.whole("--header-line", 1, 10_000).map(Long::intValue).orElse(null);
    var text =
        new TextOptions(
            sign(arguments, "--delimiter", "[^\"\\r\\n\\x00]", "one character, or tab or space"),
            arguments.text("--encoding").map(InputArguments::charset).orElse(null),
            sign(arguments, "--decimal", "[.,]", "a point or a comma"),
            arguments.has("--no-header") ? Integer.valueOf(0) : headerLine,
            arguments.text("--sheet").orElse(null),
            quote(arguments),
            arguments.all("--na"),
            List.of());
    return new Input(
        name.get(),
        arguments.text("--format").orElse(null),
        options,
        text,
        new ImageOptions(
            arguments.text("--mask").orElse(null),
            arguments.text("--label").orElse(null),
            arguments
                .text("--spatial")
                .map(ImageOptions.SPATIAL::parse)
                .map(ImageOptions.SPATIAL::check)
                .orElse(null)));
  }

  private static @Nullable Character quote(Arguments arguments) {
    return arguments.text("--quote").equals(Optional.of("none"))
        ? Character.valueOf(TextOptions.NO_QUOTE)
        : sign(arguments, "--quote", "[!-~&&[^,;|\\\\\\p{Alnum}]]", "one mark such as ', or none");
  }

  private static @Nullable Character sign(
      Arguments arguments, String flag, String allowed, String range) {
    String text = arguments.text(flag).orElse(null);
    if (text == null) {
      return null;
    }
    String sign =
        switch (text) {
          case "tab", "\\t" -> "\t";
          case "space" -> " ";
          case "comma" -> ",";
          case "semicolon" -> ";";
          case "bar" -> "|";
          case "point", "dot" -> ".";
          default -> text;
        };
    if (sign.length() != 1 || !sign.matches(allowed)) {
      throw Arguments.refusal(flag + " must be " + range, text);
    }
    return sign.charAt(0);
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(
          name.replaceFirst("(?i)^latin-", "latin").replaceFirst("(?i)-sig$", ""));
    } catch (IllegalArgumentException e) {
      String guess = Words.didYouMean(name, Charset.availableCharsets().keySet());
      throw new SettingException("--encoding " + Words.quote(name) + " is not known. " + guess)
          .causedBy(e);
    }
  }
}
