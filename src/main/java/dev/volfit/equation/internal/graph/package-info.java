/**
 * Recursions over columns, with their exact first and second derivatives.
 *
 * <p>A model wires its equation once from a few kinds of node: {@link
 * dev.volfit.equation.internal.graph.Scalar}s, and {@link
 * dev.volfit.equation.internal.graph.Signal}s that have a value at each time. A node knows only its
 * own partials. The {@link dev.volfit.equation.internal.graph.Graph} runs them forwards for values
 * and for tangents (a column for each parameter that matters), and once backwards for adjoints. The
 * Hessian is then the sum over the nodes of adjoint × local second partial × tangent × tangent, so
 * memory is O(T·k) and never O(T·k²).
 */
package dev.volfit.equation.internal.graph;
