package softcluster.internal.fit;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import softcluster.internal.index.Metric;
import softcluster.internal.method.gaussian.Gaussian;
import softcluster.internal.settings.Settings;

/**
 * One number of clusters that was tried, with its indices on the sample.
 *
 * @param score the index that chooses k
 * @param m null if the method has no fuzzifier
 * @param merged whether two of its clusters merged, which rules it out
 * @param trial null unless the method was auto
 */
public record Candidate(
    int k,
    double score,
    @Nullable Double m,
    boolean merged,
    Map<String, Double> validity,
    @Nullable Trial trial) {
  /**
   * What else auto tried with this k.
   *
   * @param covariance null if the method has none
   * @param chosen whether this candidate won
   */
  public record Trial(String method, String scale, @Nullable String covariance, boolean chosen) {}

  /** This candidate as one of auto's, tried under these settings. */
  Candidate under(Settings settings, boolean chosen) {
    String covariance = settings.given(Gaussian.COVARIANCE).orElse(null);
    var tried =
        new Trial(settings.get(Settings.METHOD), settings.get(Settings.SCALE), covariance, chosen);
    return new Candidate(k, score, m, merged, validity, tried);
  }

  /** Whether these are auto's mixtures of several scales and shapes, and not just values of k. */
  public static boolean areOfMixtures(List<Candidate> candidates) {
    return candidates.stream()
        .anyMatch(candidate -> candidate.trial != null && candidate.trial.covariance != null);
  }

  /** Auto's candidates by their shape and scale, in words such as "full, standard". */
  public static Map<String, List<Candidate>> byMixture(List<Candidate> candidates) {
    Map<String, List<Candidate>> byMixture = new LinkedHashMap<>();
    for (Candidate candidate : candidates) {
      Trial tried = requireNonNull(candidate.trial);
      byMixture
          .computeIfAbsent(tried.covariance + ", " + tried.scale, any -> new ArrayList<>())
          .add(candidate);
    }
    return byMixture;
  }

  /** For each shape and scale the k that did best, from the winner down. */
  public static List<Candidate> bestOfEachMixture(List<Candidate> candidates) {
    Comparator<Candidate> byRank =
        Comparator.comparing((Candidate candidate) -> !requireNonNull(candidate.trial).chosen)
            .thenComparing(Candidate::merged)
            .thenComparing(Candidate::score);
    return byMixture(candidates).values().stream()
        .map(ofOne -> Collections.min(ofOne, byRank))
        .sorted(byRank)
        .toList();
  }

  /** In JSON the indices stand beside the other keys. */
  @JsonValue
  Map<String, Object> toJson() {
    Map<String, Object> json = new LinkedHashMap<>();
    if (trial != null) {
      json.put("method", trial.method);
      json.put("scale", trial.scale);
      if (trial.covariance != null) {
        json.put("covariance", trial.covariance);
      }
      json.put("chosen", trial.chosen);
    }
    json.put("k", k);
    json.put("score", score);
    if (m != null) {
      json.put("m", m);
    }
    json.put("merged", merged);
    json.putAll(validity);
    return json;
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  static Candidate fromJson(JsonNode json) {
    Map<String, Double> validity = new LinkedHashMap<>();
    json.fieldNames()
        .forEachRemaining(key -> validity.put(key, json.get(key).asDouble(Double.NaN)));
    validity.keySet().retainAll(Metric.keys());
    return new Candidate(
        json.get("k").asInt(),
        json.get("score").asDouble(Double.NaN),
        json.has("m") ? json.get("m").asDouble() : null,
        json.get("merged").asBoolean(),
        validity,
        json.has("method")
            ? new Trial(
                json.get("method").asText(),
                json.get("scale").asText(),
                json.path("covariance").textValue(),
                json.get("chosen").asBoolean())
            : null);
  }
}
