package dev.volfit;

import dev.volfit.equation.internal.Equation.Form;
import dev.volfit.estimation.search.Plan;
import dev.volfit.internal.text.Term;
import dev.volfit.series.DataException;
import dev.volfit.variance.LongArch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** How the models of two fits on the same observations relate, as far as their text shows. */
final class Nesting {
  private static final Set<String> HOLD_GARCH =
      Set.of("garch", "gjr", "aparch", "narch", "cgarch", "ngarch");

  /** For a family, the other families that can have it as a special case. */
  private static final Map<String, Set<String>> WIDER =
      Map.of(
          "arch",
              Set.of(
                  "garch", "gjr", "aparch", "narch", "cgarch", "larch", "harch", "figarch",
                  "ngarch"),
          "garch", HOLD_GARCH,
          "igarch", Set.of("garch", "gjr", "aparch", "figarch", "ngarch"),
          "ewma", Set.of("garch", "gjr", "aparch", "igarch", "ngarch"),
          "gjr", Set.of("aparch"),
          "narch", Set.of("aparch"),
          "tarch", Set.of("aparch"),
          "normal", Set.of("t", "skewt", "ged", "jsu", "nig", "edgeworth"),
          "t", Set.of("skewt"));

  /** Coefficients that may not be negative, or (a2 on) that keep lag weights from being so. */
  private static final Pattern BOUNDED_AT_ZERO = Pattern.compile("(alpha|beta|phi|a|c)\\d+|d|phi");

  private final Fit small;
  private final Fit large;

  /** Refuses fits to different observations, on behalf of a test. */
  Nesting(String test, Fit small, Fit large) {
    this.small = small;
    this.large = large;
    if (!Arrays.equals(small.sample().values(), large.sample().values())) {
      throw new DataException(
          test
              + " needs two fits to the same observations, got "
              + small.sample()
              + " and "
              + large.sample()
              + "; an AR mean uses up the first ones, so slice the other series or take both fits"
              + " from a Comparison");
    }
  }

  /** Returns whether the first model looks like a special case of the second. */
  boolean nested() {
    if (small.estimatedParameters() >= large.estimatedParameters()
        || !holds(small.model().variance(), large.model().variance())
        || !holds(small.model().density(), large.model().density())) {
      return false;
    }
    List<String> theirs = large.parameterNames().stream().map(Nesting::role).toList();
    return small.parameterNames().stream().map(Nesting::role).allMatch(theirs::contains)
        && large.parameterNames().stream().noneMatch(this::isFixedOtherwise)
        && (has(small, Plan.Option.TARGETING) || !has(large, Plan.Option.TARGETING))
        && small.model().presample().equals(large.model().presample())
        && small.model().mean().inMean().stream()
            .allMatch(term -> large.model().mean().inMean().equals(Optional.of(term)))
        && holdsLags();
  }

  /** Returns whether the second model fixes a parameter where the first does not have it. */
  private boolean isFixedOtherwise(String name) {
    if (!isFixed(large, name)) {
      return false;
    }
    return small.parameterNames().contains(name)
        ? !isFixed(small, name) || small.estimate(name) != large.estimate(name)
        : large.estimate(name) != 0;
  }

  /** Long ARCH's parameters mean other things at another N, and each tie is a restriction. */
  private boolean holdsLags() {
    if (small.model().variance() instanceof LongArch narrow
        && large.model().variance() instanceof LongArch wide) {
      return narrow.lags() == wide.lags() && narrow.ends().compareTo(wide.ends()) >= 0;
    }
    return !(large.model().variance() instanceof LongArch wide
        && wide.ends() == LongArch.Ends.TIED);
  }

  /** Returns how many more of its mean's parameters the second model estimates. */
  int restrictionsOnMean() {
    return Math.max(estimatedInMean(large) - estimatedInMean(small), 0);
  }

  private static int estimatedInMean(Fit fit) {
    List<String> names = fit.model().mean().parameterNames();
    return (int) names.stream().filter(name -> !isFixed(fit, name)).count();
  }

  /** Returns the reasons, other than a boundary, why the ratio need not have its usual law. */
  List<String> irregularities() {
    List<String> reasons = new ArrayList<>();
    boolean component = family(large.model().variance()).equals("cgarch") && adds("rho");
    if (component
        || (adds("skew") && adds("shape"))
        || (adds("ar") && adds("ma"))
        || (adds("alpha") && adds("beta"))) {
      reasons.add(
          "the wider model's further parameters are not all identified under the null hypothesis,"
              + " so the p-value is only a guide");
    }
    boolean meanApart = has(small, Plan.Option.TWO_STEP) || has(large, Plan.Option.TWO_STEP);
    boolean sameMean =
        has(small, Plan.Option.TWO_STEP) == has(large, Plan.Option.TWO_STEP)
            && restrictionsOnMean() == 0;
    if ((meanApart && !sameMean)
        || has(small, Plan.Option.TARGETING)
        || has(large, Plan.Option.TARGETING)) {
      reasons.add(
          "a fit with targeting or a two-step mean does not maximise the whole likelihood,"
              + " so the p-value is only a guide");
    }
    return reasons;
  }

  /** Returns whether the second model estimates a parameter of this kind that the first lacks. */
  private boolean adds(String kind) {
    List<String> mine = small.parameterNames().stream().map(Nesting::role).toList();
    return large.parameterNames().stream()
        .filter(name -> !isFixed(large, name))
        .map(Nesting::role)
        .anyMatch(name -> name.matches(kind + "\\d*") && !mine.contains(name));
  }

  /** Returns the parameters of the second model that the first puts at the edge of their range. */
  List<String> onBoundary() {
    List<String> mine = small.parameterNames().stream().map(Nesting::role).toList();
    boolean bounded = large.model().layout.equation.form() != Form.LOGARITHMIC;
    String density = family(large.model().density());
    List<String> shape = large.model().density().parameterNames();
    List<String> names = new ArrayList<>();
    for (String name : large.parameterNames()) {
      boolean absent = !mine.contains(role(name));
      boolean held = small.parameterNames().contains(name) && isFixed(small, name);
      boolean zero = (absent || (held && small.estimate(name) == 0)) && !isFixed(large, name);
      // The normal has an infinite nu or shape, and the last Edgeworth-Sargan term may not be
      // negative.
      boolean edge =
          switch (density) {
            case "t", "skewt" -> name.equals("nu") && absent;
            case "jsu", "nig" -> name.equals("shape") && absent;
            case "edgeworth" -> name.equals(shape.get(shape.size() - 1)) && zero;
            default -> false;
          };
      if (edge || (zero && bounded && BOUNDED_AT_ZERO.matcher(name).matches())) {
        names.add(name);
      }
    }
    return names;
  }

  /** Returns a warning for each fit that did not reach its maximum. */
  List<String> warnings() {
    return List.of(small, large).stream()
        .filter(fit -> !fit.converged())
        .map(fit -> "the fit of " + fit.model() + " did not converge")
        .toList();
  }

  String description() {
    return small.model() + " against " + large.model() + " on " + large.sample().name();
  }

  private static boolean isFixed(Fit fit, String name) {
    return fit.model().plan.fixed().containsKey(name);
  }

  private static boolean has(Fit fit, Plan.Option option) {
    return fit.internals.plan.has(option);
  }

  private static boolean holds(Object narrow, Object wide) {
    return family(narrow).equals(family(wide))
        || WIDER.getOrDefault(family(narrow), Set.of()).contains(family(wide));
  }

  private static String family(Object part) {
    return Term.parseSum(part.toString()).get(0).name();
  }

  /** Gives one name to parameters that play the same part in different families. */
  private static String role(String name) {
    return switch (name) {
      case "a0", "c0", "sigma2" -> "omega";
      case "a1", "c1" -> "alpha1";
      case "decay" -> "beta1";
      default -> name.replaceFirst("^phi(?=\\d+$)", "alpha");
    };
  }
}
