package softcluster.internal.io;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.IOUtils;
import softcluster.internal.fit.AnyModel;
import softcluster.internal.fit.Document;
import softcluster.internal.fit.FittedModel;
import softcluster.internal.fit.ModelFormat;
import softcluster.internal.io.output.StagedOutput;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.Outages;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Json;
import softcluster.internal.util.Words;

/**
 * A model's directory. Its metadata has the form that Spark's pipelines expect, but is written
 * without Spark, so a model fitted in process loads like any other.
 */
public final class ModelStore {
  private static final String STAGE_CLASS = "softcluster.ml.FuzzyClusteringModel";
  private static final String METADATA = "metadata/part-00000";

  /**
   * Spark reads this only to tell whether the metadata has a defaultParamMap, as it does since 2.4.
   */
  private static final String METADATA_VERSION = "3.5.0";

  /**
   * A model as a stage of a pipeline.
   *
   * @param columns the params that name columns
   */
  public record Stage(String uid, Map<String, Object> columns, FittedModel fitted) {
    public Stage with(FittedModel other) {
      return new Stage(uid, columns, other);
    }

    /** The fields that the fit read, if they are known. */
    public List<String> inputs() {
      Object given = columns.get(JobSettings.INPUT_COLS.name());
      return given == null ? List.of() : List.of(Json.convert(given, String[].class));
    }
  }

  private ModelStore() {}

  public static void save(Location directory, Stage stage) throws IOException {
    Map<String, Object> metadata = new LinkedHashMap<>();
    metadata.put("class", STAGE_CLASS);
    metadata.put("timestamp", System.currentTimeMillis());
    metadata.put("sparkVersion", METADATA_VERSION);
    metadata.put("uid", stage.uid);
    metadata.put("paramMap", stage.columns);
    metadata.put("defaultParamMap", Map.of());
    write(directory, ModelFormat.MODEL, ModelFormat.of(stage.fitted.any()));
    write(directory, ModelFormat.SUMMARY, ModelFormat.of(stage.fitted.summary()));
    directory.child(METADATA).write(Json.write(metadata) + "\n");
  }

  /**
   * Saves a model whole or not at all. With {@code overwrite} it may replace another model, and
   * nothing else.
   */
  public static void saveWhole(Location directory, Stage stage, boolean overwrite)
      throws IOException {
    StagedOutput.Guard guard =
        existing -> {
          boolean isEmpty = existing.isDirectory() && existing.names().isEmpty();
          if (!isEmpty && !(overwrite && holdsOnlyAModel(existing))) {
            throw StagedOutput.refusal(
                existing,
                "already exists. Choose another name, or ask to overwrite it if it holds only a"
                    + " model.");
          }
        };
    try (var output = new StagedOutput(directory, List.of(), guard)) {
      save(output.directory(), stage);
      output.commit(false);
    }
  }

  private static void write(Location directory, String kind, Document document) throws IOException {
    file(directory, kind, false).write(document::writeText);
    file(directory, kind, true).write(document::writeBinary);
  }

  private static Location file(Location directory, String kind, boolean isBinary) {
    return directory.child("data/" + kind + (isBinary ? ".bin" : ".json"));
  }

  /** Whether a path may be a model. One that the store refuses to show is reported as unusable. */
  public static boolean isDirectory(Location given) {
    try {
      return given.isDirectory();
    } catch (IOException e) {
      Outages.rethrow(given.show(), e);
      throw new DataException(given.show() + " cannot be read: " + Words.firstLine(e) + ".")
          .causedBy(e);
    }
  }

  /** Whether a directory holds a model of ours, and nothing else. */
  public static boolean holdsOnlyAModel(Location directory) throws IOException {
    return directory.isDirectory()
        && directory.names().equals(List.of("data", "metadata"))
        && readMetadata(directory.child("metadata")).path("class").asText().equals(STAGE_CLASS);
  }

  /** Loads from a model's directory, or from the output of a fit that holds one. */
  public static Stage load(Location given) {
    return load(
        given,
        (metadata, streams, shown) ->
            new Stage(
                metadata.path("uid").asText(),
                columns(metadata.path("paramMap")),
                ModelFormat.readFitted(streams, shown)));
  }

  /** A stage's columns, from their form in JSON. */
  public static Map<String, Object> columns(JsonNode params) {
    Map<String, Object> columns = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> param : params.properties()) {
      JsonNode value = param.getValue();
      columns.put(
          param.getKey(), value.isArray() ? Json.convert(value, String[].class) : value.asText());
    }
    return columns;
  }

  /** Loads the model without its summary, which may be several times as large. */
  public static AnyModel loadModel(Location given) {
    return load(given, (metadata, streams, shown) -> ModelFormat.readModel(streams, shown));
  }

  private interface Reader<T> {
    T read(JsonNode metadata, ModelFormat.Streams streams, String shown) throws IOException;
  }

  private static <T> T load(Location given, Reader<T> reader) {
    List<InputStream> opened = new ArrayList<>();
    try {
      Location inner = given.child("model");
      Location directory = given.isDirectory() && inner.isDirectory() ? inner : given;
      String shown = directory.show();

      if (!directory.isDirectory() || !directory.child("metadata").isDirectory()) {
        throw new DataException(
            shown
                + (directory.exists() ? " is not a softcluster model" : " does not exist")
                + ". Name the output directory of a fit, or the model/ inside it.");
      }
      JsonNode metadata = readMetadata(directory.child("metadata"));
      String stageClass = metadata.path("class").asText();
      if (!stageClass.equals(STAGE_CLASS)) {
        throw new DataException(
            shown + " is not a softcluster model: it holds " + Words.quote(stageClass) + ".");
      }
      return reader.read(
          metadata,
          (kind, isBinary) -> {
            // Format versions 1 and 2 have no binary.
            Location file = file(directory, kind, isBinary);
            opened.add(
                isBinary && !file.exists()
                    ? InputStream.nullInputStream()
                    : new BufferedInputStream(file.open(), 1 << 16));
            return opened.get(opened.size() - 1);
          },
          shown);
    } catch (IOException e) {
      Outages.rethrow(given.show(), e);
      throw new DataException(
              "The model "
                  + given.show()
                  + " is incomplete or damaged: "
                  + Words.firstLine(e)
                  + ". Copy it again, or fit anew.")
          .causedBy(e);
    } finally {
      opened.forEach(IOUtils::closeQuietly);
    }
  }

  /** Reads the one part file, whose name differs when Spark itself saved the stage. */
  private static JsonNode readMetadata(Location directory) throws IOException {
    String part =
        directory.names().stream()
            .filter(name -> name.startsWith("part-"))
            .findFirst()
            .orElse("part-00000");
    JsonNode metadata = Json.parse(directory.child(part).read());
    if (!metadata.isObject()) {
      throw new IOException("its metadata is empty");
    }
    return metadata;
  }
}
