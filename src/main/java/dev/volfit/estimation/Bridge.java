package dev.volfit.estimation;

import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.estimation.search.Plan;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.series.Series;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The library's one way past an exported API: Java has no access between package-private and
 * public. The model's class opens it, and has done so by the time that anyone holds a model or a
 * fit to cross with.
 *
 * @param <M> the model, whose package lies above this one
 * @param <F> its fit
 */
public abstract class Bridge<M, F> {
  private static volatile @Nullable Bridge<?, ?> opened;

  public static void open(Bridge<?, ?> bridge) {
    opened = bridge;
  }

  public static Bridge<?, ?> get() {
    return Objects.requireNonNull(opened);
  }

  public abstract Plan plan(M model);

  public abstract Layout layout(M model);

  public abstract FitInternals internals(F fit);

  public abstract F assemble(
      M model, Series series, Estimates found, List<DiagnosticResult> checks);

  public abstract F fitWithoutChecks(M model, Series series);
}
