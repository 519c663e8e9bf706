package dev.volfit.report;

import dev.volfit.Comparison;
import dev.volfit.Fit;
import dev.volfit.backtest.Backtest;
import dev.volfit.backtest.BacktestComparison;
import dev.volfit.forecast.Forecast;
import dev.volfit.io.internal.exporting.AtomicFiles;
import dev.volfit.portfolio.PortfolioBacktest;
import dev.volfit.portfolio.PortfolioRisk;
import dev.volfit.series.Series;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;

/**
 * Tables and charts as one self-contained HTML page that works offline. The browser draws the
 * charts, so making a report needs no display.
 *
 * <p>The page holds Apache ECharts, from the optional dependency {@code org.webjars.npm:echarts}.
 */
public final class Report {
  private final String title;
  private final String body;

  private Report(String title, String body) {
    this.title = title;
    this.body = body;
  }

  /**
   * Returns the report of a fit: estimates, checks, volatility, lag weights, the density and the
   * value at risk. It also fits GARCH(1,1), to draw the lag weights against.
   */
  public static Report of(Fit fit) {
    return about(fit.sample(), FitSection.of(fit));
  }

  /** Returns the report of a comparison, with the charts of the fit that BIC prefers. */
  public static Report of(Comparison comparison) {
    return about(comparison.sample(), ComparisonSection.of(comparison));
  }

  /** Returns the report of a forecast: its tables, and the fan of its variance. */
  public static Report of(Forecast forecast) {
    return new Report(forecast.seriesName() + " - volfit", ForecastSection.of(forecast).toString());
  }

  /** Returns the report of a backtest: its tests, breaches and forecasts. */
  public static Report of(Backtest backtest) {
    return about(backtest.series(), BacktestSection.of(backtest));
  }

  /** Returns the report of several models' backtests: their losses, tests and breaches. */
  public static Report of(BacktestComparison comparison) {
    return about(comparison.backtests().get(0).series(), BacktestSection.of(comparison));
  }

  /**
   * Returns the report of a portfolio: its correlations over time and as a heat map, its risk past
   * and to come, and both steps of its fit.
   */
  public static Report of(PortfolioRisk risk) {
    return new Report("portfolio - volfit", PortfolioSection.of(risk).toString());
  }

  /** Returns the report of a portfolio's backtest: its breaches and tests. */
  public static Report of(PortfolioBacktest backtest) {
    return new Report("portfolio - volfit", PortfolioSection.of(backtest).toString());
  }

  private static Report about(Series series, Html body) {
    return new Report(series.name() + " - volfit", body.toString());
  }

  /** Returns one page that holds this report and then another. */
  public Report and(Report next) {
    return new Report(title.equals(next.title) ? title : "volfit", body + next.body);
  }

  /**
   * Returns the whole page.
   *
   * @throws IllegalStateException if ECharts is not on the class path
   */
  public String html() {
    ClassLoader loader =
        Objects.requireNonNullElseGet(
            Report.class.getClassLoader(), ClassLoader::getSystemClassLoader);
    return Page.of(title, body, loader);
  }

  /**
   * Writes the page to a file, replacing it at once or not at all.
   *
   * @throws IllegalStateException if ECharts is not on the class path
   */
  public void save(Path file) throws IOException {
    String html = html();
    AtomicFiles.write(file, out -> out.write(html));
  }

  @Override
  public String toString() {
    return title;
  }
}
