package softcluster.internal.util;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Work on all cores whose results are taken in a fixed order. */
public final class Parallel {
  private Parallel() {}

  /**
   * Runs numbered tasks, and gives their results to a consumer in that order, one at a time. A
   * thread that is free takes the next task, so no core waits for another and few results wait for
   * their turn.
   */
  public static <T> void inOrder(int count, IntFunction<T> task, Consumer<T> consumer) {
    if (count == 1) {
      // A small fit makes hundreds of such passes, and each is shorter than waking a thread.
      consumer.accept(task.apply(0));
      return;
    }
    var next = new AtomicInteger();
    var turn = new AtomicInteger();
    Map<Integer, T> waiting = new HashMap<>();
    IntConsumer work =
        thread -> {
          try {
            for (int at = next.getAndIncrement(); at < count; at = next.getAndIncrement()) {
              T result = task.apply(at);
              synchronized (waiting) {
                waiting.put(at, result);
                while (waiting.containsKey(turn.get())) {
                  consumer.accept(waiting.remove(turn.getAndIncrement()));
                }
              }
            }
          } finally {
            // After a failure the other threads begin nothing new.
            next.accumulateAndGet(count, Math::max);
          }
        };
    IntStream.range(0, Math.min(count, Runtime.getRuntime().availableProcessors()))
        .parallel()
        .forEach(work);
  }

  public static <T> List<T> list(int count, IntFunction<T> task) {
    List<T> results = new ArrayList<>();
    inOrder(count, task, results::add);
    return results;
  }
}
