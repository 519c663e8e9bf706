package dev.volfit.variance.internal;

import dev.volfit.equation.internal.graph.Graph;
import dev.volfit.equation.internal.graph.Recursion;
import dev.volfit.equation.internal.graph.Scalar;
import dev.volfit.equation.internal.graph.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What an equation builds its recursion from. The presample rule and the regressors live here. */
public final class Wiring {
  /** A shock term whose forecast is h, or for a negative half E[z²·1(z < 0)]·h. */
  public record Expectation(Signal term, boolean negativeHalf) {}

  private final Graph graph;
  private final int offset;
  private final Signal residuals;
  private final Signal presampleResiduals;
  private final int presampleCount;
  private final List<Signal> regressors;
  private final int regressorOffset;
  private final List<Expectation> expectations = new ArrayList<>();
  private @Nullable Scalar presampleVariance;
  private @Nullable Recursion state;
  private @Nullable Supplier<Signal> growth;

  /**
   * Creates the wiring.
   *
   * @param offset the index of the equation's first parameter
   * @param presampleResiduals a shock term starts at its mean over the first presampleCount of
   *     these
   * @param regressorOffset the index of the first regressor's coefficient
   */
  public Wiring(
      Graph graph,
      int offset,
      Signal residuals,
      Signal presampleResiduals,
      int presampleCount,
      List<Signal> regressors,
      int regressorOffset) {
    this.graph = graph;
    this.offset = offset;
    this.residuals = residuals;
    this.presampleResiduals = presampleResiduals;
    this.presampleCount = presampleCount;
    this.regressors = regressors;
    this.regressorOffset = regressorOffset;
  }

  public Graph graph() {
    return graph;
  }

  public Scalar constant(double value) {
    return graph.constant(value);
  }

  public Scalar parameter(int index) {
    return graph.parameter(offset + index);
  }

  public Scalar[] parameters(int from, int count) {
    Scalar[] parameters = new Scalar[count];
    for (int i = 0; i < count; i++) {
      parameters[i] = parameter(from + i);
    }
    return parameters;
  }

  /** Returns e, which is 0 before the sample. */
  public Signal residuals() {
    return residuals;
  }

  /** Returns a function of e with its presample value. */
  public Signal shock(UnaryOperator<Signal> function) {
    Signal term = function.apply(residuals);
    return term.startingAt(presampleOf(term, function));
  }

  private Scalar presampleOf(Signal term, UnaryOperator<Signal> function) {
    Signal averaged = presampleResiduals == residuals ? term : function.apply(presampleResiduals);
    return averaged.mean(presampleCount);
  }

  /** Returns e². */
  public Signal squares() {
    Signal squares = residuals.squared();
    presampleVariance = presampleOf(squares, Signal::squared);
    return expected(squares.startingAt(presampleVariance), false);
  }

  /** Returns e²·1[e < 0]. */
  public Signal negativeSquares() {
    return expected(shock(e -> e.squared().where(e, -1)), true);
  }

  /**
   * Returns what is expected of e² where e is not known, before the sample and after it, else 0.
   */
  public Signal unseenSquares() {
    return expected(graph.recursion().startingAt(presampleVariance()), false);
  }

  private Signal expected(Signal term, boolean negativeHalf) {
    expectations.add(new Expectation(term, negativeHalf));
    return term;
  }

  /** Returns s², the variance before the sample. */
  public Scalar presampleVariance() {
    if (presampleVariance == null) {
      presampleVariance = presampleResiduals.squared().mean(presampleCount);
    }
    return presampleVariance;
  }

  /** Starts the equation's recursion with its intercept and the regressors. */
  public Recursion recursion(Scalar intercept) {
    state = graph.recursion().add(intercept);
    for (int r = 0; r < regressors.size(); r++) {
      state.add(graph.parameter(regressorOffset + r), regressors.get(r), 0);
    }
    return state;
  }

  /** Returns the recursion that holds the intercept. */
  public Signal state() {
    return Objects.requireNonNull(state);
  }

  /**
   * Says how to wire log |∂state/∂(last state)|, for a recursion whose shocks depend on its state.
   */
  public void growth(Supplier<Signal> growth) {
    this.growth = growth;
  }

  /** Wires what {@link #growth(Supplier)} was given. */
  public Signal growth() {
    return Objects.requireNonNull(growth).get();
  }

  public List<Expectation> expectations() {
    return List.copyOf(expectations);
  }
}
