package softcluster.internal.fit;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import softcluster.internal.data.InputSchema;
import softcluster.internal.data.Layout;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/**
 * A model for each group of rows.
 *
 * @param resolved the method that all rows are read for. Each group's own has its k and m, and for
 *     auto may be another
 * @param models by key, in the keys' order. A group that could not be fitted has none
 */
public record GroupedModel(
    List<String> by,
    ResolvedMethod resolved,
    String askedMethod,
    Layout layout,
    InputSchema input,
    Map<List<String>, Model> models)
    implements AnyModel {
  private static final List<Setting<?>> OF_SCORING =
      List.of(Settings.MISSING, Settings.PER_VARIABLE, Settings.TOP);

  @Override
  public Settings settings() {
    return resolved.settings();
  }

  @Override
  public InputSchema reading() {
    return input;
  }

  @Override
  public Map<List<String>, Predictor> predictors() {
    Map<List<String>, Predictor> predictors = new HashMap<>();
    models.forEach((key, model) -> predictors.put(key, model.predictor()));
    return predictors;
  }

  @Override
  public Predictor widest() {
    return Collections.max(models.values(), Comparator.comparingInt(model -> model.state().k()))
        .predictor();
  }

  @Override
  public GroupedModel with(Settings others) {
    List<Setting<?>> changed =
        OF_SCORING.stream()
            .filter(one -> !others.given(one).equals(settings().given(one)))
            .toList();
    if (changed.isEmpty()) {
      return this;
    }
    Map<List<String>, Model> all = new LinkedHashMap<>(models);
    all.replaceAll(
        (key, model) -> {
          Settings own = model.settings();
          for (Setting<?> setting : changed) {
            own = own.without(setting);
          }
          return model.with(own.with(others.inOrder(changed)));
        });
    return new GroupedModel(by, ResolvedMethod.of(others), askedMethod, layout, input, all);
  }

  @Override
  public Model single() {
    throw new SettingException(
        "This model has one for each group of "
            + Words.list(by)
            + ", so it can only score rows that have their keys. For anything else, fit one group's"
            + " rows without ",
        JobSettings.GROUP_COLS,
        ", which gives the same clusters.");
  }
}
