package softcluster.internal.fit;

/** Hears how a run is getting on. It may be called from several threads. */
public interface Progress {
  Progress NONE = (stage, done, total) -> {};

  /** {@code total} is an upper bound, or 0 if none is known. */
  void report(String stage, long done, long total);
}
