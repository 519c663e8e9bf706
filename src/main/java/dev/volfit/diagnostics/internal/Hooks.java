package dev.volfit.diagnostics.internal;

import dev.volfit.diagnostics.Diagnostic;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.diagnostics.Residuals;
import dev.volfit.internal.Limits;
import java.util.Objects;
import java.util.function.Supplier;

/** Runs tests so that each result is labelled, and one that throws is reported in its own. */
public final class Hooks {
  private Hooks() {}

  /** Runs a hook on a fit. Only an interrupt or an exhausted machine gets past. */
  public static DiagnosticResult run(Diagnostic hook, FittedModel model) {
    return run(hook, () -> new FittedResiduals(model));
  }

  /** Runs a hook on these residuals, with the same protection. */
  public static DiagnosticResult run(Diagnostic hook, Supplier<Residuals> residuals) {
    String name = hook.getClass().getName();
    try {
      name = Objects.requireNonNull(hook.name(), "the test has no name");
      return Diagnostic.of(name, hook::test).test(residuals.get());
    } catch (Exception | AssertionError | LinkageError | StackOverflowError e) {
      Limits.stopIfInterrupted();
      boolean refusal = e instanceof IllegalArgumentException && e.getMessage() != null;
      return DiagnosticResult.failed(refusal ? String.valueOf(e.getMessage()) : e.toString())
          .check(name);
    }
  }
}
