package dev.volfit.density;

import dev.volfit.density.internal.DensityKernel;
import java.util.List;

/** The partials of log b + log t(w; ν), by the chain rule through w; see {@link SkewedT}. */
final class SkewedTKernel implements DensityKernel {

  private final DensityKernel student = new StudentT.Kernel();
  private final Partials inner = new Partials(1);
  private final double[] w = new double[BLOCK];
  private final Coefficient a = new Coefficient();
  private final Coefficient b = new Coefficient();
  private double nu;
  private double lambda;
  private double shiftPerSkew;

  /** Whether a and b have their partials, which a line search never asks for. */
  private boolean differentiated;

  /** A function of ν and λ with its partials. */
  private static final class Coefficient {
    double value;
    double dNu;
    double dLambda;
    double dNuNu;
    double dNuLambda;
    double dLambdaLambda;
  }

  @Override
  public void set(double[] eta) {
    student.set(eta);
    nu = eta[0];
    lambda = Math.abs(eta[1]) < 1 ? eta[1] : Double.NaN;
    shiftPerSkew = SkewedT.shiftPerSkew(nu);
    a.value = lambda * shiftPerSkew;
    b.value = SkewedT.stretch(lambda, a.value);
    differentiated = false;
  }

  /** Writes w without a branch: u/(1 + σλ) = (u − λ|u|)/(1 − λ²). */
  private void fillW(double[] z, int n) {
    double[] w = this.w;
    double skew = lambda;
    double slope = b.value / ((1 - skew) * (1 + skew));
    double shift = a.value / ((1 - skew) * (1 + skew));
    for (int t = 0; t < n; t++) {
      double u = slope * z[t] + shift;
      w[t] = u - skew * Math.abs(u);
    }
  }

  @Override
  public double sumOfLogs(double[] z, int n) {
    fillW(z, n);
    return n * Math.log(b.value) + student.sumOfLogs(w, n);
  }

  private void differentiateCoefficients() {
    differentiated = true;
    double overM = 1 / (nu - 2);
    double overN = 1 / (nu - 1);
    double logSlope = StudentT.logPeakSlope(nu) + overM - overN;
    double logCurvature = StudentT.logPeakCurvature(nu) - overM * overM + overN * overN;
    a.dNu = a.value * logSlope;
    a.dLambda = shiftPerSkew;
    a.dNuNu = a.value * (logSlope * logSlope + logCurvature);
    a.dNuLambda = shiftPerSkew * logSlope;
    b.dNu = -a.value * a.dNu / b.value;
    b.dLambda = (3 * lambda - a.value * a.dLambda) / b.value;
    b.dNuNu = -(a.dNu * a.dNu + a.value * a.dNuNu + b.dNu * b.dNu) / b.value;
    b.dNuLambda = -(a.dNu * a.dLambda + a.value * a.dNuLambda + b.dNu * b.dLambda) / b.value;
    b.dLambdaLambda = (3 - a.dLambda * a.dLambda - b.dLambda * b.dLambda) / b.value;
  }

  @Override
  public void partials(double[] z, int n, Partials out) {
    if (!differentiated) {
      differentiateCoefficients();
    }
    fillW(z, n);
    student.partials(w, n, inner);
    double logBNu = b.dNu / b.value;
    double logBLambda = b.dLambda / b.value;
    double nuNu = n * (b.dNuNu / b.value - logBNu * logBNu) + inner.dEtaEta[0][0];
    double nuLambda = n * (b.dNuLambda / b.value - logBNu * logBLambda);
    double lambdaLambda = n * (b.dLambdaLambda / b.value - logBLambda * logBLambda);
    double overBothSides = 1 / ((1 - lambda) * (1 + lambda));
    for (int t = 0; t < n; t++) {
      double sigma = Math.copySign(1, w[t]);
      double overSide = (1 - sigma * lambda) * overBothSides;
      double wZ = b.value * overSide;
      double wNu = (b.dNu * z[t] + a.dNu) * overSide;
      double wLambda = (b.dLambda * z[t] + a.dLambda - sigma * w[t]) * overSide;
      double dw = inner.dz[t];
      double dww = inner.dzz[t];
      double dwNu = inner.dzEta[0][t];
      double totalDwNu = dww * wNu + dwNu;
      double du = dw * overSide;
      out.dz[t] = dw * wZ;
      out.dzz[t] = dww * wZ * wZ;
      out.dEta[0][t] = logBNu + inner.dEta[0][t] + dw * wNu;
      out.dEta[1][t] = logBLambda + dw * wLambda;
      out.dzEta[0][t] = totalDwNu * wZ + du * b.dNu;
      out.dzEta[1][t] = dww * wLambda * wZ + du * (b.dLambda - sigma * wZ);
      nuNu += (totalDwNu + dwNu) * wNu + du * (b.dNuNu * z[t] + a.dNuNu);
      nuLambda += totalDwNu * wLambda + du * (b.dNuLambda * z[t] + a.dNuLambda - sigma * wNu);
      lambdaLambda += dww * wLambda * wLambda + du * (b.dLambdaLambda * z[t] - 2 * sigma * wLambda);
    }
    out.dEtaEta[0][0] = nuNu;
    out.dEtaEta[0][1] = nuLambda;
    out.dEtaEta[1][0] = nuLambda;
    out.dEtaEta[1][1] = lambdaLambda;
  }

  @Override
  public List<double[]> starts(double[] z) {
    return student.starts(z).stream().map(start -> new double[] {start[0], 0}).toList();
  }
}
