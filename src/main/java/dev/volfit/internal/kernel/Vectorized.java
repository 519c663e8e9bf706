package dev.volfit.internal.kernel;

import java.util.Optional;

/**
 * Chooses between a class of plain loops and its subclass on the Vector API, which takes over when
 * the JVM was started with {@code --add-modules jdk.incubator.vector} and has its optimising
 * compiler.
 */
final class Vectorized {
  private Vectorized() {}

  /** Only the optimising compiler makes instructions of vectors; without it they are objects. */
  private static boolean optimises() {
    return !JvmOptions.value("UseCompiler").equals("false")
        && !JvmOptions.value("TieredStopAtLevel").matches("[0-3]");
  }

  /** Returns an instance of the class whose name is "Vector" and the plain one's, if it can run. */
  static <T> T orElse(Class<T> type, T plain) {
    Optional<Module> incubator = ModuleLayer.boot().findModule("jdk.incubator.vector");
    if (incubator.isEmpty() || !optimises()) {
      return plain;
    }
    try {
      Vectorized.class.getModule().addReads(incubator.get());
      return Class.forName(type.getPackageName() + ".Vector" + type.getSimpleName())
          .asSubclass(type)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      // An incubating API may change in a later JDK, and the plain loops give the same fits.
      return plain;
    }
  }
}
