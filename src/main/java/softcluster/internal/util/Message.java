package softcluster.internal.util;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * Text for the user, in a form for each front end: they name a setting by its flag, its param or
 * its keyword.
 */
public final class Message implements Serializable {
  private final String forCommandLine;
  private final String forLibrary;
  private final String forScikitLearn;

  /** Something that each front end names in its own way, such as a setting. */
  public interface Named {
    Message label();
  }

  public Message(String forCommandLine, String forLibraries) {
    this(forCommandLine, forLibraries, forLibraries);
  }

  public Message(String forCommandLine, String forLibrary, String forScikitLearn) {
    this.forCommandLine = forCommandLine;
    this.forLibrary = forLibrary;
    this.forScikitLearn = forScikitLearn;
  }

  /** Joins other messages, {@link Named} things, and plain text or numbers. */
  public static Message of(Object... parts) {
    return new Message(
        join(parts, FrontEnd.COMMAND_LINE),
        join(parts, FrontEnd.LIBRARY),
        join(parts, FrontEnd.SCIKIT_LEARN));
  }

  private static String join(Object[] parts, FrontEnd frontEnd) {
    return Arrays.stream(parts)
        .map(part -> part instanceof Named named ? named.label() : part)
        .map(part -> part instanceof Message message ? message.text(frontEnd) : part.toString())
        .collect(Collectors.joining());
  }

  public String text(FrontEnd frontEnd) {
    return switch (frontEnd) {
      case COMMAND_LINE -> forCommandLine;
      case LIBRARY -> forLibrary;
      case SCIKIT_LEARN -> forScikitLearn;
    };
  }
}
