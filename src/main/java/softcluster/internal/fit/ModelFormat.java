package softcluster.internal.fit;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.InputSchema;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Scaler;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.catalogue.Catalogue;
import softcluster.internal.method.catalogue.ResolvedMethod;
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

  private sealed interface StoredModel {
    AnyModel open();
  }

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
      @Nullable Baseline baseline)
      implements StoredModel {
    static Stored of(Model model) {
      return new Stored(
          model.settings().asMap(),
          model.encoding(),
          model.scaler(),
          model.state(),
          null,
          model.input(),
          model.askedMethod(),
          model.names().isEmpty() ? null : model.names(),
          model.baseline());
    }

    @Override
    public Model open() {
      var model =
          new Model(
              ModelFormat.settings(settings),
              encoding,
              scaler,
              state,
              Objects.requireNonNullElse(input, InputSchema.NONE),
              summary != null ? summary.method() : Objects.requireNonNull(askedMethod));
      model.resolved().check(model.layout());
      return model.with(state, Objects.requireNonNullElse(names, List.of()), baseline);
    }
  }

  /** {@code keys} and {@code models} are in one order. */
  private record StoredGroups(
      List<String> by,
      Map<String, Object> settings,
      String askedMethod,
      Layout layout,
      InputSchema input,
      List<List<String>> keys,
      List<Stored> models)
      implements StoredModel {
    static StoredGroups of(GroupedModel model) {
      return new StoredGroups(
          model.by(),
          model.settings().asMap(),
          model.askedMethod(),
          model.layout(),
          model.input(),
          List.copyOf(model.models().keySet()),
          model.models().values().stream().map(Stored::of).toList());
    }

    @Override
    public GroupedModel open() {
      Map<List<String>, Model> opened = new LinkedHashMap<>();
      for (int at = 0; at < keys.size(); at++) {
        opened.put(keys.get(at), models.get(at).open());
      }
      var method = ResolvedMethod.of(ModelFormat.settings(settings));
      return new GroupedModel(by, method, askedMethod, layout, input, opened);
    }
  }

  /** Opens the text or the binary of the document of some kind. The caller closes them. */
  public interface Streams {
    InputStream open(String kind, boolean isBinary) throws IOException;
  }

  private ModelFormat() {}

  public static Document of(AnyModel model) throws IOException {
    return new Document(
        MODEL,
        model instanceof GroupedModel groups ? StoredGroups.of(groups) : Stored.of(model.single()));
  }

  public static Document of(Summary summary) throws IOException {
    return new Document(SUMMARY, summary);
  }

  public static Document of(Checkpoints.Checkpoint checkpoint) throws IOException {
    return new Document(CHECKPOINT, checkpoint);
  }

  /** The model alone. {@code source} names it in messages. */
  public static AnyModel readModel(Streams streams, String source) throws IOException {
    return open(readStored(streams, source), source);
  }

  public static FittedModel readFitted(Streams streams, String source) throws IOException {
    StoredModel stored = readStored(streams, source);
    Summary within = stored instanceof Stored single ? single.summary : null;
    return new FittedModel(
        open(stored, source), within != null ? within : readSummary(streams, source));
  }

  private static StoredModel readStored(Streams streams, String source) throws IOException {
    return read(MODEL, json -> json.has("by") ? StoredGroups.class : Stored.class, streams, source);
  }

  public static Summary readSummary(Streams streams, String source) throws IOException {
    return read(SUMMARY, json -> Summary.class, streams, source);
  }

  public static Document.Opened<Checkpoints.Checkpoint> readCheckpoint(
      InputStream in, String source) throws IOException, Document.DamagedException {
    return Document.read(CHECKPOINT, json -> Checkpoints.Checkpoint.class, in, in, source);
  }

  private static <T> T read(
      String kind, Function<JsonNode, Class<? extends T>> type, Streams streams, String source)
      throws IOException {
    try {
      return Document.<T>read(
              kind, type, streams.open(kind, false), streams.open(kind, true), source)
          .content();
    } catch (Document.DamagedException e) {
      throw new DataException(
              "The model " + source + " is cut short or damaged. Copy it again, or fit anew.")
          .causedBy(e);
    }
  }

  private static AnyModel open(StoredModel stored, String source) {
    try {
      return stored.open();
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
