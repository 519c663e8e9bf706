/**
 * Whether a thorough fit reaches the best optimum that any method finds, on real and hard series.
 */
package dev.volfit.validation.convergence;
