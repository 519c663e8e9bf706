package dev.volfit.equation.internal;

import dev.volfit.equation.internal.Formula.Kind;
import dev.volfit.internal.Restrictions;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * An equation as the layout sees it: how its parameters move with the data's units, and the map
 * between the working parameters p and the reported ones, which for most equations are the same.
 */
public final class Coordinates {
  /** An intercept in a power of the variance that is estimated may be as small as this power. */
  private static final double HIGHEST_POWER = 8;

  private static final double TRIAL_SCALE = 1.9;

  private final Statement statement;
  private final Dimensions dimensions;

  /** Parameter j becomes p[j]·scale^powers[j] + drifts[j]·log scale. */
  private final Formula[] powers;

  private final Formula[] drifts;
  private final Formula unit;
  private final boolean scaleFree;

  Coordinates(Statement statement) {
    this.statement = statement;
    dimensions = new Dimensions(statement);
    powers = statement.parameters.stream().map(dimensions::of).toArray(Formula[]::new);
    drifts = new Formula[powers.length];
    Arrays.fill(drifts, Formula.ZERO);
    for (Definition definition : statement.definitions.values()) {
      definition.intercept().ifPresent(intercept -> drifts[intercept.index] = drift(definition));
    }
    unit = dimensions.of(statement.regressed().left());
    scaleFree = keepsItsForm(0) && keepsItsForm(1);
  }

  /** An equation in logarithms keeps its form if its intercept takes up what they move by. */
  private Formula drift(Definition definition) {
    Formula drift = dimensions.drift(definition.left());
    for (Term term : definition.terms()) {
      drift = drift.minus(term.weight().times(dimensions.drift(term.series())));
    }
    return drift;
  }

  /** Tries the analysis at one point: every equation and constraint must be as it was. */
  private boolean keepsItsForm(int trial) {
    Point point = Point.probe(statement.start(), statement.variables.size(), trial);
    Gradient[] x = point.variables().clone();
    for (Formula v : statement.variables) {
      x[v.index] = moved(x[v.index], point, dimensions.of(v), dimensions.drift(v), TRIAL_SCALE);
    }
    Point scaled =
        new Point(
            scaled(point.parameters(), TRIAL_SCALE),
            x,
            point.shock() * TRIAL_SCALE,
            point.moments());
    return statement.definitions.values().stream()
            .allMatch(
                d -> scales(d.left().minus(d.right()), dimensions.of(d.left()), point, scaled))
        && statement.comparisons.stream()
            .allMatch(c -> scales(c.a(), dimensions.of(c.a()), point, scaled));
  }

  /**
   * A step or a saturated function hides what goes into it, so each argument is tried by itself.
   */
  private boolean scales(Formula f, Formula dimension, Point point, Point scaled) {
    for (Formula function :
        f.find(part -> part.kind == Kind.FUNCTION && part.content != Functions.LOG)) {
      boolean any = function.isComparison() || function.content == Functions.ABS;
      if (!scales(function.a(), any ? dimensions.of(function.a()) : Formula.ZERO, point, scaled)) {
        return false;
      }
    }
    Formula open = f.replace(part -> part.isComparison() ? Formula.number(0.3) : part);
    double expected = point.value(open) * Math.pow(TRIAL_SCALE, point.value(dimension));
    return Double.isFinite(expected) && Point.agree(scaled.value(open), expected);
  }

  private static Gradient moved(
      Gradient value, Point point, Formula power, Formula drift, double scale) {
    Gradient moved = power.number() == 0 ? value : value.multiply(factor(point, power, scale));
    return drift.number() == 0 ? moved : moved.add(point.gradient(drift).multiply(Math.log(scale)));
  }

  private static Gradient factor(Point point, Formula power, double scale) {
    return power.number() == 2
        ? point.parameters()[0].newInstance(scale * scale)
        : Gradient.pow(scale, point.gradient(power));
  }

  private Gradient[] scaled(Gradient[] p, double scale) {
    Point point = Point.of(p);
    Gradient[] scaled = new Gradient[p.length];
    Arrays.setAll(scaled, j -> moved(p[j], point, powers[j], drifts[j], scale));
    return scaled;
  }

  /** Returns false if a change of the data's units changes the model, which is then not scaled. */
  public boolean isScaleFree() {
    return scaleFree;
  }

  /** Turns the parameters into those for the data times {@code scale}. */
  public void rescale(Gradient[] p, double scale) {
    if (scaleFree) {
      System.arraycopy(scaled(p, scale), 0, p, 0, p.length);
    }
  }

  /** Returns the nearest that parameters come to those for the data times {@code scale}. */
  double[] rescaled(double[] p, double scale) {
    return Arrays.stream(scaled(Point.constants(p), scale))
        .mapToDouble(Gradient::getValue)
        .toArray();
  }

  /** Returns the factor by which the recursion's state grows when the data are scaled. */
  public Gradient unit(Gradient[] p, double scale) {
    return factor(Point.of(p), unit, scale);
  }

  /** Returns the parameters that move with the data's units in a way that is not affine. */
  public Set<String> powerScaled() {
    return statement.parameters.stream()
        .filter(x -> !powers[x.index].isNumber() || !Derivative.isAffine(drifts[x.index]))
        .map(x -> x.name)
        .collect(Collectors.toSet());
  }

  /** Returns how far inside a strict inequality its bound lies, for residuals of this variance. */
  double margin(Formula room, double variance) {
    Formula power = dimensions.of(room);
    if (power.number() == 0) {
      return Restrictions.MARGIN;
    }
    return Restrictions.LEAST_INTERCEPT
        * (power.isNumber()
            ? Math.pow(variance, power.number() / 2)
            : Math.min(1, Math.pow(variance, HIGHEST_POWER)));
  }

  public Gradient[] toReported(Gradient[] p) {
    return statement.hints.toReported.apply(p);
  }

  public Gradient[] toWorking(Gradient[] reported) {
    return statement.hints.toWorking.apply(reported);
  }
}
