package dev.volfit;

import dev.volfit.estimation.inference.Covariances;

/** The ways to estimate the covariance of the estimates, from the Hessian H and the scores S. */
public enum Covariance {
  /** −H⁻¹, which is right if the density is. */
  HESSIAN,
  /** (S′S)⁻¹, the outer product of the gradients, which is right if the density is. */
  OPG,
  /** H⁻¹·S′S·H⁻¹, the sandwich of Bollerslev and Wooldridge (1992). It is the default. */
  ROBUST;

  double[][] among(Covariances covariances) {
    return switch (this) {
      case HESSIAN -> covariances.hessian();
      case OPG -> covariances.opg();
      case ROBUST -> covariances.robust();
    };
  }
}
