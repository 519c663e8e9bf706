package dev.volfit.internal.kernel;

/**
 * a·b + c in one instruction where the processor has it. Where it has not, {@link Math#fma} is
 * hundreds of times slower than a product and a sum, so the JVM is asked first.
 */
final class Fused {
  static final boolean AVAILABLE = JvmOptions.value("UseFMA").equals("true");

  private Fused() {}

  static double multiplyAdd(double a, double b, double c) {
    return AVAILABLE ? Math.fma(a, b, c) : a * b + c;
  }
}
