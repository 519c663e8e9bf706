package dev.volfit.portfolio;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.internal.Parallel;
import dev.volfit.optimize.Bhhh;
import dev.volfit.optimize.Newton;
import dev.volfit.optimize.Optimizer;
import dev.volfit.portfolio.internal.Assembly;
import dev.volfit.portfolio.internal.Estimation;
import dev.volfit.portfolio.internal.Margins;
import dev.volfit.portfolio.internal.Names;
import dev.volfit.portfolio.internal.Recipe;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import dev.volfit.variance.Garch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A model of several assets' returns with the covariance Hₜ = DₜRₜDₜ, estimated in two steps. First
 * each asset gets its own {@link Model}, its margin, whose volatility is its entry of the diagonal
 * Dₜ. Then a {@link Correlation} gives Rₜ from the margins' standardised residuals. It is immutable
 * and thread-safe.
 *
 * <pre>{@code
 * PortfolioFit fit = PortfolioModel.of(Correlation.dcc().studentT())
 *     .margins(Model.parse("gjr(1,1)"))
 *     .fit(Panel.ofPrices(prices));
 * }</pre>
 */
public final class PortfolioModel {
  private static final int MOST_IN_FULL = 200;

  /** It stops within a millionth of a standard error of the maximum, and saves a Hessian. */
  private static final Optimizer USUAL_OPTIMIZER =
      Optimizer.staged(Bhhh.withDefaults(), Newton.withDefaults().tolerance(1e-12));

  private final Correlation correlation;
  private final Model margin;
  private final Map<String, Model> exceptions;
  private final Optimizer optimizer;
  private final int threads;

  private PortfolioModel(
      Correlation correlation,
      Model margin,
      Map<String, Model> exceptions,
      Optimizer optimizer,
      int threads) {
    this.correlation = Objects.requireNonNull(correlation, "correlation");
    this.margin = Objects.requireNonNull(margin, "margin");
    this.exceptions = exceptions;
    this.optimizer = Objects.requireNonNull(optimizer, "optimizer");
    this.threads = Parallel.requireThreads(threads);
  }

  /** Returns the model with these correlations, and GARCH(1,1) margins with a constant mean. */
  public static PortfolioModel of(Correlation correlation) {
    return new PortfolioModel(
        correlation, Model.of(Garch.of(1, 1)), Map.of(), USUAL_OPTIMIZER, Parallel.allCores());
  }

  /** Returns this model with another margin for every asset that has none of its own. */
  public PortfolioModel margins(Model model) {
    return new PortfolioModel(correlation, model, exceptions, optimizer, threads);
  }

  /** Returns this model with a margin for one asset. */
  public PortfolioModel margin(String name, Model model) {
    Map<String, Model> all = new LinkedHashMap<>(exceptions);
    all.put(Objects.requireNonNull(name, "name"), Objects.requireNonNull(model, "model"));
    return new PortfolioModel(correlation, margin, all, optimizer, threads);
  }

  /** Returns this model with another optimiser for the second step. */
  public PortfolioModel optimizer(Optimizer optimizer) {
    return new PortfolioModel(correlation, margin, exceptions, optimizer, threads);
  }

  /** Returns a copy that uses so many threads; the results do not depend on their number. */
  public PortfolioModel threads(int threads) {
    return new PortfolioModel(correlation, margin, exceptions, optimizer, threads);
  }

  /**
   * Fits the margins, in parallel, and then the correlations. A search that does not converge still
   * gives a fit, which says so.
   *
   * @throws DataException if there are no more dates than series, or a series is too short, does
   *     not vary or duplicates others; the message names it
   */
  public PortfolioFit fit(Panel panel) {
    List<Series> series = panel.series();
    List<Model> models = new ArrayList<>(Collections.nCopies(series.size(), margin));
    exceptions.forEach((name, model) -> models.set(Names.indexOf(name, panel.names()), model));
    String dropped = String.join("; ", panel.notes());
    String cause = dropped.isEmpty() ? "" : " (aligning them " + dropped + ")";
    int lags = models.stream().mapToInt(model -> model.mean().arOrder()).max().orElseThrow();
    for (int i = 0; i < series.size(); i++) {
      if (panel.size() < models.get(i).minimumObservations()) {
        throw new DataException(
            "the series share %s returns%s, and %s needs at least %s"
                .formatted(
                    panel.size(), cause, models.get(i), models.get(i).minimumObservations()));
      }
    }
    Recipe recipe = recipe(series.size(), panel.size() - lags, cause);
    List<Fit> fits =
        Parallel.map(
            series.size(),
            threads,
            i -> Names.blame(series.get(i).name(), () -> models.get(i).fit(series.get(i))));
    List<String> warnings =
        panel.lostMuch()
            ? List.of("aligning the series took most of their dates: it " + dropped)
            : List.of();
    return estimate(recipe, Margins.of(fits, threads), warnings);
  }

  /**
   * Fits the correlations to ready fits, on the dates that all their samples share. The fits take
   * the place of this model's margins.
   *
   * @throws DataException if the fits share no more dates than they are, or some are collinear
   */
  public PortfolioFit combine(List<Fit> fits) {
    Assembly.requireMatchable(fits.stream().map(Fit::series).toList());
    Margins margins = Margins.of(fits, threads);
    Recipe recipe = recipe(fits.size(), margins.dates(), "");
    int[] shared = margins.calendar().shared();
    int skipped = shared[shared.length - 1] - shared[0] + 1 - shared.length;
    List<String> warnings =
        skipped == 0
            ? List.of()
            : List.of(
                "%s dates that some fits lack were left out, and the returns after them cover different days; fit the series of a Panel, which aligns them first"
                    .formatted(skipped));
    return estimate(recipe, margins, warnings);
  }

  /**
   * Returns the out-of-sample record of a portfolio's one-step risk. Both steps are estimated on
   * the latest {@code window} dates, anew every so many dates, and are filtered forwards in
   * between.
   *
   * @param weights one for each asset, held fixed
   * @param level the tail probability, such as 0.01
   * @throws DataException if the window leaves no date to forecast, or the first cannot be fitted
   */
  public PortfolioBacktest backtest(
      Panel panel, int window, int refitEvery, double[] weights, double level) {
    return PortfolioBacktest.rolling(this, panel, window, refitEvery, weights, level);
  }

  private Recipe recipe(int series, int dates, String cause) {
    if (series >= dates) {
      throw new DataException(
          "the correlations of %s series need more than %s dates, got %s%s; use fewer series or more dates"
              .formatted(series, series, dates, cause));
    }
    Recipe recipe = correlation.recipe(series);
    if (!recipe.composite() && series > MOST_IN_FULL) {
      throw new IllegalArgumentException(
          "the full likelihood takes at most %s series, got %s; use composite"
              .formatted(MOST_IN_FULL, series));
    }
    return recipe;
  }

  private PortfolioFit estimate(Recipe recipe, Margins margins, List<String> aboutData) {
    List<String> warnings = new ArrayList<>(aboutData);
    if (!recipe.composite()
        && margins.size() > Correlation.MANY
        && recipe.parameterNames().contains("a")) {
      warnings.add("with so many series the full likelihood understates a; composite does not");
    }
    Estimation.Result result = Estimation.run(recipe, margins, optimizer, threads, warnings);
    return new Assembly(margins, result.step(), result.targets(), threads);
  }

  @Override
  public String toString() {
    return correlation
        + " on margins "
        + margin
        + (exceptions.isEmpty() ? "" : " but for " + exceptions);
  }
}
