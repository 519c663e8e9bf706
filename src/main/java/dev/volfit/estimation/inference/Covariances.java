package dev.volfit.estimation.inference;

/**
 * The three estimates of a covariance matrix. Each has zeros in the row of a parameter that is
 * pinned, and NaN throughout if it does not exist. Nobody changes the arrays.
 */
public record Covariances(double[][] hessian, double[][] opg, double[][] robust) {}
