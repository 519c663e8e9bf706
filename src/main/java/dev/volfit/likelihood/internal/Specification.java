package dev.volfit.likelihood.internal;

import dev.volfit.density.Density;
import dev.volfit.density.internal.Family;
import dev.volfit.equation.internal.Equation;
import dev.volfit.likelihood.Presample;
import dev.volfit.mean.Mean;
import java.util.List;

/** The parts that define a likelihood. */
public record Specification(
    Mean mean,
    Equation equation,
    List<String> varianceRegressors,
    Family family,
    Presample presample) {

  public Density density() {
    return family.density;
  }

  public Specification with(Mean mean) {
    return new Specification(mean, equation, varianceRegressors, family, presample);
  }

  public Specification with(Equation equation) {
    return new Specification(mean, equation, varianceRegressors, family, presample);
  }

  public Specification with(Density density) {
    return new Specification(mean, equation, varianceRegressors, new Family(density), presample);
  }

  public Specification with(Presample presample) {
    return new Specification(mean, equation, varianceRegressors, family, presample);
  }

  public Specification withoutVarianceRegressors() {
    return new Specification(mean, equation, List.of(), family, presample);
  }
}
