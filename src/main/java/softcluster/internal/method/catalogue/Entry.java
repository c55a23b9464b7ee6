package softcluster.internal.method.catalogue;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.method.Method;

/** A named method: what it is, where it comes from, and how it is put together. */
public final class Entry {
  private final String name;
  private final Family family;
  private final String purpose;
  private final String objective;
  private final String citation;
  private final Function<Choices, Method> recipe;
  private List<String> aliases = List.of();
  private @Nullable String whyObjectiveMayRise;

  /** Methods that come from one line of work and take one kind of data. */
  public enum Family {
    ADAPTIVE("Adaptive distances", Layout.Kind.NUMBER),
    INTERVAL("Interval data", Layout.Kind.INTERVAL),
    PER_VARIABLE("Memberships per variable", Layout.Kind.NUMBER),
    WEIGHTING("Feature weighting", Layout.Kind.NUMBER);

    private final String title;
    private final Layout.Kind kind;

    Family(String title, Layout.Kind kind) {
      this.title = title;
      this.kind = kind;
    }

    public String title() {
      return title;
    }
  }

  Entry(
      String name,
      Family family,
      String purpose,
      String objective,
      String citation,
      Function<Choices, Method> recipe) {
    this.name = name;
    this.family = family;
    this.purpose = purpose;
    this.objective = objective;
    this.citation = citation;
    this.recipe = recipe;
  }

  Entry alsoCalled(String alias) {
    aliases = List.of(alias);
    return this;
  }

  /** Declares an exception to the contract that J never rises. */
  Entry mayRise(String reason) {
    whyObjectiveMayRise = reason;
    return this;
  }

  public String name() {
    return name;
  }

  public List<String> aliases() {
    return aliases;
  }

  public Family family() {
    return family;
  }

  public Layout.Kind kind() {
    return family.kind;
  }

  public String purpose() {
    return purpose;
  }

  public String objective() {
    return objective;
  }

  public String citation() {
    return citation;
  }

  public Optional<String> whyObjectiveMayRise() {
    return Optional.ofNullable(whyObjectiveMayRise);
  }

  Method assemble(Choices choices) {
    return recipe.apply(choices);
  }
}
