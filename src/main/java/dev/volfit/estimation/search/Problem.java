package dev.volfit.estimation.search;

import dev.volfit.density.Density;
import dev.volfit.density.internal.DensityKernel;
import dev.volfit.equation.internal.Equation.Form;
import dev.volfit.estimation.advice.DataChecks;
import dev.volfit.internal.Restriction;
import dev.volfit.internal.Restrictions;
import dev.volfit.internal.text.Numbers;
import dev.volfit.likelihood.Presample;
import dev.volfit.likelihood.internal.Circuit;
import dev.volfit.likelihood.internal.Engine;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.likelihood.internal.Sample;
import dev.volfit.likelihood.internal.Specification;
import dev.volfit.likelihood.internal.Units;
import dev.volfit.mean.Mean;
import dev.volfit.optimize.Objective;
import dev.volfit.optimize.internal.Ascent;
import dev.volfit.optimize.internal.Effort;
import dev.volfit.optimize.internal.Lookout;
import dev.volfit.optimize.internal.Region;
import dev.volfit.optimize.internal.Summit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.analysis.differentiation.Gradient;
import org.jspecify.annotations.Nullable;

/**
 * One maximisation: a plan on a series that has been scaled to unit size, with its feasible region
 * and its likelihood. Points are working parameters. It belongs to one thread.
 */
public final class Problem implements Objective {
  /** How far below 1 the persistence is held when the user asks for stationarity. */
  private static final double STATIONARY_MARGIN = 1e-6;

  /** A constant this many standard deviations from least squares is no estimate of a mean. */
  private static final double RUNAWAY = 100;

  public final Plan plan;
  public final Layout layout;
  public final Units units;
  public final Sample sample;
  public final Sample.Regression regression;
  public final DensityKernel density;
  public final Region region;

  /** The equality of variance targeting, if the plan has it. */
  public final Optional<Restriction> target;

  /** The coefficients of the variance's regressors that are held at 0, each with the reason. */
  public final Map<String, String> redundant;

  private @Nullable Engine engine;
  private @Nullable Invertibility invertibility;
  private double barrier;

  private Problem(Plan plan, Units units, Sample sample, Sample.Regression regression) {
    this.plan = plan;
    this.units = units;
    this.sample = sample;
    this.regression = regression;
    Specification parts = plan.specification();
    parts = parts.with(parts.equation().forSearch(plan.fixed().keySet()));
    if (parts.presample().fixedVariance().isPresent()) {
      double given = parts.presample().fixedVariance().getAsDouble();
      parts = parts.with(Presample.fixed(given / units.scale() / units.scale()));
    }
    layout = new Layout(parts);
    density = parts.family().kernel();
    List<Restriction> equalities = equalitiesFor(plan.fixed());
    equalities.addAll(layout.equalities());
    redundant =
        DataChecks.redundantRegressors(
            layout, sample, units.regressorScales(), plan.fixed().keySet());
    redundant
        .keySet()
        .forEach(
            name ->
                equalities.add(Restriction.atLeast(name, layout.size, layout.indexOf(name), 0)));
    target = plan.has(Plan.Option.TARGETING) ? Optional.of(varianceTarget()) : Optional.empty();
    target.ifPresent(equalities::add);
    List<Restriction> inequalities = layout.restrictions(regression.variance());
    region = new Region(layout.size, inequalities, equalities, this::cuts, layout::admits);
  }

  private Problem(Problem whole, Region part) {
    this(whole, part, whole.sample);
  }

  private Problem(Problem whole, Region part, Sample sample) {
    plan = whole.plan;
    layout = whole.layout;
    units = whole.units;
    this.sample = sample;
    regression = whole.regression;
    density = whole.density;
    target = whole.target;
    redundant = whole.redundant;
    region = part;
  }

  /** Scales a sample, refusing one that leaves nothing to explain. */
  public static Problem of(Plan plan, Layout layout, Sample given) {
    Sample.Regression regression = given.regression(plan.specification().mean());
    DataChecks.requireSpread(Math.sqrt(regression.variance()), given.magnitude());
    boolean scalable =
        layout.mean.isScaleFree()
            && layout.equation.coordinates().isScaleFree()
            && plan.fixed().keySet().stream().noneMatch(name -> isPowerScaled(layout, name));
    double[] regressorScales = new double[given.regressors().length];
    Arrays.setAll(regressorScales, r -> DataChecks.sizeOfRegressor(layout, given, r));
    Units units = new Units(scalable ? Math.sqrt(regression.variance()) : 1, regressorScales);
    return new Problem(
        plan, units, given.in(units), regression.in(units, plan.specification().mean()));
  }

  /** Returns whether a parameter moves with the data's units in a way that depends on delta. */
  private static boolean isPowerScaled(Layout layout, String name) {
    int index = layout.indexOf(name);
    boolean regressor = index >= layout.regressorOffset && index < layout.densityOffset;
    return layout.equation.coordinates().powerScaled().contains(name)
        || (regressor && layout.equation.form() == Form.POWER);
  }

  public boolean hasPolynomialDensity() {
    return density.isExpansion();
  }

  /** Returns the same problem under a normal density. */
  Problem underNormal() {
    Specification normal = plan.specification().with(Density.normal());
    List<String> kept = layout.names.subList(0, layout.densityOffset);
    return new Problem(plan.narrowed(normal, kept, plan.options()), units, sample, regression);
  }

  /** Returns the same problem on the first so many observations. */
  Problem onHead(int length) {
    return new Problem(this, region, sample.head(length));
  }

  /** Returns the problem of the density alone, with the rest held as it is at a point. */
  Problem densityAlone(double[] point) {
    List<Restriction> held = new ArrayList<>();
    for (int j = 0; j < layout.densityOffset; j++) {
      held.add(Restriction.atLeast(layout.names.get(j), layout.size, j, point[j]));
    }
    List<String> shape = layout.specification.density().parameterNames();
    held.addAll(equalitiesFor(Plan.only(plan.fixed(), shape)));
    return new Problem(
        this, new Region(layout.size, layout.densityRestrictions(), held, this::cuts, x -> true));
  }

  /** Returns the equalities that give these values to parameters that are affine in a point. */
  public List<Restriction> equalitiesFor(Map<String, Double> values) {
    List<Restriction> equalities = new ArrayList<>();
    if (!values.isEmpty()) {
      Gradient[] atZero = layout.toReported(new double[layout.size], units);
      values.forEach(
          (name, value) -> {
            Gradient reported = atZero[layout.indexOf(name)];
            String text = name + " = " + Numbers.exact(value);
            equalities.add(
                new Restriction(text, reported.getGradient(), value - reported.getValue()));
          });
    }
    return equalities;
  }

  /** Intercept + regressors + variance × persistence = variance, all with the sample's moments. */
  private Restriction varianceTarget() {
    double variance = regression.variance();
    double[] falls = Arrays.stream(regression.residuals()).map(e -> Math.min(e, 0)).toArray();
    double negativeShare = Sample.meanSquare(falls) / variance;
    Gradient[] own = layout.variancePart(Layout.variables(new double[layout.size]));
    Gradient persistence =
        layout
            .equation
            .dynamics()
            .persistence(own, (power, negative) -> power.newInstance(negativeShare));
    double[] row = own[0].add(persistence.multiply(variance)).getGradient();
    for (int j = layout.regressorOffset; j < layout.densityOffset; j++) {
      row[j] = regressorMean(j);
    }
    return new Restriction("long-run variance = sample variance", row, variance);
  }

  /** Returns the sample mean of the variance's regressor that has this coefficient. */
  public double regressorMean(int parameter) {
    return sample.meanOf(
        sample.regressors()[sample.regressors().length - (layout.densityOffset - parameter)]);
  }

  private List<Restriction> cuts(double[] point) {
    List<Restriction> cuts = layout.cuts(density, point);
    if (plan.has(Plan.Option.STATIONARY)) {
      Gradient persistence = layout.persistence(Layout.variables(point));
      Gradient room = persistence.negate().add(1 - STATIONARY_MARGIN);
      cuts.add(Restriction.tangent("persistence < 1", room, point));
    }
    return cuts;
  }

  public Engine engine() {
    if (engine == null) {
      engine =
          new Engine(layout, sample, region.onEqualities(new double[layout.size]), region.moving());
    }
    return engine;
  }

  /** Climbs from a feasible start with the plan's optimiser. */
  public Summit climb(double[] start, String scope, Effort effort) {
    return climb(start, scope, effort, Lookout.NONE);
  }

  Summit climb(double[] start, String scope, Effort effort, Lookout lookout) {
    return new Ascent(this, region, plan.optimizer().methods(), scope)
        .climb(start, effort, lookout);
  }

  /** Returns whether a climb ended where the likelihood rises and has no top. */
  boolean isOnRidge(Summit summit) {
    return !summit.converged() && (mayCancelAVariance() || amplifiesErrors(summit.point()));
  }

  /** Returns whether the density has a parameter that lets it take outliers. */
  boolean hasHeavyTails() {
    return layout.densityOffset < layout.size && !hasPolynomialDensity();
  }

  /**
   * Returns the power of |e| at which the likelihood is rough where a residual is 0; 2 if never.
   */
  public double roughness(double[] point) {
    return Math.min(
        layout.equation.hints().powerAtZero(layout.variancePart(point)),
        density.powerAtZero(layout.densityPart(point)));
  }

  /** Returns how much higher the log-likelihood is than with the same density and no dynamics. */
  public double gainOverConstantVariance(double[] point) {
    int length = sample.length();
    if (layout.densityOffset == layout.size) {
      return engine().valueOfReturns(point)
          + length * (Math.log(2 * Math.PI * regression.variance()) + 1) / 2;
    }
    return engine().valueOfReturns(point) - engine().valueAtFlatVariance(point);
  }

  /** Returns whether the recursion can amplify its own errors. */
  public boolean mayNotInvert() {
    return layout.equation.hints().mayAmplifyErrors();
  }

  /** Returns whether the recursion does amplify its own errors at a point. */
  public boolean amplifiesErrors(double[] point) {
    return mayNotInvert()
        && layout
                .equation
                .hints()
                .lyapunovExponent(layout.variancePart(point), engine().standardizedResiduals(point))
            > 0;
  }

  /** Returns whether a regressor can take one variance to 0, where the likelihood has no bound. */
  public boolean mayCancelAVariance() {
    return layout.equation.form() != Form.LOGARITHMIC
        && layout.regressorOffset < layout.densityOffset;
  }

  /**
   * Returns whether the constant and an in-mean term have run off to cancel each other. As the
   * variance flattens they may go on for ever, since its slightest wiggle can serve as a regressor.
   */
  public boolean cancelsItsConstant(double[] point) {
    Mean mean = layout.specification.mean();
    return mean.inMean().isPresent()
        && mean.hasConstant()
        && Math.abs(point[0] - regression.coefficients()[0])
            > RUNAWAY * Math.sqrt(regression.variance());
  }

  /** Returns the least variance at a point, in the recursion's own scale. */
  public double leastVariance(double[] point) {
    engine().value(point);
    Circuit circuit = engine().circuit;
    return Arrays.stream(circuit.state.values(), circuit.graph.start, circuit.graph.end)
        .min()
        .orElseThrow();
  }

  public Invertibility invertibility() {
    if (invertibility == null) {
      invertibility = new Invertibility(this);
    }
    return invertibility;
  }

  /** Returns the problem with the barrier of {@link Invertibility} added at a weight. */
  public Problem keptInvertible(double weight) {
    Problem kept = new Problem(this, region);
    kept.engine = engine();
    kept.invertibility = invertibility();
    kept.barrier = weight;
    return kept;
  }

  /** Returns the problem with some parameters held as they are at a point. */
  Problem holding(double[] point, int... parameters) {
    boolean[] moving = region.moving();
    return holding(
        Arrays.stream(parameters)
            .filter(j -> moving[j])
            .mapToObj(j -> Restriction.atLeast(layout.names.get(j), point.length, j, point[j]))
            .toList());
  }

  /** Returns the problem with more equalities. */
  Problem holding(List<Restriction> equalities) {
    Problem part = new Problem(this, region.holding(equalities));
    part.engine = engine();
    part.invertibility = invertibility;
    part.barrier = barrier;
    return part;
  }

  /** Returns a value of the log-likelihood in the data's own units. */
  public double inDataUnits(double logLikelihood) {
    return logLikelihood - sample.length() * Math.log(units.scale());
  }

  @Override
  public double value(double[] point) {
    // Any nearer to 0, rounding could make the variance negative at the reported estimates.
    if (mayCancelAVariance()
        && leastVariance(point)
            < Restrictions.LEAST_INTERCEPT / 2 * Math.min(1, Math.pow(regression.variance(), 8))) {
      return Double.NEGATIVE_INFINITY;
    }
    if (mayCancelAVariance() && layout.equation.form() == Form.POWER && !isReportable(point)) {
      return Double.NEGATIVE_INFINITY;
    }
    double value = engine().value(point);
    // Near a power of 0 the likelihood leaps where a residual comes to count as zero.
    if (layout.equation.form() == Form.POWER
        && roughness(point) < 1
        && engine().circuit.hasDoubtfulZero()) {
      return Double.NEGATIVE_INFINITY;
    }
    return value + (barrier == 0 ? 0 : barrier * invertibility().value(point));
  }

  /** An intercept that is free to pass through 0 may be reported as a high power of itself. */
  private boolean isReportable(double[] point) {
    int j = layout.intercept();
    double square =
        j < 0 || point[j] == 0 ? 1 : Math.pow(layout.toReported(point, units)[j].getValue(), 2);
    return square > 0 && Double.isFinite(square);
  }

  @Override
  public double[] gradient(double[] point) {
    double[] gradient = engine().gradient(point);
    return barrier == 0 ? gradient : invertibility().plusGradient(gradient, barrier, point);
  }

  @Override
  public double[][] hessian(double[] point) {
    double[][] hessian = engine().hessian(point);
    return barrier == 0 ? hessian : invertibility().plusHessian(hessian, barrier, point);
  }

  @Override
  public double[][] outerProduct(double[] point) {
    return engine().outerProduct(point);
  }
}
