package softcluster.internal.method.catalogue;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.method.Method;
import softcluster.internal.method.encoding.Encoder;

/** A named method: what it is, where it comes from, and how it is put together. */
public final class Entry {
  private final String name;
  private final Family family;
  private final String purpose;
  private final String objective;
  private final String citation;
  private final Function<Choices, Method> recipe;
  private Function<Choices, Encoder> encoder = Recipes::numbers;
  private List<String> aliases = List.of();
  private @Nullable String whyObjectiveMayRise;

  /** Methods that come from one line of work. */
  public enum Family {
    ADAPTIVE("Adaptive distances"),
    INTERVAL("Interval data"),
    PER_VARIABLE("Memberships per variable"),
    WEIGHTING("Feature weighting"),
    DISTANCES("Other distances and prototypes"),
    FUZZIFIERS("Other fuzzifiers"),
    POSSIBILISTIC("Possibilistic and hybrid"),
    CATEGORICAL("Categorical and mixed data"),
    FUZZY_NUMBERS("LR fuzzy numbers"),
    CURVES("Curves (any method for numbers also takes --curves)"),
    RELATIONAL("Relational data"),
    TWO_MODE("Rows and columns together");

    private final String title;

    Family(String title) {
      this.title = title;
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

  Entry encodedBy(Function<Choices, Encoder> other) {
    encoder = other;
    return this;
  }

  Entry encodedBy(Encoder other) {
    return encodedBy(choices -> other);
  }

  Entry takes(Layout.Kind kind) {
    return encodedBy(new Encoder.Plain(kind));
  }

  Encoder encoder(Choices choices) {
    return encoder.apply(choices);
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
