package softcluster.internal.app;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import softcluster.internal.fit.Model;
import softcluster.internal.io.ModelStore;
import softcluster.internal.io.PrototypeFile;
import softcluster.internal.io.source.Storage;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.method.encoding.Encoder;
import softcluster.internal.schema.ResolvedColumns;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.SettingException;

/**
 * What a request names as its start: a file of prototypes, an earlier fit, or nothing.
 *
 * @param earlier the earlier fit's model, if it is one
 */
record WarmStart(FitRequest request, @Nullable Model earlier, Storage storage) {
  static WarmStart of(FitRequest request, Storage storage) throws IOException {
    String name = request.start();
    for (Setting<?> other : List.of(Settings.INITIAL_PROTOTYPES, Settings.INIT_ROWS)) {
      if (name != null && request.settings().has(other)) {
        throw new SettingException(
            "Give either ", JobSettings.INITIAL_MODEL, " or ", other, ", not both.");
      }
    }
    return new WarmStart(
        request,
        name != null && ModelStore.isDirectory(storage, storage.path(name))
            ? ModelStore.load(storage, storage.path(name)).model()
            : null,
        storage);
  }

  /**
   * The request's settings with the prototypes, and with an earlier fit's m unless the user gave
   * one.
   */
  Settings settings(ResolvedColumns columns) {
    Settings given = request.settings();
    String name = request.start();
    if (name == null) {
      return given;
    }
    Encoder encoder = ResolvedMethod.of(given).encoder();
    if (earlier == null) {
      return given.with(
          Settings.INITIAL_PROTOTYPES, PrototypeFile.read(name, columns, encoder, storage));
    }
    Settings started =
        given.with(
            Settings.INITIAL_PROTOTYPES,
            PrototypeFile.of(earlier, columns.layout(), encoder, request.roles().asFeatures()));
    boolean takesM =
        !given.has(Settings.M)
            && earlier.settings().has(Settings.M)
            && ResolvedMethod.of(started).settings().has(Settings.M);
    return takesM ? started.with(Settings.M, earlier.settings().get(Settings.M)) : started;
  }
}
