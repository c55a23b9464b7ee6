package softcluster.internal.fit;

import java.util.List;
import java.util.Map;
import softcluster.internal.data.InputSchema;
import softcluster.internal.data.Layout;
import softcluster.internal.data.RowRules;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.settings.Settings;

/** What a fit gives: one model, or one for each group. Either reads all its rows in one way. */
public sealed interface AnyModel permits Model, GroupedModel {
  Settings settings();

  ResolvedMethod resolved();

  /** The method as the user named it. */
  String askedMethod();

  /** The columns that a row must have. */
  Layout layout();

  InputSchema input();

  /** How new rows are to be read. */
  InputSchema reading();

  /** The columns that say which group a row is in; none if there are no groups. */
  List<String> by();

  /** By the keys of the groups. One model has the key of no cells. */
  Map<List<String>, Predictor> predictors();

  /** The predictor of the most clusters, whose results have a column for those of any other. */
  Predictor widest();

  /** The same model with other settings of how rows are scored, if its method allows them. */
  AnyModel with(Settings others);

  /** For whatever takes one model. It refuses groups. */
  Model single();

  default RowRules rules() {
    return resolved().rules(layout());
  }
}
