package softcluster.internal.app;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.BelowLimit;
import softcluster.internal.fit.sizes.SizeBounds;
import softcluster.internal.method.catalogue.Catalogue;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.schema.ColumnRoles;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.storage.Location;
import softcluster.internal.util.FrontEnd;
import softcluster.internal.util.SettingException;

/**
 * What a user asks of a fit, from any front end.
 *
 * @param isKOpen whether the range of k is only the usual one, and not the user's
 * @param start an earlier fit, or a file of prototypes
 * @param match a model whose numbers and names the clusters are to take
 */
public record FitRequest(
    Settings settings,
    boolean isKOpen,
    ColumnRoles roles,
    @Nullable Location start,
    @Nullable Location match,
    @Nullable Location checkpointDir,
    Optional<Integer> partitions,
    FrontEnd frontEnd) {
  /**
   * Refuses settings that do not go together, so that nothing is read or made for such a request.
   */
  public FitRequest {
    SizeBounds.check(ResolvedMethod.of(settings));
    Setting<?> ofOneFit =
        match != null
            ? JobSettings.MATCH_MODEL
            : checkpointDir != null
                ? JobSettings.CHECKPOINT_DIR
                : settings.has(Settings.INIT_ROWS) ? Settings.INIT_ROWS : null;
    if (ofOneFit != null && !roles.by().isEmpty()) {
      throw new SettingException(
          ofOneFit,
          " is for one model, and ",
          JobSettings.GROUP_COLS,
          " fits many. Leave one out.");
    }
  }

  /** The request of a library, whose settings include any of the {@link JobSettings}. */
  public static FitRequest ofFeatures(
      Settings given, Function<String, Location> locate, FrontEnd frontEnd) {
    Function<Setting<String>, Optional<String>> text =
        setting -> given.given(setting).filter(value -> !value.isEmpty());
    Function<Setting<String[]>, List<String>> list =
        setting -> List.of(given.given(setting).orElse(new String[0]));
    return new FitRequest(
        given.inOrder(Catalogue.settings()),
        false,
        ColumnRoles.ofFeatures(
                list.apply(JobSettings.CATEGORICAL),
                text.apply(JobSettings.LABEL_COL).orElse(null),
                text.apply(JobSettings.WEIGHT_COL).orElse(null))
            .withCodes(
                list.apply(JobSettings.NA), list.apply(JobSettings.ORDINAL), BelowLimit.in(given))
            .groupedBy(list.apply(JobSettings.GROUP_COLS)),
        text.apply(JobSettings.INITIAL_MODEL).map(locate).orElse(null),
        text.apply(JobSettings.MATCH_MODEL).map(locate).orElse(null),
        text.apply(JobSettings.CHECKPOINT_DIR).map(locate).orElse(null),
        Optional.empty(),
        frontEnd);
  }
}
