package softcluster.internal.method.catalogue;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.method.Distance;
import softcluster.internal.method.Method;
import softcluster.internal.method.cmeans.Euclidean;
import softcluster.internal.method.encoding.Encoder;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;

/** A named method: what it is, where it comes from, and how it is put together. */
public final class MethodSpec {
  private final String name;
  private final String purpose;
  private Family family = Family.CHOOSING;
  private String objective = "";
  private String citation = "";
  private Function<SettingsReader, Distance> distance = reader -> new Euclidean();
  private Function<MethodBuilder, MethodBuilder> parts = builder -> builder;
  private Function<SettingsReader, Method> factory =
      reader -> parts.apply(new MethodBuilder(reader, distance.apply(reader))).build();
  private Function<SettingsReader, Encoder> encoder = MethodFactories::numbers;
  private List<Setting<?>> settings = List.of();
  private Settings defaults = Settings.NONE;
  private List<String> aliases = List.of();
  private @Nullable String whyObjectiveMayRise;

  /** Methods that come from one line of work. */
  public enum Family {
    CHOOSING("Chosen for you"),
    ADAPTIVE("Adaptive distances"),
    INTERVAL("Interval data"),
    PER_VARIABLE("Memberships per variable"),
    WEIGHTING("Feature weighting"),
    DISTANCES("Other distances and prototypes"),
    FUZZIFIERS("Other fuzzifiers"),
    POSSIBILISTIC("Possibilistic and hybrid"),
    CATEGORICAL("Categorical and mixed data"),
    FUZZY_NUMBERS("LR fuzzy numbers"),
    CURVES("Curves (any method for numbers also has the setting 'curves')"),
    RELATIONAL("Relational data"),
    TWO_MODE("Rows and columns together");

    private final String title;

    Family(String title) {
      this.title = title;
    }

    public String title() {
      return title;
    }

    List<MethodSpec> of(MethodSpec... members) {
      Stream.of(members).forEach(spec -> spec.family = this);
      return List.of(members);
    }
  }

  /** Until told otherwise, it is fuzzy c-means. */
  MethodSpec(String name, String purpose) {
    this.name = name;
    this.purpose = purpose;
  }

  private MethodSpec changed(Runnable change) {
    change.run();
    return this;
  }

  MethodSpec minimises(String formula) {
    return changed(() -> objective = formula);
  }

  MethodSpec cites(String source) {
    return changed(() -> citation = source);
  }

  MethodSpec distance(Distance own) {
    return distance(reader -> own);
  }

  MethodSpec distance(Function<SettingsReader, Distance> own) {
    return changed(() -> distance = own);
  }

  /** The rule that the method has unless the user chooses another. */
  MethodSpec rule(RuleSpec usual) {
    return parts(builder -> builder.rule(usual));
  }

  /** See {@link MethodBuilder#fixed}. */
  MethodSpec fixed(String reason) {
    return parts(builder -> builder.fixed(reason));
  }

  MethodSpec parts(UnaryOperator<MethodBuilder> choice) {
    return changed(() -> parts = parts.andThen(choice));
  }

  /** For a method that is not put together from a distance and the usual parts. */
  MethodSpec built(Function<SettingsReader, Method> own) {
    return changed(() -> factory = own);
  }

  /** Takes over how another method is put together, with its settings and their defaults. */
  MethodSpec like(MethodSpec other) {
    settings = other.settings;
    defaults = other.defaults;
    return built(other.factory);
  }

  /**
   * Declares the method's own settings, which gives each a flag and a param. Those of rules are
   * declared in {@link Rules}.
   */
  MethodSpec declares(Setting<?>... own) {
    return changed(() -> settings = List.of(own));
  }

  <T> MethodSpec withDefault(Setting<T> setting, T value) {
    return changed(() -> defaults = defaults.with(setting, value));
  }

  List<Setting<?>> settings() {
    return settings;
  }

  Settings defaults() {
    return defaults;
  }

  MethodSpec alsoCalled(String alias) {
    return changed(() -> aliases = List.of(alias));
  }

  /** Declares an exception to the contract that J never rises. */
  MethodSpec mayRise(String reason) {
    return changed(() -> whyObjectiveMayRise = reason);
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

  MethodSpec encodedBy(Function<SettingsReader, Encoder> other) {
    return changed(() -> encoder = other);
  }

  MethodSpec encodedBy(Encoder other) {
    return encodedBy(reader -> other);
  }

  MethodSpec takes(Layout.Kind kind) {
    return encodedBy(new Encoder.Plain(kind));
  }

  Encoder encoder(SettingsReader reader) {
    return encoder.apply(reader);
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

  Method build(SettingsReader reader) {
    return factory.apply(reader);
  }
}
