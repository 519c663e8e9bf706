package dev.volfit.validation.models;

import dev.volfit.Model;
import dev.volfit.backtest.BacktestComparison;
import dev.volfit.backtest.BacktestForecast;
import dev.volfit.backtest.Backtester;
import dev.volfit.backtest.DieboldMariano;
import dev.volfit.backtest.Loss;
import dev.volfit.io.DataReader;
import dev.volfit.io.Input;
import dev.volfit.series.Series;
import dev.volfit.validation.Page;
import dev.volfit.validation.Settings;
import dev.volfit.validation.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whether the realized kernel improves forecasts of SPY's variance out of sample. */
public final class RealizedForecasts implements Study {
  private static final int WINDOW = 750;

  /** The first is the one that the others are tested against. */
  private static final List<Model> MODELS =
      Stream.of(
              "realized(1,1,rk)",
              "realized(2,1,rk)",
              "garch(1,1)",
              "gjr(1,1)",
              "egarch(1,1)",
              "ngarch(1,1)",
              "tarch(1,1)")
          .map(Model::parse)
          .toList();

  @Override
  public void run(Settings settings, Page page) {
    page.heading("Does a realized measure improve forecasts of SPY?");
    settings
        .dataFile("spy-realized.csv", page)
        .ifPresent(file -> run(file, settings.quick() ? 50 : 1, page));
  }

  private static void run(Path file, int refitEvery, Page page) {
    Series spy =
        DataReader.withDefaults()
            .input(Input.RETURNS)
            .column("return")
            .regressors("rk")
            .read(file)
            .series();
    BacktestComparison comparison =
        Backtester.rolling(WINDOW).refitEvery(refitEvery).compare(spy, MODELS);
    double[] kernels = Arrays.copyOfRange(spy.regressor("rk"), WINDOW, spy.size());
    List<List<String>> rows = new ArrayList<>();
    for (int m = 0; m < MODELS.size(); m++) {
      List<String> row = new ArrayList<>(List.of(MODELS.get(m).variance().toString()));
      row.addAll(cells(comparison.losses(m, Loss.QLIKE), comparison.losses(0, Loss.QLIKE), m));
      row.addAll(
          cells(againstKernels(comparison, m, kernels), againstKernels(comparison, 0, kernels), m));
      row.add(
          Long.toString(
              comparison.backtests().get(m).forecasts().stream()
                  .filter(BacktestForecast::breached)
                  .count()));
      rows.add(row);
    }
    page.paragraph(
        Page.format(
            "One-step forecasts of %d days of SPY to August 2008 (Hansen, Huang and Shek 2012), with a constant mean and a normal density, from a rolling window of %d days that is refitted every %d. The loss is QLIKE, and lower is better: against the squared residual, which is unbiased but noisy, and against the realized kernel, which is sharper but is the realized models' own input. Each p-value is Diebold and Mariano's, against the first model.",
            kernels.length, WINDOW, refitEvery));
    page.table(
        List.of(
            "Model",
            "Against squares",
            "p",
            "Against kernels",
            "p",
            "Breaches of the 1% value at risk"),
        rows);
  }

  private static double[] againstKernels(
      BacktestComparison comparison, int model, double[] kernels) {
    List<BacktestForecast> made = comparison.backtests().get(model).forecasts();
    return IntStream.range(0, kernels.length)
        .mapToDouble(t -> Math.log(made.get(t).variance()) + kernels[t] / made.get(t).variance())
        .toArray();
  }

  private static List<String> cells(double[] losses, double[] first, int model) {
    return List.of(
        Page.format("%.4f", Arrays.stream(losses).average().orElseThrow()),
        model == 0
            ? ""
            : Page.format("%.4f", DieboldMariano.withDefaults().test(losses, first).pValue()));
  }
}
