package dev.volfit.density.internal;

import dev.volfit.equation.internal.DensityStatement;
import dev.volfit.equation.internal.Program;
import dev.volfit.internal.Lazy;
import dev.volfit.internal.kernel.Elementary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** The formulas of a density from its log alone, by quadrature. */
final class IntegratedShape implements Shape {
  /** An integrand in log|z| that falls more slowly than this at the far end does not fall. */
  private static final double FLAT = 1e-9;

  /** How far the density may rise between two neighbouring nodes, which lie close at a peak. */
  private static final double HEADROOM = 1.3;

  private final Family family;
  private final double[] eta;
  private final Program.Run log;
  private final int columns;

  /** −1 for the shape of −Z. */
  private final double sign;

  private final Lazy<Envelope> envelope = new Lazy<>(this::envelope);

  /** A step of a function of log|z| that lies above the density on one side of 0. */
  private record Step(boolean negative, double from, double width, double height) {}

  /** The steps, and the area up to the end of each. */
  private record Envelope(List<Step> steps, double[] areas) {}

  IntegratedShape(Family family, double[] eta, double sign) {
    this.family = family;
    this.eta = eta;
    this.sign = sign;
    log = family.value().at(eta);
    columns = family.value().columns();
  }

  /** Where a formula overflows, far out in a tail, the density is taken for 0. */
  private double[] logPdfs(double[] z, double[][] scratch) {
    double[] logs = new double[z.length];
    log.run(z, z.length, scratch);
    log.copy(0, scratch, z.length, logs);
    Arrays.setAll(
        logs,
        i ->
            logs[i] < Double.POSITIVE_INFINITY || Double.isNaN(z[i])
                ? logs[i]
                : Double.NEGATIVE_INFINITY);
    return logs;
  }

  @Override
  public double logPdf(double z) {
    return logPdfs(new double[] {sign * z}, new double[columns][1])[0];
  }

  private double[] points(double[] nodes, boolean negative) {
    double[] z = new double[nodes.length];
    Arrays.setAll(z, i -> (negative ? -sign : sign) * Elementary.exp(nodes[i]));
    return z;
  }

  /** Integrates |z|^power·g(z) over one tail, from a value of log|z| outwards. */
  private Panels tail(double power, boolean negative, double from) {
    double[][] scratch = new double[columns][Panels.NODES];
    return new Panels(
        Math.max(from, -Panels.FAR),
        nodes -> {
          double[] logs = logPdfs(points(nodes, negative), scratch);
          Arrays.setAll(logs, i -> Elementary.exp((power + 1) * nodes[i] + logs[i]));
          return logs;
        });
  }

  @Override
  public double cdf(double z) {
    double tail = tail(0, z < 0, Math.log(Math.abs(z))).sum();
    return z < 0 ? tail : 1 - tail;
  }

  /** Above 0 this is minus the upper tail's share of the mean, since the mean is 0. */
  @Override
  public double partialMean(double q) {
    return -tail(1, q < 0, Math.log(Math.abs(q))).sum();
  }

  /** Returns a half moment without its partials. */
  double moment(double power, boolean negative) {
    return tail(power, negative, -Panels.FAR).sum() + beyond(power, negative)[0];
  }

  /** Returns the integral past the last node, where a tail is a pure power, and its mean log|z|. */
  private double[] beyond(double power, boolean negative) {
    double end = logPdf((negative ? -1 : 1) * Math.exp(Panels.FAR));
    double decay = logPdf((negative ? -1 : 1) * Math.exp(Panels.FAR - 1)) - end - (power + 1);
    if (end == Double.NEGATIVE_INFINITY) {
      return new double[2];
    }
    double sum = Math.exp((power + 1) * Panels.FAR + end) / decay;
    return new double[] {decay > FLAT ? sum : Double.POSITIVE_INFINITY, Panels.FAR + 1 / decay};
  }

  @Override
  public HalfMoment halfMoment(double power, boolean negative) {
    double[] rest = beyond(power, negative);
    Panels integral = tail(power, negative, -Panels.FAR);
    double value = integral.sum() + rest[0];
    if (!Double.isFinite(value)) {
      return HalfMoment.infinite(eta.length);
    }
    Program.Run partials = family.partials().at(eta);
    double[][] scratch = new double[family.partials().columns()][Panels.NODES];
    double[] scores = new double[Panels.NODES];
    double dPower = rest[0] * rest[1];
    double[] dEta = new double[eta.length];
    for (Panels.Panel panel : integral.panels) {
      if (panel.sum() > Panels.NEGLIGIBLE * value) {
        dPower += weighted(panel, panel.nodes());
        partials.run(points(panel.nodes(), negative), Panels.NODES, scratch);
        for (int i = 0; i < eta.length; i++) {
          partials.copy(DensityStatement.score(i), scratch, Panels.NODES, scores);
          dEta[i] += weighted(panel, scores);
        }
      }
    }
    return new HalfMoment(value, dPower, dEta);
  }

  private static double weighted(Panels.Panel panel, double[] factors) {
    double sum = 0;
    for (int i = 0; i < factors.length; i++) {
      sum += panel.terms()[i] == 0 ? 0 : panel.terms()[i] * factors[i];
    }
    return sum;
  }

  private Envelope envelope() {
    List<Step> steps = new ArrayList<>();
    for (boolean negative : new boolean[] {true, false}) {
      double from = -Panels.FAR;
      double last = 0;
      for (Panels.Panel panel : tail(0, negative, from).panels) {
        for (int i = 0; i < Panels.NODES; i++) {
          steps.add(
              new Step(
                  negative,
                  from,
                  panel.nodes()[i] - from,
                  HEADROOM * Math.max(last, panel.values()[i])));
          from = panel.nodes()[i];
          last = panel.values()[i];
        }
      }
    }
    double[] areas = new double[steps.size()];
    Arrays.setAll(
        areas, i -> (i == 0 ? 0 : areas[i - 1]) + steps.get(i).width * steps.get(i).height);
    return new Envelope(steps, areas);
  }

  /** Rejection from steps between the nodes of the quadrature. */
  @Override
  public double sample(RandomGenerator random) {
    Envelope above = envelope.get();
    while (true) {
      int found =
          Arrays.binarySearch(
              above.areas, random.nextDouble() * above.areas[above.areas.length - 1]);
      Step step = above.steps.get(found < 0 ? -found - 1 : found);
      double u = step.from + step.width * random.nextDouble();
      double z = (step.negative ? -1 : 1) * Elementary.exp(u);
      if (step.height * random.nextDouble() < Elementary.exp(u + logPdf(z))) {
        return z;
      }
    }
  }

  @Override
  public Shape mirror() {
    return new IntegratedShape(family, eta, -sign);
  }
}
