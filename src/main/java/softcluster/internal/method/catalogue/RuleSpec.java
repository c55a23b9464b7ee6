package softcluster.internal.method.catalogue;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import softcluster.internal.method.Rule;
import softcluster.internal.method.cmeans.Euclidean;
import softcluster.internal.settings.Setting;

/**
 * The catalogue's entry for a membership rule.
 *
 * @param settings those that the rule's own class declares
 * @param method fuzzy c-means with this rule, if that is offered as a method under the rule's name
 */
record RuleSpec(
    String name,
    List<Setting<?>> settings,
    Function<SettingsReader, Rule> factory,
    @Nullable MethodSpec method) {
  RuleSpec(String name, Function<SettingsReader, Rule> factory, Setting<?>... settings) {
    this(name, List.of(settings), factory, null);
  }

  /** Also offers the rule as a method. In the objective, d stands for the distance. */
  RuleSpec asMethod(MethodSpec.Family family, String purpose, String objective, String citation) {
    return new RuleSpec(
        name,
        settings,
        factory,
        new MethodSpec(
            name,
            family,
            purpose,
            objective + ", d = |x - v|^2",
            citation,
            reader -> new MethodBuilder(reader, new Euclidean()).rule(this).build()));
  }
}
