package softcluster.internal.app;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.schema.ColumnRoles;
import softcluster.internal.settings.Settings;
import softcluster.internal.storage.Location;
import softcluster.internal.util.FrontEnd;

/**
 * What a user asks of a fit, from either front end.
 *
 * @param start an earlier fit, or a file of prototypes
 */
public record FitRequest(
    Settings settings,
    ColumnRoles roles,
    @Nullable Location start,
    @Nullable Location checkpointDir,
    Optional<Integer> partitions,
    FrontEnd frontEnd) {
  /**
   * Refuses settings that do not go together, so that nothing is read or made for such a request.
   */
  public FitRequest {
    ResolvedMethod.of(settings);
  }
}
