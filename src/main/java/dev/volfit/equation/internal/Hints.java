package dev.volfit.equation.internal;

import dev.volfit.equation.Expression;
import dev.volfit.equation.VarianceScope;
import dev.volfit.internal.Restriction;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import org.hipparchus.analysis.differentiation.Gradient;
import org.jspecify.annotations.Nullable;

/**
 * What a built-in model may add to its statement. Each is optional, and takes the place of what
 * would be worked out; the reader that is named says what it means.
 */
public final class Hints {

  // For Equation.
  public boolean integrated;
  public int estimatedLags = -1;
  public List<Restriction> restrictions = List.of();
  public List<Restriction> equalities = List.of();
  public Function<double[], List<Restriction>> cuts = p -> List.of();

  // For SearchHints.
  public @Nullable Function<Guess, double[]> start;
  public BiFunction<double[], Double, List<double[]>> dataStarts = (e, variance) -> List.of();
  public @Nullable DoubleFunction<List<double[]>> rivals;
  public boolean manyMaxima;
  public int powerIndex = -1;
  public @Nullable ToDoubleBiFunction<double[], double[]> lyapunovExponent;

  /** The log of |∂state/∂(last state)|, which goes with the Lyapunov exponent. */
  public Expression growth = Formula.ZERO;

  // For Coordinates.
  public UnaryOperator<Gradient[]> toReported = UnaryOperator.identity();
  public UnaryOperator<Gradient[]> toWorking = UnaryOperator.identity();

  /** The same model in coordinates that are easier to search, unless one of these is held. */
  public @Nullable Consumer<VarianceScope> forSearch;

  public Set<String> changedForSearch = Set.of();

  // For Dynamics.
  public @Nullable String formula;
  public @Nullable String withLastWeightTied;
  public @Nullable UnaryOperator<Gradient[]> lagWeights;
  public @Nullable Function<Gradient[], Gradient> persistence;
  public @Nullable BiFunction<double[], Boolean, Map<String, String>> unidentified;

  Hints() {}

  public static Hints of(VarianceScope scope) {
    return ((Statement) scope).hints;
  }
}
