package dev.volfit.validation.convergence;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Words the trials: in full for whoever works on the optimiser, and as a page. */
record Findings(List<Trial> trials, int starts) {
  private static final int SLOWEST_LISTED = 8;

  String headline() {
    long highest = count(trials, trial -> !trial.missed());
    long best = count(trials, trial -> !trial.missedAMaximum());
    return format(
        """
        Of %,d thorough fits, %d threw and %d did not converge. The target is that 99.5%% come within %s of the best optimum.

        | Set against | Thorough fits that are not short of it |
        | --- | ---: |
        | The highest point that any method found, maximum or not | %,d (%.2f%%) |
        | The same, less the points that are shown to be no maximum | %,d (%.2f%%) |

        The rows differ in %d EGARCH cases, where the higher point lies on a ridge that has no top.
        Of the fits in the second row, %d did not converge, and say so.""",
        trials.size(),
        count(trials, Trial::threw),
        count(trials, trial -> !trial.threw() && !trial.converged()),
        Trial.TOLERANCE,
        highest,
        100.0 * highest / trials.size(),
        best,
        100.0 * best / trials.size(),
        best - highest,
        count(trials, trial -> !trial.missedAMaximum() && !trial.converged()));
  }

  /** Lists every miss, unconverged fit and crash, and then the counts. */
  String details() {
    StringBuilder text = new StringBuilder();
    for (Trial trial : worstFirst(trial -> trial.missed() || !trial.converged())) {
      Case subject = trial.subject();
      text.append(
          format(
              "%s %s  gap %.4f  %s\n  %s on %s\n  %s\n  own     %.4f %s\n",
              trial.missed() ? "MISS (" + trial.cause().label + ")" : "UNCONVERGED",
              subject.id(),
              trial.gap(),
              trial.status(),
              subject.model(),
              subject.window().series(),
              subject.model().parameterNames(),
              trial.own().value(),
              Arrays.toString(trial.own().parameters())));
      if (trial.missed()) {
        Point best = trial.best();
        text.append(
            format(
                "  best    %.4f %s by %s\n",
                best.value(), Arrays.toString(best.parameters()), trial.winner()));
      }
    }
    for (Trial trial : worstFirst(trial -> !trial.crashes().isEmpty())) {
      text.append(
          format(
              "CRASH %s, from %d starts, first: %s\n",
              trial.subject().id(), trial.crashes().size(), trial.crashes().get(0)));
    }
    return text + "\n" + tables() + "\n" + times() + "\n" + headline() + "\n";
  }

  private String times() {
    String slowest =
        trials.stream()
            .sorted(Comparator.comparingDouble(Trial::seconds).reversed())
            .limit(SLOWEST_LISTED)
            .map(trial -> format("%s %.2f s", trial.subject().id(), trial.seconds()))
            .collect(Collectors.joining(", "));
    return format(
        "Processor time: thorough fits %.1f s, rivals %.1f s. The slowest thorough fits: %s.",
        trials.stream().mapToDouble(Trial::seconds).sum(),
        trials.stream().mapToDouble(Trial::rivalSeconds).sum(),
        slowest);
  }

  String page(String command) {
    List<Window> windows =
        trials.stream().map(trial -> trial.subject().window()).distinct().toList();
    long real = windows.stream().filter(window -> window.id().startsWith("w")).count();
    return format(
        """
        # Convergence

        This study holds `search(thorough)` to the highest point that anything finds. The default search does not aim at
        cusps and ridges; [the speed study](speed.md) says what it reaches.

        %s

        ## Method

        The series are %d windows of 250 to 5,000 real daily returns and %d simulated hard cases. The
        real ones come from the Federal Reserve's H.10 exchange rates (1971 to 2025), the Nikkei, the Dow
        Jones and DEM/GBP; two in five are in raw decimals, the rest in percent.

        The models are %d variance families under the normal, Student's t and Edgeworth-Sargan(4,6,8)
        densities, with a constant mean. Not every model is fitted to every series: the %d models go
        round the series in a balanced rotation, %.0f to a series (`--models`). The search was tuned on each series'
        first %d models, which the study passes over unless `--skip` says otherwise.

        Each thorough fit is set against %d local searches from seeded, widely spread, feasible random
        starts, and against three derivative-free optimisers of Apache Commons Math. Those start from the
        best of 50 random points and get %d evaluations for each parameter. Last, Nelder-Mead searches
        around the best point of all. One judge scores every answer: the public `Likelihood`, on the set
        where `isFeasible` holds.

        A point is shown to be no maximum only if it is an EGARCH point from which a local search goes
        higher still, and ends unconverged where the recursion is not invertible. Every other point counts as an
        optimum, converged or not, and so does the best of the random starts that converged, invertible or not.
        The tables below count every higher point as a miss.

        This page is written by the study in `validation/`:

        ```shell
        %s
        ```

        ## Results

        %s
        ## Misses

        %s""",
        headline(),
        real,
        windows.size() - real,
        Family.values().length,
        Case.MODELS,
        (double) trials.size() / windows.size(),
        ConvergenceStudy.TUNED_ON,
        starts,
        DerivativeFree.EVALUATIONS_FOR_EACH_PARAMETER,
        command,
        tables(),
        misses());
  }

  private String tables() {
    return String.join(
        "\n",
        methods(),
        grouped("Variance", subject -> "`" + subject.family().text() + "`"),
        grouped("Density", subject -> "`" + subject.errors().text() + "`"),
        grouped("Series", subject -> subject.window().kind()));
  }

  private String methods() {
    StringBuilder table =
        new StringBuilder("| Method | Reaches the highest point |\n| --- | ---: |\n");
    table.append(share("volfit's thorough search", trial -> !trial.missed()));
    for (Method method :
        List.of(
            Method.STANDARD,
            Method.RANDOM_STARTS,
            Method.NELDER_MEAD,
            Method.BOBYQA,
            Method.CMA_ES)) {
      table.append(
          share(
              method.label(),
              trial -> trial.reaches(trial.rivals().getOrDefault(method, Point.NONE))));
    }
    return table.toString();
  }

  private String share(String label, Predicate<Trial> reached) {
    return format("| %s | %.1f%% |\n", label, 100.0 * count(trials, reached) / trials.size());
  }

  private String grouped(String heading, Function<Case, String> key) {
    StringBuilder table =
        new StringBuilder("| " + heading + " | Thorough fits | Missed | Not converged |\n")
            .append("| --- | ---: | ---: | ---: |\n");
    trials.stream()
        .collect(
            Collectors.groupingBy(key.compose(Trial::subject), TreeMap::new, Collectors.toList()))
        .forEach(
            (name, group) ->
                table.append(
                    format(
                        "| %s | %d | %d | %d |\n",
                        name,
                        group.size(),
                        count(group, Trial::missed),
                        count(group, trial -> !trial.converged()))));
    return table.toString();
  }

  private String misses() {
    List<Trial> missed = worstFirst(Trial::missed);
    if (missed.isEmpty()) {
      return "None.\n";
    }
    StringBuilder table =
        new StringBuilder("| Cause | Misses | Explanation |\n| --- | ---: | --- |\n");
    missed.stream()
        .collect(Collectors.groupingBy(Trial::cause, TreeMap::new, Collectors.counting()))
        .forEach(
            (cause, count) ->
                table.append(format("| %s | %d | %s |\n", cause.label, count, cause.explanation)));
    table.append(
        "\n| Case | Series | Short by | Cause | Converged | Warns | Best found by |\n| --- | --- | ---: | --- | --- | --- | --- |\n");
    for (Trial trial : missed) {
      table.append(
          format(
              "| `%s` | %s | %.3f | %s | %s | %s | %s |\n",
              trial.subject().id(),
              trial.subject().window().series(),
              trial.gap(),
              trial.cause().label,
              trial.converged() ? "yes" : "no",
              trial.warnings().isEmpty() ? "no" : "yes",
              trial.winner().label()));
    }
    return table.toString();
  }

  private List<Trial> worstFirst(Predicate<Trial> wanted) {
    return trials.stream()
        .filter(wanted)
        .sorted(Comparator.comparingDouble(Trial::gap).reversed())
        .toList();
  }

  private static long count(List<Trial> trials, Predicate<Trial> counted) {
    return trials.stream().filter(counted).count();
  }

  private static String format(String template, Object... values) {
    return String.format(Locale.ROOT, template, values);
  }
}
