package dev.volfit.diagnostics;

import dev.volfit.diagnostics.internal.ChiSquareSum;
import dev.volfit.diagnostics.internal.Columns;
import dev.volfit.diagnostics.internal.Gram;
import dev.volfit.series.DataException;
import java.util.Arrays;

/**
 * The test of Li and Mak (1994): McLeod-Li, corrected for the estimation of the variance, which
 * otherwise makes it reject too seldom. With u = z² less its mean, U the matrix of its M lags and X
 * that of a constant and ∂log h/∂θ,
 *
 * <pre>Q = T·u′Ũ(Ũ′Ũ)⁻¹Ũ′u / u′u,   Ũ = U − X(X′X)⁻¹X′U</pre>
 *
 * <p>against χ²(M). This is their T·r′V⁻¹r for a fit under the normal density. Written as a
 * regression (Lundbergh and Teräsvirta 2002), its V is never indefinite, and it holds whichever
 * density gave the estimates. After a fit the p-value also allows for large shocks that fall close
 * together by chance. Check text: {@code li-mak(M)}.
 */
public final class LiMak extends LagRegression {

  private LiMak(int lags) {
    super("li-mak", lags);
  }

  /** Returns the test on the first {@code lags} autocorrelations of z², up to 1,000. */
  public static LiMak lags(int lags) {
    return new LiMak(lags);
  }

  @Override
  public String name() {
    return text("li-mak", lags);
  }

  @Override
  DiagnosticResult compute(Residuals residuals) {
    double[] u = centred(residuals, Transform.SQUARES);
    int size = u.length;
    double[] padded = new double[lags + size];
    System.arraycopy(u, 0, padded, lags, size);
    double[][] x = estimated(residuals);
    int first = x.length;
    double[][] products = Gram.products(x, first + lags);
    double[][] lagProducts = Gram.lagProducts(padded, lags);
    double[] cross = new double[first + lags];
    Arrays.setAll(cross, j -> j < first ? Columns.dot(x[j], u) : 0);
    for (int i = 0; i < lags; i++) {
      int start = lags - 1 - i;
      for (int j = 0; j < first; j++) {
        products[first + i][j] = Columns.dot(padded, start, x[j], 0, size);
      }
      System.arraycopy(lagProducts[i], 0, products[first + i], first, i + 1);
      cross[first + i] = Columns.dot(padded, start, u, 0, size);
    }
    Gram gram = new Gram(products);
    int degrees = gram.rank(first);
    if (degrees == 0) {
      throw new DataException(name() + " has nothing left to test after the fit; use more lags");
    }
    gram.whiten(cross);
    double statistic = size * Columns.dot(cross, first, cross, first, lags) / Columns.dot(u, u);
    DiagnosticResult result = chiSquare(statistic, degrees, residuals);
    if (residuals.fitted()) {
      ChiSquareSum limit = new ChiSquareSum(new double[] {1}, new double[] {degrees});
      result =
          result
              .corrected(Coincidences.tail(statistic, limit, u, degrees))
              .nullDistribution("chi-square, corrected for estimation and for heavy tails");
    }
    return result
        .input(Transform.SQUARES.describe(residuals))
        .meaning(Transform.SQUARES.meaning(residuals));
  }

  /** Returns the columns of X. */
  private static double[][] estimated(Residuals residuals) {
    double[][] gradients =
        residuals.fitted() ? residuals.model().linearization().logVariances() : new double[0][];
    double[][] x = new double[gradients.length + 1][];
    x[0] = Columns.constant(residuals.size(), 1);
    for (int j = 0; j < gradients.length; j++) {
      x[j + 1] = Columns.scaled(gradients[j].clone());
    }
    return x;
  }
}
