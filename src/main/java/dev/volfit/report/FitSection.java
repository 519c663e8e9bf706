package dev.volfit.report;

import dev.volfit.Batch;
import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.Persistence;
import dev.volfit.Quantity;
import dev.volfit.access.Fits;
import dev.volfit.internal.text.Legends;
import dev.volfit.internal.text.Numbers;
import dev.volfit.report.Html.Figure;
import dev.volfit.variance.Garch;
import java.util.ArrayList;
import java.util.List;

/** The report of one fit. */
final class FitSection {
  private static final Garch YARDSTICK = Garch.of(1, 1);

  private FitSection() {}

  static Html of(Fit fit) {
    Html html =
        new Html()
            .title("Fit", fit.sample().name(), fit.model() + " · " + Tables.span(fit.sample()));
    figures(html, fit);
    html.warnings(fit.warnings()).chart(TimeCharts.band(fit));
    List<Fit> fits = withYardstick(fit);
    List<String> labels = fits.stream().map(one -> one.model().variance().toString()).toList();
    html.charts(PersistenceCharts.of(fits, labels)).charts(ResponseCharts.of(fits, labels));
    Tables.estimates(html.heading("Estimates"), fit);
    html.heading("Standardised residuals");
    if (!fit.diagnostics().isEmpty()) {
      Tables.tests(html, fit.diagnostics());
      html.note("After a fit most p-values are approximate; the full summary below says which.");
    }
    residuals(html, fit);
    return html.folded(
        "The full summary, with the equations and the presample rule", fit.summary());
  }

  /** Adds the charts that judge a fit by its residuals. */
  static void residuals(Html html, Fit fit) {
    html.charts(ResidualCharts.of(fit));
    List<Chart> last = new ArrayList<>(ResidualCharts.powerCurve(fit));
    last.add(TimeCharts.inSampleBreaches(fit));
    html.charts(last);
  }

  private static void figures(Html html, Fit fit) {
    Persistence persistence = fit.persistence();
    html.figures(
        new Figure(
            "Log-likelihood",
            Numbers.fixed(fit.logLikelihood(), 2),
            fit.converged() ? "converged" : "NOT CONVERGED"),
        new Figure(
            "AIC", Numbers.fixed(fit.aic(), 2), "k = " + Fits.internals(fit).returnsParameters()),
        new Figure("BIC", Numbers.fixed(fit.bic(), 2), "T = " + fit.observations()),
        new Figure(
            "Feedback",
            Legends.feedback(persistence.feedback(), persistence.isSimulated()),
            persistence.isSimulated() ? "simulated" : fit.interval(Quantity.FEEDBACK).ends()),
        new Figure(
            "Median lag",
            Legends.lag(persistence.medianLag(), persistence.isSimulated()),
            Double.isNaN(persistence.medianLag()) ? "there is none" : "observations"),
        new Figure(
            "Persistence",
            Legends.ownPersistence(persistence.value()),
            Legends.isBeyondMeaning(persistence.value())
                ? "see the feedback"
                : fit.interval(Quantity.PERSISTENCE).ends()),
        new Figure(
            "Half-life",
            Legends.lag(persistence.halfLife(), false),
            Double.isNaN(persistence.halfLife()) ? "there is none" : "observations"),
        new Figure(
            "Long-run variance",
            Numbers.significant(persistence.longRunVariance(), 4),
            Double.isNaN(persistence.longRunVariance()) ? "there is none" : ""));
    html.note(
        "Ranges are 95% intervals. The feedback is the total weight of past squared shocks in today's variance. "
            + Legends.OWN_SCALE
            + Legends.realized(Fits.internals(fit).hasMeasure()));
  }

  /**
   * Returns the fit and, unless it is one or none converges, GARCH(1,1) with its mean and density.
   */
  private static List<Fit> withYardstick(Fit fit) {
    Model model = fit.model();
    if (model.variance().equals(YARDSTICK)) {
      return List.of(fit);
    }
    Batch garch = Batch.of(Model.of(YARDSTICK).mean(model.mean()).density(model.density()));
    return garch
        .threads(1)
        .fit(List.of(fit.series()))
        .get(0)
        .fit()
        .filter(Fit::converged)
        .map(yardstick -> List.of(fit, yardstick))
        .orElse(List.of(fit));
  }
}
