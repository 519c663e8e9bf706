package dev.volfit.validation.convergence;

/** The rivals of the thorough fit. */
enum Method {
  RANDOM_STARTS("volfit's local search, best of the random starts"),
  CONVERGED_STARTS("volfit's local search, best of the random starts that converged"),
  STANDARD("volfit's default search"),
  NELDER_MEAD("Commons Math Nelder-Mead"),
  BOBYQA("Commons Math BOBYQA"),
  CMA_ES("Commons Math CMA-ES"),
  POLISH("Nelder-Mead from the best point known"),
  /** Keeps the bar where it was when a change makes the thorough fit worse. */
  EARLIER_RUN("an earlier run's fit");

  private final String label;

  Method(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }
}
