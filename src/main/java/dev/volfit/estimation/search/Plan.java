package dev.volfit.estimation.search;

import dev.volfit.internal.text.Term;
import dev.volfit.likelihood.internal.Specification;
import dev.volfit.optimize.Optimizer;
import dev.volfit.optimize.Search;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What to estimate and how. All values are reported parameters, in the data's units.
 *
 * @param starts the user's starting values, which make the fit one local search from them
 * @param warm an earlier fit's estimates, to try first
 */
public record Plan(
    Specification specification,
    Map<String, Double> fixed,
    Map<String, Double> starts,
    Map<String, Double> warm,
    Set<Option> options,
    Search search,
    Optimizer optimizer) {

  /** The ways of estimating that a term of model text switches on. */
  public enum Option {
    TWO_STEP,
    TARGETING,
    STATIONARY,
    INVERTIBLE;

    @Override
    public String toString() {
      return Term.spelling(this);
    }
  }

  public static Plan of(Specification specification) {
    return new Plan(
        specification,
        Map.of(),
        Map.of(),
        Map.of(),
        Set.of(),
        Search.STANDARD,
        Optimizer.withDefaults());
  }

  public boolean has(Option option) {
    return options.contains(option);
  }

  public Plan with(Specification specification) {
    return new Plan(specification, fixed, starts, warm, options, search, optimizer);
  }

  public Plan with(Option option) {
    Set<Option> all = EnumSet.of(option);
    all.addAll(options);
    return new Plan(specification, fixed, starts, warm, all, search, optimizer);
  }

  public Plan with(Search search) {
    return new Plan(specification, fixed, starts, warm, options, search, optimizer);
  }

  public Plan with(Optimizer optimizer) {
    return new Plan(specification, fixed, starts, warm, options, search, optimizer);
  }

  public Plan fixing(Map<String, Double> more) {
    return new Plan(specification, merged(fixed, more), starts, warm, options, search, optimizer);
  }

  public Plan starting(Map<String, Double> more) {
    return new Plan(specification, fixed, merged(starts, more), warm, options, search, optimizer);
  }

  public Plan warmedBy(Map<String, Double> estimates) {
    return new Plan(specification, fixed, starts, estimates, options, search, optimizer);
  }

  /** Returns the plan for a simpler model, without the values of parameters that it lacks. */
  public Plan narrowed(Specification simpler, List<String> kept, Set<Option> options) {
    return new Plan(
        simpler, only(fixed, kept), only(starts, kept), Map.of(), options, search, optimizer);
  }

  public static Map<String, Double> only(Map<String, Double> values, List<String> names) {
    Map<String, Double> kept = new TreeMap<>(values);
    kept.keySet().retainAll(names);
    return kept;
  }

  private static Map<String, Double> merged(Map<String, Double> values, Map<String, Double> more) {
    Map<String, Double> all = new TreeMap<>(values);
    all.putAll(more);
    return all;
  }
}
