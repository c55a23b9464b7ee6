package softcluster.internal.data;

/** What a cell such as &lt;0.5, a measurement below a limit of detection, stands for. */
public enum BelowLimit {
  HALF(0.5),
  LIMIT(1),
  ZERO(0);

  private final double share;

  BelowLimit(double share) {
    this.share = share;
  }

  public double valueFor(double limit) {
    return share * limit;
  }
}
