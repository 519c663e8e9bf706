package dev.volfit.estimation.inference;

import dev.volfit.density.Distribution;
import dev.volfit.equation.internal.Equation.Form;
import dev.volfit.internal.Seeds;
import dev.volfit.likelihood.internal.Layout;
import dev.volfit.likelihood.internal.Stepper;
import dev.volfit.mean.Mean;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/**
 * Whether a model is strictly stationary, and whether its residuals have a fourth moment, under its
 * own density. Both turn on how the variance grows once it is so high that the intercept does not
 * count, so both are read off the recursion there.
 *
 * <p>With one lag, h is then multiplied by some A(z) in each step, and the conditions are E log A
 * &lt; 0 (Nelson 1990) and E A² &lt; 1. With more lags the mean growth of log h is simulated
 * (Bougerol and Picard 1992), and only a linear variance has a condition for the fourth moment.
 */
public final class MomentConditions {
  private static final double HIGHEST_VARIANCE = 1e240;
  private static final double SAME = 1e-6;
  private static final int BATCH_STEPS = 500;
  private static final int BATCHES = 20;

  /** The nodes of the quadrature are z = ±exp(π/2·sinh t), for t in such steps: |z| to 3,000. */
  private static final double NODE_STEP = 1.0 / 32;

  private static final int FIRST_NODE = -120;
  private static final int LAST_NODE = 75;

  /**
   * A condition.
   *
   * @param what the number that decides it, in words; value is that number, or NaN
   * @param error the Monte Carlo error of the value, or 0
   */
  public record Verdict(boolean holds, String what, double value, double error) {}

  private static final Verdict NO_MEMORY =
      new Verdict(true, "the past has no weight in the variance", Double.NaN, 0);

  private final Layout layout;
  private final double[] working;
  private final Distribution shocks;
  private final double[] regressors;
  private final double level;
  private final Stepper high;

  public MomentConditions(Layout whole, double[] point, Distribution shocks) {
    // The mean has no say, and an in-mean term at such a variance would drown the residual.
    layout = new Layout(whole.specification.with(Mean.zero()));
    working =
        Arrays.copyOfRange(whole.withPositiveIntercept(point), whole.varianceOffset, whole.size);
    this.shocks = shocks;
    regressors = new double[layout.regressorNames().size()];
    double variance = HIGHEST_VARIANCE;
    // A power of the variance overflows sooner.
    while (variance > 10 && !Double.isFinite(growth(resting(variance), 1))) {
      variance = Math.sqrt(variance);
    }
    level = Math.pow(variance, 0.75);
    high = resting(level);
  }

  private Stepper resting(double variance) {
    Stepper stepper = Stepper.resting(layout, working, variance);
    stepper.mark(2);
    return stepper;
  }

  /** Returns the factor by which some shocks in a row multiply the variance. */
  private double growth(Stepper stepper, double... z) {
    stepper.rewind();
    stepper.prepare(regressors);
    double before = stepper.variance();
    for (double shock : z) {
      stepper.draw(shock);
      stepper.prepare(regressors);
    }
    return stepper.variance() / before;
  }

  private static boolean same(double a, double b) {
    return Math.abs(a - b) <= SAME * Math.abs(a);
  }

  /** A variance that cannot rest high has no memory, or else one that this state does not reach. */
  private Optional<Verdict> withoutMemory() {
    boolean none = layout.persistence(Layout.variables(working)).getValue() < SAME;
    return none ? Optional.of(NO_MEMORY) : Optional.empty();
  }

  private boolean fallsAtOnce() {
    high.rewind();
    high.prepare(regressors);
    return hasFallen(high);
  }

  private boolean hasFallen(Stepper stepper) {
    return stepper.variance() < Math.sqrt(level);
  }

  private boolean isScaleFree() {
    return same(growth(high, -2), growth(resting(Math.pow(level, 2.0 / 3)), -2));
  }

  private boolean hasOneLag() {
    return layout.equation.lags() == 1
        && same(growth(high, -2, 0.5), growth(high, -2) * growth(high, 0.5));
  }

  /** Returns the condition for strict stationarity, if the model has a known one. */
  public Optional<Verdict> strictStationarity(double persistence) {
    if (layout.equation.form() == Form.LOGARITHMIC) {
      return Optional.of(
          new Verdict(persistence < 1, "log h is a stable autoregression", Double.NaN, 0));
    }
    if (fallsAtOnce()) {
      return withoutMemory();
    }
    if (!isScaleFree()) {
      return Optional.empty();
    }
    String what = "Lyapunov exponent";
    if (hasOneLag()) {
      double exponent = expectation(z -> Math.log(growth(high, z)));
      return Optional.of(new Verdict(exponent < 0, what, exponent, 0));
    }
    double[] growths = simulatedGrowths();
    double exponent = Arrays.stream(growths).average().orElseThrow();
    if (exponent == Double.NEGATIVE_INFINITY) {
      return Optional.of(new Verdict(true, "some shocks leave the past no weight", Double.NaN, 0));
    }
    double squares = Arrays.stream(growths).map(x -> (x - exponent) * (x - exponent)).sum();
    double error = Math.sqrt(squares / BATCHES / (BATCHES - 1));
    // A persistence of at most 1 is enough, by Jensen's inequality.
    return Optional.of(new Verdict(exponent < 0 || persistence <= 1, what, exponent, error));
  }

  /**
   * Returns the mean growth of log h in each batch of a path that is put back when it strays. It is
   * −∞ where a step falls to the intercept.
   */
  private double[] simulatedGrowths() {
    RandomGenerator random = Seeds.generator(1);
    Stepper path = resting(level);
    path.mark(BATCHES * BATCH_STEPS + 1);
    path.prepare(regressors);
    double range = Math.cbrt(level);
    double[] growths = new double[BATCHES];
    for (int batch = 0; batch < BATCHES; batch++) {
      double from = path.variance();
      for (int t = 0; t < BATCH_STEPS; t++) {
        path.draw(shocks.sample(random));
        path.prepare(regressors);
        if (!(path.variance() > level / range && path.variance() < level * range)) {
          growths[batch] += Math.log(hasFallen(path) ? 0 : path.variance() / from);
          path.rewind();
          path.prepare(regressors);
          from = path.variance();
        }
      }
      growths[batch] = (growths[batch] + Math.log(path.variance() / from)) / BATCH_STEPS;
    }
    return growths;
  }

  /** Returns the condition for E e⁴ to be finite, if the model has a known one. */
  public Optional<Verdict> fourthMoment() {
    if (!Double.isFinite(shocks.moment(4))) {
      return Optional.of(new Verdict(false, "the density has none", Double.NaN, 0));
    }
    if (layout.equation.form() == Form.LOGARITHMIC) {
      return exponentialTails();
    }
    if (fallsAtOnce()) {
      return withoutMemory();
    }
    if (!isScaleFree()) {
      return Optional.empty();
    }
    if (hasOneLag()) {
      double growth = withTail(z -> Math.pow(growth(high, z), 2));
      return Optional.of(new Verdict(growth < 1 - SAME, "growth of E h^2", growth, 0));
    }
    return LinearResponse.describes(layout, working) ? ofLongLags() : Optional.empty();
  }

  /** Where h grows exponentially in z, the density's tails must fall faster (Nelson 1991). */
  private Optional<Verdict> exponentialTails() {
    double far = 1e9;
    boolean holds = true;
    Stepper calm = resting(1);
    for (int sign = -1; sign <= 1; sign += 2) {
      double slope = Math.log(growth(calm, 2 * sign) / growth(calm, sign));
      if (!same(Math.exp(slope), growth(calm, 3 * sign) / growth(calm, 2 * sign))) {
        return Optional.empty();
      }
      holds &= 2 * slope * far + shocks.logPdf(sign * far) < 0;
    }
    String what =
        "the density's tails are " + (holds ? "thin enough" : "too heavy") + " for exp(z)";
    return Optional.of(new Verdict(holds, what, Double.NaN, 0));
  }

  /**
   * h is a sum of uncorrelated echoes of the past h times their surprises in z², so E h² is finite
   * if the variances of the echoes sum to less than 1 (Giraitis, Leipus and Surgailis 2007).
   */
  private Optional<Verdict> ofLongLags() {
    // The square of a sum of residuals has cross terms, which no weights describe.
    if (!same(after(1, 1) + after(-1, -1), after(1, -1) + after(-1, 1))) {
      return Optional.empty();
    }
    double echoes =
        new LinearResponse(layout)
            .echoes(working, withTail(z -> z < 0 ? Math.pow(z, 4) : 0), shocks.moment(4));
    return Optional.of(new Verdict(echoes < 1, "variance of a shock's echoes", echoes, 0));
  }

  /** Returns the variance after two residuals, given in units of the level's root. */
  private double after(double first, double second) {
    high.rewind();
    for (double residual : new double[] {first, second}) {
      high.prepare(regressors);
      high.observe(residual * Math.sqrt(level));
    }
    high.prepare(regressors);
    return high.variance();
  }

  /** Returns E f(z) for an f that grows as z⁴, whose far tails the density's moment supplies. */
  private double withTail(DoubleUnaryOperator f) {
    double far = node(LAST_NODE);
    double below = shocks.pdf(-far);
    double above = shocks.pdf(far);
    double weight =
        (below * f.applyAsDouble(-far) + above * f.applyAsDouble(far)) / (below + above);
    double missed = shocks.moment(4) - expectation(z -> Math.pow(z, 4));
    return expectation(f) + (weight > 0 ? missed * weight / Math.pow(far, 4) : 0);
  }

  private double expectation(DoubleUnaryOperator f) {
    double sum = 0;
    for (int n = FIRST_NODE; n <= LAST_NODE; n++) {
      double size = node(n);
      double width = size * Math.PI / 2 * Math.cosh(n * NODE_STEP) * NODE_STEP;
      for (int sign = -1; sign <= 1; sign += 2) {
        double mass = width * shocks.pdf(sign * size);
        double value = mass > 0 ? f.applyAsDouble(sign * size) : 0;
        sum += mass > SAME * SAME || Double.isFinite(value) ? mass * value : 0;
      }
    }
    return sum;
  }

  private static double node(int n) {
    return Math.exp(Math.PI / 2 * Math.sinh(n * NODE_STEP));
  }
}
