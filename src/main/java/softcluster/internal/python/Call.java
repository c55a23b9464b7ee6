package softcluster.internal.python;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import softcluster.internal.fit.Progress;
import softcluster.internal.io.output.ArraySink;
import softcluster.internal.util.Warning;

/** All that is said to Python between a request and its answer. Any thread of the job may speak. */
final class Call implements Progress, ArraySink.Receiver {
  private final Pipes pipes;
  private volatile String status = "";
  private boolean hasEnded;

  Call(Pipes pipes) {
    this.pipes = pipes;
  }

  /** Asks for some rows of the request's table, and waits for the arrays of their fields. */
  synchronized List<byte[]> fetch(long first, int rows) {
    send(Map.of("type", "fetch", "first", first, "rows", rows));
    return pipes.receive().parts();
  }

  @Override
  public void take(long first, int rows, double[][] columns) {
    send(Map.of("type", "results", "first", first, "rows", rows), Pipes.bytesOf(columns, rows));
  }

  @Override
  public void report(String stage, long done, long total) {
    status = Progress.describe(stage, done, total);
  }

  @Override
  public void reportShare(String stage, double share) {
    status = Progress.describeShare(stage, (long) (100 * share));
  }

  @Override
  public void notice(String message) {
    send(Map.of("type", "warning", "text", message));
  }

  @Override
  public void warn(Warning.Text warning) {
    notice(warning.code() + ": " + warning.message());
  }

  /** Says how the job is getting on. That is also how a busy JVM learns that Python was killed. */
  synchronized void sendProgress() {
    if (!hasEnded) {
      send(Map.of("type", "progress", "text", status));
    }
  }

  synchronized void answer(Map<String, ?> values, byte[]... parts) {
    send(Map.of("type", "answer", "values", values), parts);
    hasEnded = true;
  }

  /** {@code exception} is the name of the one that Python is to raise. */
  synchronized void fail(String exception, String text) {
    send(Map.of("type", "error", "exception", exception, "text", text));
    hasEnded = true;
  }

  private synchronized void send(Map<String, ?> head, byte[]... parts) {
    // After one thread has failed, another may run on for a moment.
    if (hasEnded) {
      throw new CancellationException("the call has ended");
    }
    pipes.send(head, parts);
  }
}
