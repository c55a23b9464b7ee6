package softcluster.internal.fit;

/** A model with the summary of its fit. */
public record FittedModel(Model model, Summary summary) {}
