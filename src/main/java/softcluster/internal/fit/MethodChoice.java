package softcluster.internal.fit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import softcluster.internal.method.Detail;
import softcluster.internal.method.catalogue.Catalogue;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Warning;

/**
 * The method that is to be fitted, and why.
 *
 * @param chosen the settings that are added to the user's own
 * @param sentence what auto chose and why; null if the user named the method
 * @param tried what auto compared; empty if the kind of the columns left nothing to compare
 */
public record MethodChoice(
    Settings chosen, @Nullable String sentence, List<Candidate> tried, List<Warning> warnings)
    implements Serializable {
  /** The method that the user named. */
  public static final MethodChoice GIVEN =
      new MethodChoice(Settings.NONE, null, List.of(), List.of());

  public MethodChoice with(Setting<?> setting, Object value) {
    return new MethodChoice(chosen.with(setting, value), sentence, tried, warnings);
  }

  /** With one more setting, and a sentence that says why. */
  public MethodChoice with(Setting<?> setting, Object value, String reason) {
    return new MethodChoice(chosen.with(setting, value), sentence + " " + reason, tried, warnings);
  }

  /** The user's settings, with the chosen ones in their place. */
  public ResolvedMethod appliedTo(Settings given) {
    return ResolvedMethod.of(
        (chosen.has(Settings.K) ? given.without(Settings.MAX_K) : given).with(chosen));
  }

  /** The options that take the place of auto in a command that repeats the fit. */
  public List<String> options() {
    List<String> options = new ArrayList<>();
    for (Setting<?> setting : Catalogue.settings()) {
      if (sentence != null && chosen.has(setting)) {
        options.add(setting.flag());
        if (setting.type() != Boolean.class) {
          options.add(Setting.show(chosen.get(setting)));
        }
      }
    }
    return options;
  }

  List<Detail> details() {
    return sentence == null ? List.of() : List.of(new Detail.Choice(sentence, options()));
  }

  /** What auto compared, or else each k that the method itself searched, or else the fit alone. */
  @Nullable List<Candidate> candidates(
      Model fitted, @Nullable List<Candidate> searched, Map<String, Double> validity) {
    if (sentence == null || !tried.isEmpty()) {
      return sentence == null ? searched : tried;
    }
    int k = fitted.state().k();
    var alone =
        new Candidate(
            k, Double.NaN, fitted.settings().given(Settings.M).orElse(null), false, validity, null);
    return Objects.requireNonNullElse(searched, List.of(alone)).stream()
        .map(candidate -> candidate.under(fitted.settings(), candidate.k() == k))
        .toList();
  }
}
