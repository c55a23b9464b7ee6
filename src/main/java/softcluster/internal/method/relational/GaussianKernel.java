package softcluster.internal.method.relational;

import java.io.Serializable;
import softcluster.internal.kernel.Kernel;

/** The kernel exp(-gamma d), for a squared distance d. */
public record GaussianKernel(double gamma) implements Serializable {
  /** Turns squared distances, in place, into those in the kernel's space: 2 (1 - exp(-gamma d)). */
  void apply(Kernel kernel, double[] distances, double[] scratch, int span) {
    kernel.scale(distances, gamma, 0, distances, span);
    kernel.expNegative(distances, 1, scratch, span);
    kernel.oneMinusExp(distances, scratch, distances, span);
    kernel.scale(distances, 2, 0, distances, span);
  }
}
