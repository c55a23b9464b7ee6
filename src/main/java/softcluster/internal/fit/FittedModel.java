package softcluster.internal.fit;

import java.util.List;

/** A model with the summary of its fit. */
public record FittedModel(AnyModel any, Summary summary) {
  /** It refuses a model for each group. */
  public Model model() {
    return any.single();
  }

  public FittedModel withNames(List<String> names) {
    Model named = model().withNames(names);
    return new FittedModel(named, summary.with(named.names(), summary.matching(), null));
  }
}
