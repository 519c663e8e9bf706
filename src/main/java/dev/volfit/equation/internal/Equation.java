package dev.volfit.equation.internal;

import dev.volfit.equation.Expression;
import dev.volfit.equation.VarianceScope;
import dev.volfit.equation.internal.Formula.Kind;
import dev.volfit.internal.Lazy;
import dev.volfit.internal.Restriction;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A variance model as the engine sees it, with a view for each of its other readers. It is
 * immutable. The parameters p are in working coordinates; see {@link Coordinates}.
 */
public final class Equation {
  /** The scale that the recursion runs in. */
  public enum Form {
    /** The expected variance is linear in past ones, so it has closed-form forecasts. */
    LINEAR,
    /** Linear, with a persistence of 1 by construction. */
    INTEGRATED,
    /** A power of the variance. */
    POWER,
    LOGARITHMIC,
    /** The variance itself, but with no closed-form forecasts. */
    GENERAL;

    public boolean isLinear() {
      return this == LINEAR || this == INTEGRATED;
    }
  }

  final Statement statement;
  final MeanRecursion mean;

  private final List<String> names;
  private final int lags;
  private final Form form;
  private final Coordinates coordinates;
  private final Dynamics dynamics;
  private final SearchHints hints;
  private final Lazy<Equation> searched;

  /** Takes down a model's statement, and refuses it by its text if it has a mistake. */
  public Equation(String text, Consumer<VarianceScope> model) {
    statement = new Statement(text, model);
    names = statement.names();
    lags =
        statement.definitions.values().stream()
            .flatMap(definition -> definition.right().find(Formula::isSeries).stream())
            .mapToInt(leaf -> leaf.kind == Kind.WIRED ? leaf.index : leaf.lag)
            .max()
            .orElse(0);
    mean = new MeanRecursion(statement);
    form = formOf(statement.definition(Statement.VARIANCE).left());
    coordinates = new Coordinates(statement);
    dynamics = new Dynamics(statement, mean);
    hints = new SearchHints(statement, coordinates, dynamics);
    Consumer<VarianceScope> easier = statement.hints.forSearch;
    searched = new Lazy<>(() -> easier == null ? this : new Equation(text, easier));
  }

  /**
   * Returns h = omega. Under a normal density it makes a mean's likelihood that of least squares.
   */
  public static Equation constant() {
    return new Equation(
        "a constant variance",
        s -> {
          Expression omega = s.parameter("omega", 1);
          s.require(omega.above(0));
          s.define(s.variance(), omega);
          Hints.of(s).start = guess -> new double[] {guess.variance()};
        });
  }

  private Form formOf(Formula left) {
    if (!left.isSeries()) {
      return left.kind == Kind.POWER ? Form.POWER : Form.LOGARITHMIC;
    }
    if (!mean.isLinear() || statement.measurement != null) {
      return Form.GENERAL;
    }
    return statement.hints.integrated ? Form.INTEGRATED : Form.LINEAR;
  }

  public SearchHints hints() {
    return hints;
  }

  public Coordinates coordinates() {
    return coordinates;
  }

  public Dynamics dynamics() {
    return dynamics;
  }

  public List<String> parameterNames() {
    return names;
  }

  /** Returns the longest lag that the recursion reads. */
  public int lags() {
    return lags;
  }

  /** Returns the longest lag that the sample must be able to tell about. */
  public int estimatedLags() {
    return statement.hints.estimatedLags < 0 ? lags : statement.hints.estimatedLags;
  }

  public Form form() {
    return form;
  }

  /** Returns the column of realized variances that the equation reads and explains, if any. */
  public Optional<String> measure() {
    return Optional.ofNullable(statement.measurement).map(Statement.Measurement::column);
  }

  /** Returns the linear inequalities, for residuals with this mean square. */
  public List<Restriction> restrictions(double variance) {
    List<Restriction> all = statement.restrictions(room -> coordinates.margin(room, variance));
    all.addAll(statement.hints.restrictions);
    return all;
  }

  /** Returns the linear constraints that hold with equality. */
  public List<Restriction> equalities() {
    return statement.hints.equalities;
  }

  /** Returns the tangents near a point of any constraints that are curved. */
  public List<Restriction> cuts(double[] p) {
    List<Restriction> all = statement.cuts(p, room -> coordinates.margin(room, 1));
    all.addAll(statement.hints.cuts.apply(p));
    return all;
  }

  /** Returns false where a condition that is not linear fails. */
  public boolean admits(double[] p) {
    return statement.admits(p);
  }

  /**
   * Returns the same model in coordinates that are easier to search. Unlike this equation's, their
   * map to the reported parameters need not be linear, except for those that are to be held.
   */
  public Equation forSearch(Set<String> held) {
    return Collections.disjoint(held, statement.hints.changedForSearch) ? searched.get() : this;
  }

  /** Returns the model's text. */
  @Override
  public String toString() {
    return statement.text;
  }
}
