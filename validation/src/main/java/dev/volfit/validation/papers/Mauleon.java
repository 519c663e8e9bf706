package dev.volfit.validation.papers;

import dev.volfit.Comparison;
import dev.volfit.FeedbackDifference;
import dev.volfit.Fit;
import dev.volfit.Interval;
import dev.volfit.LikelihoodRatio;
import dev.volfit.Model;
import dev.volfit.Persistence;
import dev.volfit.Quantity;
import dev.volfit.density.Density;
import dev.volfit.series.Series;
import dev.volfit.simulate.Simulator;
import dev.volfit.validation.Page;
import dev.volfit.validation.Settings;
import dev.volfit.validation.Study;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;

/** Equations (2.2) and (2.4) and Table 3 of Mauleón (1997). */
public final class Mauleon implements Study {
  private static final String LONG_ARCH = "zero + larch(45,5) + edgeworth(3,4,6,8)";
  private static final String GARCH = "zero + garch(1,1) + edgeworth(3,4,6,8)";
  private static final String LAST_DAY = "1996-05-28";

  /** The best known log-likelihoods are given to two decimals. */
  private static final double ROUNDING = 0.005;

  /** A column of Table 3, and the best known log-likelihoods of both models on our data. */
  private record Column(
      String name, double a1, double d4, double persistence, double longArch, double garch) {}

  private static final Column YEN = new Column("yen", 0.921, 0.096, 0.97, 23615.72, 23600.66);
  private static final Column DOLLAR = new Column("dollar", 0.871, 0.071, 0.98, 18097.15, 18086.68);

  @Override
  public void run(Settings settings, Page page) throws IOException {
    page.heading("Mauleón (1997)");
    int length = settings.quick() ? 100_000 : 1_000_000;
    varianceBreak(page, length);
    flatArch(page, length);
    page.subheading("Table 3: the yen and the dollar against the pound");
    Optional<Path> file = settings.dataFile("h10-daily.csv", page);
    if (file.isPresent()) {
      exchangeRates(page, new ExchangeRates(file.get()));
    }
  }

  private static void varianceBreak(Page page, int length) {
    List<List<String>> rows = new ArrayList<>();
    double largestGap = 0;
    for (int k : new int[] {1, 2, 4, 9, 25}) {
      double[] x = Simulator.independent(Density.normal().at()).simulate(length, k).values();
      Arrays.setAll(x, t -> x[t] * x[t] * (t < length / 2 ? 1 : k));
      double ours =
          new PearsonsCorrelation()
              .correlation(Arrays.copyOf(x, length - 1), Arrays.copyOfRange(x, 1, length));
      double printed = (1.0 - k) * (1 - k) / ((1.0 - k) * (1 - k) + 4 * (1 + k * k));
      largestGap = Math.max(largestGap, Math.abs(ours - printed));
      rows.add(List.of("" + k, Page.format("%.4f", printed), Page.format("%.4f", ours)));
    }
    page.subheading("(2.2): a break in variance looks like ARCH");
    page.paragraph(
        Page.format(
            "The first autocorrelation of the squares of %,d independent normal values, whose"
                + " variance is k times as large in the second half.",
            length));
    page.table(List.of("k", "(1−k)²/((1−k)² + 4(1+k²))", "Simulated"), rows);
    // The break inflates the standard error 1/√T of an autocorrelation by up to √2.
    double allowed = 3 * Math.sqrt(2.0 / length);
    page.target(
        "Mauleón, (2.2)",
        Page.format("largest gap %.4f; three standard errors are %.4f", largestGap, allowed),
        largestGap <= allowed);
  }

  private static void flatArch(Page page, int length) {
    List<List<String>> rows = new ArrayList<>();
    double total = 0.6;
    double least = Double.POSITIVE_INFINITY;
    for (int p : new int[] {6, 12}) {
      double[] theta = new double[p + 1];
      Arrays.fill(theta, total / p);
      theta[0] = 1 - total;
      Series series = Model.parse("zero + arch(" + p + ")").simulate(theta, length, p);
      Persistence garch = Model.parse("zero + garch(1,1)").fit(series).persistence();
      double fitted = garch.value();
      least = Math.min(least, fitted);
      rows.add(
          List.of(
              Page.format("%d, %.2f", p, total / p),
              Page.format("%.3f", (p - 1.0) / p + total / p),
              Page.format("%.3f", leastSquaresPersistence(series.values(), p)),
              Page.format("%.3f", fitted),
              Page.format("%.3f", garch.feedback())));
    }
    page.subheading("(2.4): GARCH(1,1) overstates the persistence of a flat ARCH(p)");
    page.paragraph(
        Page.format(
            "Each process has p equal weights q that sum to 0.6, and %,d observations. The equation"
                + " is for least squares of the true variance on its own lag and the last square."
                + " Most of the gap is one of scale: what compares with 0.6 is not α + β but the feedback, α/(1 − β).",
            length));
    page.table(
        List.of("p, q", "(p−1)/p + q", "Least squares", "Maximum likelihood", "Its feedback"),
        rows);
    page.target(
        "Mauleón, (2.4)",
        Page.format("GARCH(1,1) finds a persistence of at least %.3f where it is 0.6", least),
        least > total);
  }

  private static double leastSquaresPersistence(double[] u, int p) {
    double[] h = new double[u.length];
    for (int t = p; t < u.length; t++) {
      h[t] = 0.6 / p * Arrays.stream(u, t - p, t).map(value -> value * value).sum();
    }
    double[][] x = new double[u.length - p - 1][];
    Arrays.setAll(x, i -> new double[] {h[p + i], u[p + i] * u[p + i]});
    OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
    regression.newSampleData(Arrays.copyOfRange(h, p + 1, h.length), x);
    double[] b = regression.estimateRegressionParameters();
    return b[1] + b[2];
  }

  private static void exchangeRates(Page page, ExchangeRates rates) {
    page.paragraph(
        "His data are not available. These are the Federal Reserve's H.10 rates over his dates, with"
            + " holidays filled by the last price, which gives his 6,240 and 4,890 returns. The models"
            + " are `"
            + LONG_ARCH
            + "` and GARCH(1,1) with the same density, on log differences less a fitted AR(2)."
            + " Printed / ours, but for the log-likelihoods: best known on these data / ours.");
    // His first returns are those of the day after these prices.
    Series pound = rates.filled("GBP", "1972-06-27", LAST_DAY);
    double[] yen = rates.filled("JPY", "1972-06-27", LAST_DAY).values();
    Arrays.setAll(yen, t -> yen[t] * pound.value(t));
    List<List<String>> common = new ArrayList<>();
    page.table(
        List.of(
            "Series", "a₁", "d₄", "GARCH α + β", "Long ARCH ℓ", "GARCH ℓ", "LR of a₂ = … = a₇ = 0"),
        List.of(
            row(page, YEN, pound.withValues(yen), common),
            row(page, DOLLAR, rates.filled("GBP", "1977-08-30", LAST_DAY), common)));
    page.paragraph(
        "He sets a₁ beside α + β, but those are on different scales. The feedback, the total weight of past"
            + " squares, is a₁ in long ARCH and α/(1 − β) in GARCH. Here it is, with its 95% interval.");
    page.table(
        List.of("Series", "Long ARCH's feedback", "GARCH's", "Difference ± error", "p-value"),
        common);
  }

  private static List<String> row(
      Page page, Column column, Series prices, List<List<String>> common) {
    Series percent = prices.logReturns();
    Series returns =
        percent.withValues(Arrays.stream(percent.values()).map(r -> r / 100).toArray());
    Series residuals = ExchangeRates.autoregressionResiduals(returns, 2);
    Fit longArch = Model.parse(LONG_ARCH).fit(residuals);
    Fit garch = Model.parse(GARCH).fit(residuals);
    page.target(
        "Mauleón, Table 3, " + column.name(),
        Page.format(
            "log-likelihoods %.2f and %.2f; best known %.2f and %.2f",
            longArch.logLikelihood(), garch.logLikelihood(), column.longArch(), column.garch()),
        reaches(longArch, column.longArch()) && reaches(garch, column.garch()));
    double a1 = longArch.estimate("a1");
    double persistence = garch.persistence().value();
    Comparison both = Comparison.ofFits(List.of(longArch, garch));
    FeedbackDifference gap = both.feedbackDifferences().get(0);
    String difference = Page.format("%.3f ± %.3f", gap.difference(), gap.standardError());
    common.add(
        List.of(
            column.name(),
            feedback(longArch),
            feedback(garch),
            difference,
            Page.format("%.2f", gap.pValue())));
    if (!(gap.difference() < 0 && gap.pValue() <= 0.05)) {
      page.difference(
          Page.format(
              "Mauleón, Table 3: he finds long ARCH less persistent than GARCH. On one scale the data for the %s"
                  + " do not show that: its feedback less GARCH's is %s.",
              column.name(), difference));
    }
    return List.of(
        column.name(),
        Page.format("%.3f / %.3f", column.a1(), a1),
        Page.format("%.3f / %.3f", column.d4(), longArch.estimate("d4")),
        Page.format("%.2f / %.3f", column.persistence(), persistence),
        Page.format("%.2f / %.2f", column.longArch(), longArch.logLikelihood()),
        Page.format("%.2f / %.2f", column.garch(), garch.logLikelihood()),
        Page.format("%.0f", LikelihoodRatio.testLongLags(longArch).statistic()));
  }

  private static String feedback(Fit fit) {
    Interval interval = fit.interval(Quantity.FEEDBACK);
    return Page.format(
        "%.3f (%.3f to %.3f)", interval.estimate(), interval.lower(), interval.upper());
  }

  private static boolean reaches(Fit fit, double logLikelihood) {
    return fit.converged() && fit.logLikelihood() >= logLikelihood - ROUNDING;
  }
}
