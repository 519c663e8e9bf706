package dev.volfit.estimation.advice;

import dev.volfit.diagnostics.internal.ShiftSearch;
import dev.volfit.equation.internal.Equation.Form;
import dev.volfit.estimation.search.Problem;
import dev.volfit.internal.text.Legends;
import dev.volfit.likelihood.internal.Circuit;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.series.Series;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Warns of a persistence of 1 or more, and of a high one that comes with a variance break. */
public final class PersistenceWarning {
  /** From this persistence on, a fit is searched for a break that it does not explain. */
  private static final double HIGH = 0.99;

  private static final String ENDLESS =
      ", so shocks do not die out and there is no half-life or long-run variance";

  /** A power of the variance can lack a mean, though the variance itself forgets quickly. */
  private static final String ENDLESS_POWER =
      " in the recursion's own power of the variance, so that has no half-life or long-run level"
          + " (the feedback says whether shocks die out)";

  private static final String CAUSE = "; a variance break can cause this";

  private PersistenceWarning() {}

  /** Returns whether there may be a warning, which takes a search for breaks to tell. */
  public static boolean concerns(double persistence, Layout layout) {
    return persistence >= HIGH && layout.equation.form() != Form.INTEGRATED;
  }

  /** Returns the warning for a fit that this {@link #concerns}, if there is one. */
  public static Optional<String> of(
      double persistence, Problem problem, double[] point, Series series) {
    String endless = problem.layout.equation.form() == Form.POWER ? ENDLESS_POWER : ENDLESS;
    String finding =
        "the persistence is "
            + Legends.ownPersistence(persistence)
            + (persistence >= 1 ? endless : "")
            + CAUSE;
    List<Integer> breaks = breaks(problem, point);
    if (breaks.isEmpty()) {
      return persistence >= 1 ? Optional.of(finding + ", though none was found") : Optional.empty();
    }
    return Optional.of(
        finding + ", and the variance does shift at " + ShiftSearch.dates(series, breaks));
  }

  /** Returns what is left of any of a fit's warnings where breaks are judged by another fit. */
  public static Optional<String> withoutBreaks(String warning) {
    int cause = warning.indexOf(CAUSE);
    return cause < 0
        ? Optional.of(warning)
        : Optional.of(warning.substring(0, cause))
            .filter(finding -> finding.endsWith(ENDLESS) || finding.endsWith(ENDLESS_POWER));
  }

  private static List<Integer> breaks(Problem problem, double[] point) {
    // The gradient leaves the tangents at the point.
    problem.gradient(point);
    Circuit circuit = problem.engine().circuit;
    ShiftSearch search =
        new ShiftSearch(
            circuit.inSample(circuit.residuals.values()),
            circuit.inSample(circuit.variances.values()),
            Arrays.stream(circuit.variances.parameters())
                .mapToObj(circuit::logVarianceTangent)
                .toArray(double[][]::new));
    return search.locate(ShiftSearch.STRICT_LEVEL).stream()
        .map(t -> problem.sample.first() + t)
        .toList();
  }
}
