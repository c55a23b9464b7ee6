package softcluster.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import softcluster.internal.data.Scaler;

/**
 * Chooses the kernel once per JVM. Each JVM chooses for itself, since an executor may lack the
 * Vector API although its driver has it.
 */
public final class Kernels {
  private static final Kernel PLAIN = new Kernel();

  private Kernels() {}

  /** Which kernel to run. It is resolved in the JVM that does the work. */
  public enum Choice {
    FASTEST,
    /** The fastest, with its matrix products in floats. */
    SINGLE,
    PLAIN;

    public Tile tile(Scaler scaler) {
      return new Tile(kernel(), scaler, this == SINGLE);
    }

    public Kernel kernel() {
      return this == PLAIN ? Kernels.PLAIN : Fastest.KERNEL;
    }
  }

  private static final class Fastest {
    static final Kernel KERNEL = choose();
  }

  private static Kernel choose() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return fallBack(
          "the JVM lacks the Vector API. Add --add-modules=jdk.incubator.vector to"
              + " spark.driver.extraJavaOptions and spark.executor.extraJavaOptions");
    }
    // Without these the Vector API is emulated, and far slower than plain loops.
    if (!vmOption("UseFMA").equals("true") || !vmOption("TieredStopAtLevel").equals("4")) {
      return fallBack(
          "the vector kernel needs fused multiply-add and HotSpot's optimising compiler");
    }
    try {
      return Class.forName(Kernels.class.getPackageName() + ".VectorKernel")
          .asSubclass(Kernel.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      return fallBack("the vector kernel does not load on this JVM (" + e + ")");
    }
  }

  private static String vmOption(String name) {
    try {
      var hotSpot = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return hotSpot == null ? "" : hotSpot.getVMOption(name).getValue();
    } catch (IllegalArgumentException | LinkageError notHotSpot) {
      return "";
    }
  }

  private static Kernel fallBack(String reason) {
    System.err.println("softcluster: using the slower plain kernel: " + reason + ".");
    return PLAIN;
  }
}
