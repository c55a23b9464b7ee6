package softcluster.internal.app;

import java.util.Optional;
import java.util.function.UnaryOperator;
import softcluster.internal.data.Missing;
import softcluster.internal.data.RowRules;
import softcluster.internal.fit.Baseline;
import softcluster.internal.fit.ClusterMatching;
import softcluster.internal.fit.Fit;
import softcluster.internal.fit.Model;
import softcluster.internal.schema.ColumnResolver;
import softcluster.internal.schema.ColumnRoles;
import softcluster.internal.schema.Packer;
import softcluster.internal.schema.ResolvedColumns;
import softcluster.internal.schema.Schema;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.util.DataException;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Warning;
import softcluster.internal.util.Words;

/** An earlier model, whose numbers and names a fit's clusters are to take. */
record MatchedModel(Model earlier, ColumnRoles roles) {
  /** Refuses, before any row is read, a model that cannot score them. */
  void check(Schema schema, int mostK) {
    if (Math.max(mostK, earlier.state().k()) > ClusterMatching.MOST_CLUSTERS) {
      throw new SettingException(
          JobSettings.MATCH_MODEL,
          " takes at most "
              + Words.count(ClusterMatching.MOST_CLUSTERS, "cluster")
              + ". Keep the numbers of more with ",
          JobSettings.INITIAL_MODEL,
          ".");
    }
    try {
      columns(schema);
    } catch (DataException e) {
      throw new DataException(
              "The model given as ",
              JobSettings.MATCH_MODEL,
              " cannot score these rows. ",
              e.message())
          .causedBy(e);
    }
  }

  private ResolvedColumns columns(Schema schema) {
    return new ColumnResolver(schema, roles).forModel(earlier.layout(), earlier.reading());
  }

  Fit match(Fit fit, InputRows input) {
    Model model = fit.model();
    if (model.layout().equals(earlier.layout())
        && model.input().ordinals().equals(earlier.input().ordinals())
        && model.input().belowLimit() == earlier.input().belowLimit()
        && model.rules().equals(earlier.rules())) {
      return fit.matchedTo(earlier, UnaryOperator::identity);
    }
    RowRules own = earlier.rules();
    var rules =
        own.missing() == Missing.ERROR ? new RowRules(own.layout(), Missing.SKIP, own.own()) : own;
    return fit.matchedTo(
        earlier,
        input.packingAs(new Packer(input.schema(), columns(input.schema()).selection(), rules)));
  }

  Optional<Warning> warning() {
    String consequence =
        "a new group may have taken the number and the name of a cluster that has vanished";
    return earlier.baseline() != null
        ? Optional.empty()
        : Optional.of(Warning.of("no-baseline", Baseline.lacking(consequence)));
  }
}
