package softcluster.internal.fit;

import java.util.List;

/** A model with the summary of its fit. */
public record FittedModel(Model model, Summary summary) {
  public FittedModel withNames(List<String> names) {
    Model named = model.withNames(names);
    return new FittedModel(named, summary.with(named.names(), summary.matching(), null));
  }
}
