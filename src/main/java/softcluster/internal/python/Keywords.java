package softcluster.internal.python;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.List;
import java.util.stream.IntStream;
import softcluster.internal.method.catalogue.Catalogue;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Json;

/** Turns the keywords of the scikit-learn estimator into settings. */
final class Keywords {
  /** scikit-learn's names for the ways to draw starts. Any other text in init is a path. */
  private static final List<String> SEEDINGS = List.of("k-means++", "random");

  private Keywords() {}

  static Settings settings(JsonNode keywords) {
    Settings settings = Settings.NONE;
    for (Setting<?> setting : Catalogue.settingsOfArrays()) {
      JsonNode value = share(setting, keywords.path(setting.keyword()));
      if (!value.isMissingNode()) {
        settings = settings.with(setting, convert(value, setting));
      }
    }
    boolean isRandom =
        keywords.path(Settings.INITIAL_PROTOTYPES.keyword()).asText().equals("random");
    return isRandom && !settings.has(Settings.SEEDING)
        ? settings.with(Settings.SEEDING, "rows")
        : settings;
  }

  /**
   * Two keywords stand for several settings each. This is the part of the value that is one
   * setting's.
   */
  private static JsonNode share(Setting<?> setting, JsonNode value) {
    JsonNode none = MissingNode.getInstance();
    boolean isPair = value.isArray() && value.size() == 2;
    if (setting.equals(Settings.K)) {
      return isPair ? value.get(0) : value;
    }
    if (setting.equals(Settings.MAX_K)) {
      return isPair ? value.get(1) : none;
    }
    if (setting.equals(Settings.INITIAL_PROTOTYPES)) {
      return value.isTextual() ? none : value;
    }
    if (setting.equals(JobSettings.INITIAL_MODEL)) {
      return value.isTextual() && !SEEDINGS.contains(value.asText()) ? value : none;
    }
    return value;
  }

  /** A value of another type is left as it is, for the setting to refuse. */
  private static Object convert(JsonNode value, Setting<?> setting) {
    return fits(value, setting.type())
        ? Json.convert(value, setting.type())
        : value.isTextual() ? value.asText() : value;
  }

  /** Jackson alone would take 2.5 for 2, and "2" too. */
  private static boolean fits(JsonNode value, Class<?> type) {
    if (type.isArray()) {
      return value.isArray()
          && IntStream.range(0, value.size())
              .allMatch(at -> fits(value.get(at), type.getComponentType()));
    }
    if (type == Double.class || type == double.class) {
      return value.isNumber() || value.isNull();
    }
    if (type == String.class || type == Boolean.class) {
      return type == String.class ? value.isTextual() : value.isBoolean();
    }
    return value.isIntegralNumber()
        && (type == Long.class ? value.canConvertToLong() : value.canConvertToInt());
  }
}
