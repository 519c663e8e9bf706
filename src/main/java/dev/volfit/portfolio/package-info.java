/** Several assets together: dynamic correlations, covariance forecasts and portfolio risk. */
@NullMarked
package dev.volfit.portfolio;

import org.jspecify.annotations.NullMarked;
