package softcluster.internal.report;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import softcluster.internal.fit.Summary;
import softcluster.internal.util.Json;

/**
 * What a comparison knows of one result beside its rows. The components are keys of its summary.
 *
 * @param names null if the clusters have none
 * @param prototypes null for the result of a prediction
 */
@JsonIgnoreProperties(ignoreUnknown = true)
public record ComparedResult(
    int k, @Nullable List<String> names, List<String> columns, double @Nullable [][] prototypes) {
  /** The prototypes of groups are of no one cluster. */
  public ComparedResult {
    prototypes = prototypes != null && prototypes.length == k ? prototypes : null;
  }

  public static ComparedResult of(Summary summary) {
    return new ComparedResult(
        summary.k(), summary.names(), summary.columns(), summary.prototypes());
  }

  /** From the text of summary.json. */
  public static ComparedResult parse(String json) throws JsonProcessingException {
    return Json.bind(Json.parse(json), ComparedResult.class);
  }
}
