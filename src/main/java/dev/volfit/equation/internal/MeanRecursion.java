package dev.volfit.equation.internal;

import static dev.volfit.equation.internal.Formula.ONE;
import static dev.volfit.equation.internal.Formula.ZERO;

import dev.volfit.equation.internal.Formula.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * A statement with z averaged out: x = F(past x), where x holds the left-hand sides. Its fixed
 * point is the long-run level, and its slopes there say how fast a shock dies away.
 */
final class MeanRecursion {
  private static final int MOST_STEPS = 50;
  private static final double SETTLED = 1e-13;

  /** Where the search for a level starts, in intercepts. */
  private static final double USUAL_LEVEL = 20;

  /** ∂F(row)/∂x(column) at a lag. */
  record Link(int row, int column, int lag, Formula weight) {}

  /** What a term is expected to be, if that is affine in x and h is the only variable in it. */
  record Line(Formula constant, Formula slope) {}

  final List<Link> links = new ArrayList<>();

  /** By the sources of the terms that have a residual. */
  final Map<Formula, Line> lines = new HashMap<>();

  /** F; if it is affine, its value at 0. */
  final Formula[] levels;

  private final Statement statement;
  private final int size;
  private final int regressed;
  private final int longestLag;
  private final Point near;
  private final Point far;

  private final boolean affine;
  private boolean straight = true;

  /** Whether each term reads its leaves at one time, and a shock term only e and h of the past. */
  private boolean plain = true;

  MeanRecursion(Statement statement) {
    this.statement = statement;
    size = statement.variables.size();
    near = Point.probe(statement.start(), size, 0);
    far = near.with(Point.probe(statement.start(), size, 1).variables());
    levels = new Formula[size];
    Formula[] constants = new Formula[size];
    for (int row = 0; row < size; row++) {
      levels[row] = ZERO;
      constants[row] = ZERO;
      for (Term term : statement.definition(statement.variables.get(row)).terms()) {
        Formula mean = meanOf(term);
        levels[row] = levels[row].plus(term.weight().times(mean));
        constants[row] = constants[row].plus(term.weight().times(link(row, term, mean)));
      }
    }
    regressed = statement.regressed().variable().index;
    longestLag = links.stream().mapToInt(Link::lag).reduce(1, Math::max);
    affine = straight && links.stream().noneMatch(link -> link.weight.has(Kind.VARIABLE));
    if (affine) {
      System.arraycopy(constants, 0, levels, 0, size);
    }
  }

  /** Returns whether E h follows from the recursion with each shock term at its {@link Line}. */
  boolean isLinear() {
    return affine
        && plain
        && statement.definitions.values().stream().allMatch(d -> d.left().isSeries());
  }

  /** Writes a term in x and z, and averages it. Residuals of different times have no mean here. */
  private Formula meanOf(Term term) {
    Formula source = term.source();
    boolean shocked = source.has(Kind.SHOCK);
    plain &= source.find(f -> f.isSeries() && f.lag > 0).isEmpty() && !(shocked && term.lag() == 0);
    plain &= !shocked || source.find(Kind.VARIABLE).stream().allMatch(v -> v.index == 0);
    if (source.find(Kind.SHOCK).size() > 1) {
      return Formula.number(Double.NaN).times(Statement.VARIANCE);
    }
    return Expectation.of(
        source
            .replace(f -> f.isSeries() ? f.at(0) : f)
            .replace(this::unstarted)
            .replace(this::inStates));
  }

  private Formula unstarted(Formula f) {
    return f.kind == Kind.START ? f.a().replace(this::unstarted) : f;
  }

  /** A variable's leaf now stands for the left-hand side of its equation, and the shock for z. */
  private Formula inStates(Formula f) {
    for (Definition definition : statement.definitions.values()) {
      if (f.equals(definition.left()) || f.equals(definition.variable())) {
        return f.equals(definition.left()) ? definition.variable() : definition.solved(f);
      }
    }
    if (f.kind == Kind.SHOCK) {
      return f.times(inStates(Statement.VARIANCE).sqrt());
    }
    return f.kind == Kind.WIRED ? Statement.VARIANCE : f;
  }

  /** Adds a term's slopes, and returns its constant part in case they are constant. */
  private Formula link(int row, Term term, Formula mean) {
    Formula constant = atOne(mean);
    Formula inVariance = ZERO;
    // Two points cannot tell whether a slope changes at a threshold.
    boolean stepped =
        mean.find(f -> f.isComparison() || f.content == Functions.ABS).stream()
            .anyMatch(f -> f.has(Kind.VARIABLE));
    straight &= !stepped;
    for (Formula variable : mean.find(Kind.VARIABLE)) {
      Formula slope = new Derivative(variable).of(mean);
      slope = !stepped && Point.agree(near.value(slope), far.value(slope)) ? atOne(slope) : slope;
      links.add(new Link(row, variable.index, term.lag(), term.weight().times(slope)));
      constant = constant.minus(slope);
      inVariance = variable.index == 0 ? slope : inVariance;
    }
    // What cancels must do so exactly, since an intercept may be smaller than the rounding.
    constant = Point.agree(near.value(constant), 0) ? ZERO : constant;
    if (term.series().has(Kind.SHOCK)) {
      lines.put(term.source(), new Line(constant, inVariance));
    }
    return constant;
  }

  private static Formula atOne(Formula f) {
    return f.replace(part -> part.kind == Kind.VARIABLE ? ONE : part);
  }

  /**
   * Returns the weights w by lag, where 1 − Σ wₛLˢ is the determinant of the system 1 − slopes(L).
   */
  Gradient[] lagWeights(Gradient[] p, Moments moments) {
    Point point = origin(p, moments);
    if (!affine) {
      Point level = settle(point, p[0].newInstance(0));
      point = level.variables()[0].isNaN() ? point : level;
    }
    Gradient[] polynomial = determinant(system(point, longestLag), 0, new boolean[size]);
    return Arrays.stream(polynomial).skip(1).map(Gradient::negate).toArray(Gradient[]::new);
  }

  /** Returns h at the fixed point, given what regressors add to their equation. */
  Gradient longRunVariance(Gradient[] p, Gradient shift, Moments moments) {
    return settle(origin(p, moments), shift).gradient(inStates(Statement.VARIANCE));
  }

  private Point origin(Gradient[] p, Moments moments) {
    Definition own = statement.definition(Statement.VARIANCE);
    double level = USUAL_LEVEL * Point.of(p).value(own.constant());
    boolean atZero = affine || own.left().content == Functions.LOG;
    Gradient[] x = new Gradient[size];
    Arrays.fill(x, p[0].newInstance(atZero ? 0 : level > 0 ? level : 1));
    return new Point(p, x, Double.NaN, moments);
  }

  /** Newton's method, which needs one step if F is affine. It gives NaN unless it settles. */
  private Point settle(Point origin, Gradient shift) {
    Gradient[] x = origin.variables().clone();
    Point point = origin.with(x);
    for (int n = 0; n < MOST_STEPS && !x[0].isNaN(); n++) {
      Gradient[] miss = new Gradient[size];
      Arrays.setAll(miss, i -> point.gradient(levels[i]).subtract(x[i]));
      miss[regressed] = miss[regressed].add(shift);
      Gradient[] step = solve(system(point, 0), miss);
      Arrays.setAll(x, i -> x[i].add(step[i]));
      if (affine || Math.abs(step[0].getValue()) <= SETTLED * Math.abs(x[0].getValue())) {
        return point;
      }
    }
    x[0] = x[0].multiply(Double.NaN);
    return point;
  }

  /** Returns 1 − slopes(L) as [row][column][power of L], with the lags beyond a degree at it. */
  private Gradient[][][] system(Point point, int degree) {
    Gradient[][][] system = new Gradient[size][size][degree + 1];
    for (int i = 0; i < size; i++) {
      for (Gradient[] polynomial : system[i]) {
        Arrays.fill(polynomial, point.gradient(ZERO));
      }
      system[i][i][0] = point.gradient(ONE);
    }
    for (Link link : links) {
      Gradient[] polynomial = system[link.row][link.column];
      int lag = Math.min(link.lag, degree);
      polynomial[lag] = polynomial[lag].subtract(point.gradient(link.weight));
    }
    return system;
  }

  /** Cramer's rule, for a system of degree 0. There are seldom more than two variables. */
  private static Gradient[] solve(Gradient[][][] system, Gradient[] right) {
    int size = right.length;
    Gradient whole = determinant(system, 0, new boolean[size])[0];
    Gradient[] x = new Gradient[size];
    for (int j = 0; j < size; j++) {
      Gradient[][][] replaced = new Gradient[size][][];
      for (int i = 0; i < size; i++) {
        replaced[i] = system[i].clone();
        replaced[i][j] = new Gradient[] {right[i]};
      }
      x[j] = determinant(replaced, 0, new boolean[size])[0].divide(whole);
    }
    return x;
  }

  /** Expands along a row the determinant of the rows from it on, in the columns not yet taken. */
  private static Gradient[] determinant(Gradient[][][] system, int row, boolean[] taken) {
    int degree = system[0][0].length - 1;
    Gradient[] sum = new Gradient[(system.length - row) * degree + 1];
    Arrays.fill(sum, system[0][0][0].newInstance(0));
    int sign = 1;
    for (int column = 0; column < system.length; column++) {
      Gradient[] entry = system[row][column];
      if (!taken[column] && row == system.length - 1) {
        return entry;
      }
      if (!taken[column]) {
        taken[column] = true;
        Gradient[] minor = determinant(system, row + 1, taken);
        taken[column] = false;
        for (int a = 0; a < entry.length; a++) {
          for (int b = 0; b < minor.length; b++) {
            sum[a + b] = sum[a + b].add(entry[a].multiply(minor[b]).multiply(sign));
          }
        }
        sign = -sign;
      }
    }
    return sum;
  }
}
