/**
 * What is worked out from a statement. A {@link dev.volfit.equation.internal.Statement} collects
 * formulas, and an {@link dev.volfit.equation.internal.Equation} reads them: for the graph, and in
 * three views for the search, the units and the summary.
 */
@NullMarked
package dev.volfit.equation.internal;

import org.jspecify.annotations.NullMarked;
