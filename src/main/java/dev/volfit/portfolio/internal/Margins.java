package dev.volfit.portfolio.internal;

import dev.volfit.Fit;
import dev.volfit.internal.Parallel;
import dev.volfit.series.Series;
import java.util.List;

/**
 * The first step: a fit of each series, on the dates that their samples share.
 *
 * @param z the standardised residuals, as [series][date]
 */
public record Margins(List<Fit> fits, List<String> names, Calendar calendar, double[][] z) {

  public static Margins of(List<Fit> fits, int threads) {
    Calendar calendar = Calendar.of(fits.stream().map(Fit::sample).toList());
    List<double[]> z =
        Parallel.map(
            fits.size(), threads, i -> calendar.pick(i, fits.get(i).standardizedResiduals()));
    return new Margins(
        List.copyOf(fits),
        fits.stream().map(fit -> fit.series().name()).toList(),
        calendar,
        z.toArray(double[][]::new));
  }

  public int size() {
    return fits.size();
  }

  /** Returns the whole series of a margin up to the end of so many of the shared dates. */
  public Series head(int margin, int dates) {
    Fit fit = fits.get(margin);
    int later = fit.observations() - 1 - calendar.positions(margin)[dates - 1];
    return fit.series().slice(0, fit.series().size() - later);
  }

  public int dates() {
    return calendar.shared().length;
  }
}
