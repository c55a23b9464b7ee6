package softcluster.internal.fit;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.InputSchema;
import softcluster.internal.data.Scaler;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.catalogue.Catalogue;
import softcluster.internal.method.encoding.Encoding;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Json;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Version;
import softcluster.internal.util.Words;

/**
 * Models, summaries and checkpoints as {@link Document}s. The components of the records that are
 * written here are the format: to change one, raise the version and migrate.
 */
public final class ModelFormat {
  public static final String MODEL = "model";
  public static final String SUMMARY = "summary";
  private static final String CHECKPOINT = "checkpoint";

  /**
   * Version 1 has no input. Versions 1 and 2 hold the summary, whose method is the one asked for.
   */
  private record Stored(
      Map<String, Object> settings,
      Encoding encoding,
      @JsonProperty("space") Scaler scaler,
      @JsonProperty("parameters") ModelState state,
      @Nullable Summary summary,
      @Nullable InputSchema input,
      @Nullable String askedMethod,
      @Nullable List<String> names,
      @Nullable Baseline baseline) {}

  /** Opens the text or the binary of the document of some kind. The caller closes them. */
  public interface Streams {
    InputStream open(String kind, boolean isBinary) throws IOException;
  }

  private ModelFormat() {}

  public static Document of(Model model) throws IOException {
    return new Document(
        MODEL,
        new Stored(
            model.settings().asMap(),
            model.encoding(),
            model.scaler(),
            model.state(),
            null,
            model.input(),
            model.askedMethod(),
            model.names().isEmpty() ? null : model.names(),
            model.baseline()));
  }

  public static Document of(Summary summary) throws IOException {
    return new Document(SUMMARY, summary);
  }

  public static Document of(Checkpoints.Checkpoint checkpoint) throws IOException {
    return new Document(CHECKPOINT, checkpoint);
  }

  /** The model alone. {@code source} names it in messages. */
  public static Model readModel(Streams streams, String source) throws IOException {
    return model(read(MODEL, Stored.class, streams, source), source);
  }

  public static FittedModel readFitted(Streams streams, String source) throws IOException {
    Stored stored = read(MODEL, Stored.class, streams, source);
    return new FittedModel(
        model(stored, source),
        stored.summary != null ? stored.summary : readSummary(streams, source));
  }

  public static Summary readSummary(Streams streams, String source) throws IOException {
    return read(SUMMARY, Summary.class, streams, source);
  }

  public static Document.Opened<Checkpoints.Checkpoint> readCheckpoint(
      InputStream in, String source) throws IOException, Document.DamagedException {
    return Document.read(CHECKPOINT, Checkpoints.Checkpoint.class, in, in, source);
  }

  private static <T> T read(String kind, Class<T> type, Streams streams, String source)
      throws IOException {
    try {
      return Document.read(kind, type, streams.open(kind, false), streams.open(kind, true), source)
          .content();
    } catch (Document.DamagedException e) {
      throw new DataException(
              "The model " + source + " is cut short or damaged. Copy it again, or fit anew.")
          .causedBy(e);
    }
  }

  private static Model model(Stored stored, String source) {
    try {
      var model =
          new Model(
              settings(stored.settings),
              stored.encoding,
              stored.scaler,
              stored.state,
              Objects.requireNonNullElse(stored.input, InputSchema.NONE),
              stored.summary != null
                  ? stored.summary.method()
                  : Objects.requireNonNull(stored.askedMethod));
      model.resolved().check(model.layout());
      return model.with(
          model.state(), Objects.requireNonNullElse(stored.names, List.of()), stored.baseline);
    } catch (SettingException e) {
      throw new DataException(
              "The model "
                  + source
                  + " needs a later softcluster than this one, "
                  + Version.CURRENT
                  + ": ",
              e.message())
          .causedBy(e);
    }
  }

  /** Settings from their plain form, as JSON gives it. */
  public static Settings settings(Map<String, Object> plain) {
    Settings settings = Settings.NONE;
    for (Map.Entry<String, Object> entry : plain.entrySet()) {
      Setting<?> setting =
          Catalogue.setting(entry.getKey())
              .orElseThrow(
                  () ->
                      new SettingException(
                          "there is no setting " + Words.quote(entry.getKey()) + "."));
      settings = settings.with(setting, Json.convert(entry.getValue(), setting.type()));
    }
    return settings;
  }
}
