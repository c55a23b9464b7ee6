package softcluster.internal.util;

import java.io.Serializable;

/**
 * Something the user should know about a result. Programs match the code; people read the message.
 */
public record Warning(String code, Message message) implements Serializable {
  /** A warning worded for one front end, as stored in a summary. */
  public record Text(String code, String message) implements Serializable {}

  /** The parts are joined as by {@link Message#of}. */
  public static Warning of(String code, Object... parts) {
    return new Warning(code, Message.of(parts));
  }

  public Text text(FrontEnd frontEnd) {
    return new Text(code, message.text(frontEnd));
  }
}
