package softcluster.internal.fit;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.method.Detail;
import softcluster.internal.util.FrontEnd;
import softcluster.internal.util.Warning;

/**
 * What only the job around a fit knows, for its summary.
 *
 * @param seconds how long each step took
 * @param warnings about the input; they come before those of the fit
 * @param descriptions null unless there is a report
 */
public record Notes(
    FrontEnd frontEnd,
    Map<String, Double> seconds,
    List<Warning> warnings,
    List<Detail> details,
    @Nullable List<ClusterDescription> descriptions) {
  public static Notes none(FrontEnd frontEnd) {
    return new Notes(frontEnd, Map.of(), List.of(), List.of(), null);
  }

  /** The job's own warnings and then these, as the user reads them. */
  List<Warning.Text> warningsWith(List<List<Warning>> later) {
    return Stream.concat(warnings.stream(), later.stream().flatMap(List::stream))
        .map(warning -> warning.text(frontEnd))
        .toList();
  }
}
