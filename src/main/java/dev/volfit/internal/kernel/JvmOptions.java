package dev.volfit.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** The settings of the JVM that decide which loops are fast. */
final class JvmOptions {
  private JvmOptions() {}

  /** Returns the value of one of HotSpot's options, or nothing on a JVM that lacks it. */
  static String value(String name) {
    try {
      return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
          .getVMOption(name)
          .getValue();
    } catch (RuntimeException | LinkageError anotherJvm) {
      return "";
    }
  }
}
