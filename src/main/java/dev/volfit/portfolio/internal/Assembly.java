package dev.volfit.portfolio.internal;

import dev.volfit.Fit;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Takes a portfolio's fit apart and puts it together again, for saving, without adding to the
 * exported API.
 *
 * @param <F> the fit, whose package lies above this one and opens the way
 */
public abstract class Assembly<F> {
  private static volatile @Nullable Assembly<?> opened;

  public static void open(Assembly<?> assembly) {
    opened = assembly;
  }

  @SuppressWarnings("unchecked") // Only the one class of fit opens it.
  public static <F> Assembly<F> of(Class<F> fit) {
    try {
      MethodHandles.lookup().ensureInitialized(fit);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
    return (Assembly<F>) Objects.requireNonNull(opened);
  }

  public abstract SecondStep step(F fit);

  public abstract Recipe recipe(String correlation, int series);

  public abstract F restore(List<Fit> margins, SecondStep step);
}
