package dev.volfit.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * a·b + c in one instruction where the processor has it. Where it has not, {@link Math#fma} is
 * hundreds of times slower than a product and a sum, so the JVM is asked first.
 */
final class Fused {
  static final boolean AVAILABLE = isAvailable();

  private Fused() {}

  static double multiplyAdd(double a, double b, double c) {
    return AVAILABLE ? Math.fma(a, b, c) : a * b + c;
  }

  private static boolean isAvailable() {
    try {
      HotSpotDiagnosticMXBean jvm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return Boolean.parseBoolean(jvm.getVMOption("UseFMA").getValue());
    } catch (RuntimeException | LinkageError anotherJvm) {
      return false;
    }
  }
}
