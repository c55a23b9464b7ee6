package softcluster.internal.storage;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.util.ShutdownHookManager;

/** What must be tidied up if the JVM is stopped. */
public final class ShutdownActions {
  /** After Spark's hook has stopped the tasks, and before Hadoop's closes the file systems. */
  private static final int HOOK_PRIORITY = 20;

  private static final Set<Runnable> PENDING = ConcurrentHashMap.newKeySet();
  private static final Runnable RUN_ALL = ShutdownActions::runAll;
  private static final Thread OWN_HOOK = new Thread(RUN_ALL);
  private static boolean hasHook;

  private ShutdownActions() {}

  /** Runs an action if the JVM is stopped, until the returned one is run to call it off. */
  public static synchronized Runnable add(Runnable action) {
    if (!hasHook) {
      Runtime.getRuntime().addShutdownHook(OWN_HOOK);
      hasHook = true;
    }
    PENDING.add(action);
    return () -> PENDING.remove(action);
  }

  /**
   * Puts the actions in their turn among Hadoop's hooks. A run that needs neither Spark nor Hadoop
   * is spared their loading.
   */
  static synchronized void joinHadoop() {
    if (!hasBegun() && !ShutdownHookManager.get().hasShutdownHook(RUN_ALL)) {
      ShutdownHookManager.get().addShutdownHook(RUN_ALL, HOOK_PRIORITY);
      Runtime.getRuntime().removeShutdownHook(OWN_HOOK);
      hasHook = true;
    }
  }

  private static void runAll() {
    PENDING.forEach(Runnable::run);
  }

  /** The JVM tells that it is being stopped only by refusing changes to its hooks. */
  public static boolean hasBegun() {
    try {
      Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
      return false;
    } catch (IllegalStateException stopping) {
      return true;
    }
  }
}
