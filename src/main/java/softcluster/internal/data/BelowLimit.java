package softcluster.internal.data;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Settings;

/** What a cell such as &lt;0.5, a measurement below a limit of detection, stands for. */
public enum BelowLimit {
  HALF(0.5),
  LIMIT(1),
  ZERO(0);

  private final double share;

  BelowLimit(double share) {
    this.share = share;
  }

  /** Null if it is not given. */
  public static @Nullable BelowLimit in(Settings settings) {
    return settings
        .given(JobSettings.BELOW_LIMIT)
        .map(name -> valueOf(name.toUpperCase(Locale.ROOT)))
        .orElse(null);
  }

  public double valueFor(double limit) {
    return share * limit;
  }
}
