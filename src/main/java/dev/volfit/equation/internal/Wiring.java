package dev.volfit.equation.internal;

import dev.volfit.equation.Expression;
import dev.volfit.equation.SmoothFunction;
import dev.volfit.equation.internal.Formula.Kind;
import dev.volfit.equation.internal.graph.Graph;
import dev.volfit.equation.internal.graph.Recursion;
import dev.volfit.equation.internal.graph.Rule;
import dev.volfit.equation.internal.graph.Scalar;
import dev.volfit.equation.internal.graph.Signal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * Turns an equation's formulas into nodes of one graph. A sum becomes one recursion, a formula that
 * recurs is wired once, and the presample rule lives here.
 */
public final class Wiring {
  /**
   * What an equation is wired to.
   *
   * @param offset the index of the equation's first parameter; its regressors' follow its last
   * @param presampleResiduals a shock term starts at its mean over the first presampleCount of
   *     these
   * @param logMeasure the log of the realized measure, if the equation has one
   */
  public record Inputs(
      Graph graph,
      int offset,
      Signal residuals,
      Signal presampleResiduals,
      int presampleCount,
      List<Signal> regressors,
      List<Signal> logMeasure) {}

  /** A shock term of a linear equation, which in a forecast is constant + slope·h. */
  public record Forecast(Signal term, double constant, double slope) {}

  private static final Formula SQUARES = Statement.RESIDUAL.squared();

  /** From √h to h. Unlike a square, it does not hide a root that has gone negative. */
  private static final SmoothFunction ROOT_SQUARED =
      (x, out) -> {
        out[0] = x * Math.abs(x);
        out[1] = 2 * x;
        out[2] = 2;
      };

  private final Equation equation;
  private final Statement statement;
  private final Inputs inputs;
  private final Graph graph;
  private final Map<Formula, Scalar> scalars = new HashMap<>();
  private final Map<Formula, Signal> signals = new HashMap<>();

  /** The signals that are read with a lag, and so have their presample. */
  private final Map<Formula, Signal> started = new HashMap<>();

  private final List<Signal> unseen = new ArrayList<>();
  private final Formula presampleShock;

  public Wiring(Equation equation, Inputs inputs) {
    this.equation = equation;
    this.inputs = inputs;
    statement = equation.statement;
    graph = inputs.graph;
    presampleShock =
        inputs.presampleResiduals == inputs.residuals
            ? Statement.RESIDUAL
            : Formula.leaf(Kind.SHOCK, "presample e", 1, "");
    signals.put(presampleShock, inputs.presampleResiduals);
    signals.put(Statement.RESIDUAL, inputs.residuals);
    Map<Formula, Recursion> recursions = new HashMap<>();
    for (Definition definition : statement.definitions.values()) {
      Formula left = definition.left();
      signals.put(
          left,
          statement.isMeasure(left)
              ? inputs.logMeasure.get(0)
              : recursions.computeIfAbsent(left, key -> graph.recursion()));
    }
    for (int r = 0; r < inputs.regressors.size(); r++) {
      Scalar weight = graph.parameter(inputs.offset + statement.parameters.size() + r);
      Objects.requireNonNull(recursions.get(statement.regressed().left()))
          .add(weight, inputs.regressors.get(r), 0);
    }
    for (Definition definition : statement.definitions.values()) {
      if (recursions.containsKey(definition.left())) {
        add(definition.terms(), recursions.get(definition.left()));
      }
    }
  }

  public Graph graph() {
    return graph;
  }

  /** Returns h. */
  public Signal variances() {
    return signal(Statement.VARIANCE);
  }

  /** Returns what the recursion is linear in: h, or a power or the log of it. */
  public Signal state() {
    return signal(statement.definition(Statement.VARIANCE).left());
  }

  /** Returns log |∂state/∂(last state)|, for an equation that may amplify its errors. */
  public Signal growth() {
    return signal(Formula.of(statement.hints.growth));
  }

  /** Returns the error and the variance of the realized measure's equation, or nothing. */
  public List<Signal> measurement() {
    Statement.Measurement measurement = statement.measurement;
    if (measurement == null) {
      return List.of();
    }
    Formula mean = statement.definition(measurement.variable()).right();
    return List.of(
        signal(measurement.variable().minus(mean)), signal(measurement.deviation().squared()));
  }

  /** Returns e, which unlike a lagged term is 0 before the sample. */
  public Signal residuals() {
    return inputs.residuals;
  }

  /** Returns e² with its presample. */
  public Signal squares() {
    return lagged(SQUARES);
  }

  /**
   * Returns what is expected of e² where e is not known, before the sample and after it, else 0.
   */
  public Signal unseenSquares() {
    unseen.add(graph.recursion().startingAt(before(SQUARES)));
    return unseen.get(unseen.size() - 1);
  }

  /** Returns the shock terms of a linear equation, as they are forecast at these parameters. */
  public List<Forecast> forecasts(Gradient[] p, Moments moments) {
    Point point = new Point(p, p, Double.NaN, moments);
    List<Forecast> all = new ArrayList<>();
    unseen.forEach(term -> all.add(new Forecast(term, 0, 1)));
    started.forEach(
        (source, term) -> {
          MeanRecursion.Line line = equation.mean.lines.get(source);
          if (line != null || source.equals(SQUARES)) {
            all.add(
                line == null
                    ? new Forecast(term, 0, 1)
                    : new Forecast(term, point.value(line.constant()), point.value(line.slope())));
          }
        });
    return all;
  }

  private Recursion add(List<Term> terms, Recursion sum) {
    for (Term term : terms) {
      if (term.isConstant()) {
        sum.add(scalar(term.weight().times(term.series())));
      } else {
        Signal source = term.lag() == 0 ? signal(term.series()) : lagged(term.source());
        sum.add(scalar(term.weight()), source, term.lag());
      }
    }
    return sum;
  }

  /** Returns a formula of the parameters alone. */
  public Scalar scalar(Expression expression) {
    Formula f = Formula.of(expression);
    Scalar scalar = scalars.get(f);
    if (scalar == null) {
      scalar =
          switch (f.kind) {
            case NUMBER -> graph.constant(f.number());
            case PARAMETER ->
                f.content instanceof Scalar given
                    ? given
                    : graph.parameter(inputs.offset + f.index);
            case SUM -> scalar(f.a()).plus(scalar(f.b()));
            case PRODUCT -> scalar(f.a()).times(scalar(f.b()));
            case QUOTIENT -> scalar(f.a()).over(scalar(f.b()));
            case POWER ->
                f.b().number() == 2
                    ? scalar(f.a()).times(scalar(f.a()))
                    : scalar(f.a()).pow(scalar(f.b()));
            default -> scalar(f.a()).map((SmoothFunction) f.content);
          };
      scalars.put(f, scalar);
    }
    return scalar;
  }

  private Signal signal(Formula f) {
    Signal signal = signals.get(f);
    if (signal == null) {
      signal = wire(f);
      signals.put(f, signal);
    }
    return signal;
  }

  /** Makes a new node for a formula, so that it can have a presample of its own. */
  private Signal wire(Formula f) {
    if (f.lag > 0 || signals.containsKey(f) || isWeighted(f)) {
      return add(Term.of(f), graph.recursion());
    }
    return switch (f.kind) {
      case VARIABLE -> solve(statement.definition(f));
      case WIRED -> ((Formula.Wire) f.content).apply(this);
      case PRODUCT ->
          f.a().content == Functions.POSITIVE
              ? where(f.a(), signal(f.b()))
              : f.b().content == Functions.POSITIVE
                  ? where(f.b(), signal(f.a()))
                  : signal(f.a()).map(Rule.PRODUCT, signal(f.b()));
      case QUOTIENT -> quotient(f.a(), f.b());
      case POWER -> power(f.a(), f.b());
      case START -> wire(f.a());
      default -> function(f);
    };
  }

  private static boolean isWeighted(Formula f) {
    return f.kind == Kind.SUM
        || f.content == Functions.NON_NEGATIVE
        || (f.kind == Kind.PRODUCT && f.a().isTimeless())
        || ((f.kind == Kind.PRODUCT || f.kind == Kind.QUOTIENT) && f.b().isTimeless());
  }

  private Signal solve(Definition definition) {
    Formula left = definition.left();
    if (left.kind != Kind.POWER) {
      return signal(left).map(Rule.EXP);
    }
    return left.b().number() == 0.5
        ? signal(left).map(ROOT_SQUARED)
        : signal(left).pow(scalar(Formula.ONE.over(left.b())));
  }

  private Signal quotient(Formula a, Formula b) {
    Formula logVariance = Statement.VARIANCE.log();
    return b.equals(Statement.VARIANCE.sqrt()) && signals.containsKey(logVariance)
        ? signal(a).map(Rule.STANDARDIZED, signal(logVariance))
        : signal(a).map(Rule.QUOTIENT, signal(b));
  }

  private Signal power(Formula base, Formula exponent) {
    if (exponent.number() == 2) {
      return signal(base).squared();
    }
    if (exponent.number() == 0.5) {
      return signal(base).map(Rule.SQUARE_ROOT);
    }
    return base.content == Functions.ABS
        ? signal(base.a()).absolutePow(scalar(exponent))
        : signal(base).pow(scalar(exponent));
  }

  private Signal function(Formula f) {
    if (f.content == Functions.POSITIVE) {
      return where(f, signal(Formula.ONE));
    }
    Signal a = signal(f.a());
    if (f.content == Functions.ABS) {
      return a.map(Rule.ABSOLUTE);
    }
    return f.content == Functions.EXP || f.content == Functions.LOG
        ? a.map(f.content == Functions.EXP ? Rule.EXP : Rule.LOG)
        : a.map((SmoothFunction) f.content);
  }

  private Signal where(Formula comparison, Signal value) {
    Formula room = comparison.a();
    return value.where(signal(room.unscaled()), room.factor() < 0 ? -1 : 1);
  }

  /** Returns a formula with its presample. The residual is copied, since the mean reads its own. */
  private Signal lagged(Formula source) {
    Signal signal = started.get(source);
    if (signal == null) {
      signal = source.kind == Kind.SHOCK ? wire(source) : signal(source);
      started.put(source, signal);
      signal.startingAt(before(source));
    }
    return signal;
  }

  /** Returns a formula's mean over the presample residuals, with its variables at their starts. */
  private Scalar before(Formula f) {
    Scalar mean = f.isTimeless() ? scalar(f) : scalars.get(f);
    if (mean == null) {
      if (f.kind == Kind.START) {
        mean = before((Formula) f.content);
      } else if (statement.isMeasure(f)) {
        mean = inputs.logMeasure.get(0).mean(graph.end - graph.start);
      } else if (f.kind == Kind.VARIABLE) {
        mean = before(statement.before.getOrDefault(f.at(0), SQUARES));
      } else {
        Formula still = f.replace(this::beforeTheSample);
        mean = still.isTimeless() ? scalar(still) : signal(still).mean(inputs.presampleCount);
      }
      scalars.put(f, mean);
    }
    return mean;
  }

  private Formula beforeTheSample(Formula f) {
    if (f.kind == Kind.VARIABLE || f.kind == Kind.START) {
      return Formula.leaf(Kind.PARAMETER, "", -1, before(f));
    }
    return f.kind == Kind.SHOCK ? presampleShock.at(f.lag) : f;
  }
}
