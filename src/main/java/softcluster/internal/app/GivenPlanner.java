package softcluster.internal.app;

import java.util.List;
import org.jspecify.annotations.Nullable;
import softcluster.internal.fit.MethodChoice;
import softcluster.internal.fit.Model;
import softcluster.internal.io.ModelStore;
import softcluster.internal.io.PrototypeFile;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.schema.ColumnResolver;
import softcluster.internal.schema.ResolvedColumns;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.storage.Location;
import softcluster.internal.util.SettingException;

/** The method that the user named, with the start that they gave. */
final class GivenPlanner implements Planner {
  private final FitRequest request;
  private final ResolvedMethod method;
  private final @Nullable Model earlier;
  private @Nullable MethodChoice started;

  GivenPlanner(FitRequest request) {
    this.request = request;
    method = ResolvedMethod.of(request.settings());
    Location start = request.start();
    for (Setting<?> other : List.of(Settings.INITIAL_PROTOTYPES, Settings.INIT_ROWS)) {
      if (start != null && request.settings().has(other)) {
        throw new SettingException(
            "Give either ", JobSettings.INITIAL_MODEL, " or ", other, ", not both.");
      }
    }
    earlier =
        start != null && ModelStore.isDirectory(start)
            ? ModelStore.loadModel(start).single()
            : null;
  }

  @Override
  public ResolvedMethod forColumns(ColumnResolver resolver) {
    return method;
  }

  /** Until categories are counted it is not known which columns are variables. */
  @Override
  public void check(ResolvedColumns columns) {
    started = method.kind().takesCategories() ? null : withStart(columns);
  }

  @Override
  public Chooser forRows(ColumnResolver resolver, ResolvedColumns columns) {
    MethodChoice choice = started != null ? started : withStart(columns);
    return (rows, progress) -> choice;
  }

  @Override
  public @Nullable Model earlier() {
    return earlier;
  }

  /** Adds the prototypes, and an earlier fit's m unless the user gave one. */
  private MethodChoice withStart(ResolvedColumns columns) {
    Settings given = request.settings();
    Location start = request.start();
    MethodChoice choice =
        start == null
            ? MethodChoice.GIVEN
            : MethodChoice.GIVEN.with(
                Settings.INITIAL_PROTOTYPES,
                earlier == null
                    ? PrototypeFile.read(start, columns, method.encoder())
                    : PrototypeFile.of(
                        earlier, columns.layout(), method.encoder(), request.roles().asFeatures()));
    if (earlier != null
        && !given.has(Settings.M)
        && earlier.settings().has(Settings.M)
        && method.settings().has(Settings.M)) {
      choice = choice.with(Settings.M, earlier.settings().get(Settings.M));
    }
    choice.appliedTo(given).check(columns.layout());
    return choice;
  }
}
