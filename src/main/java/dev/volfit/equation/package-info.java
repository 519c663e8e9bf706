/**
 * How a variance equation or a density is stated. A statement is an {@link
 * dev.volfit.equation.Expression} and no more: its exact derivatives, its units, its persistence
 * and its forecasts are worked out from it.
 */
@NullMarked
package dev.volfit.equation;

import org.jspecify.annotations.NullMarked;
