package dev.volfit.validation.portfolio;

import dev.volfit.Batch;
import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.portfolio.Correlation;
import dev.volfit.portfolio.Panel;
import dev.volfit.portfolio.PortfolioFit;
import dev.volfit.portfolio.PortfolioForecast;
import dev.volfit.portfolio.PortfolioForecaster;
import dev.volfit.portfolio.PortfolioModel;
import dev.volfit.validation.Page;
import dev.volfit.validation.Settings;
import dev.volfit.validation.Study;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/**
 * Times the portfolio models against yardsticks from the same run, in a JVM of two cores and 1 GB.
 */
public final class PortfolioSpeed implements Study {
  private static final int HORIZON = 10;
  private static final int FEW = 45;

  private enum Work {
    CHOLESKY("One factorisation of 30 × 30 for each date, by EJML on one thread"),
    FULL("Full DCC of 30 stocks, with margins and standard errors"),
    MARGINS("The 452 margins alone"),
    COMPOSITE(
        "Composite DCC of 452 stocks with shrinkage, margins, errors, ten covariance forecasts, step 1's risk and weights"),
    PATHS("Their simulated risk up to step 10, from the default number of paths"),
    FEW_PAIRS("The composite second step of 45 stocks, mean of ten such sets"),
    MANY_PAIRS("The composite second step of those 450 together");

    final String title;

    Work(String title) {
      this.title = title;
    }
  }

  @Override
  public void run(Settings settings, Page page) throws IOException {
    page.heading("Speed");
    Optional<Path> dow = settings.dataFile(Stocks.DOW, page);
    Optional<Path> many = settings.dataFile(Stocks.MANY, page);
    if (dow.isEmpty() || many.isEmpty()) {
      return;
    }
    int laps = settings.quick() ? 1 : 9;
    Properties printed = fork(dow.get().toString(), many.get().toString(), Integer.toString(laps));
    Map<Work, Double> millis = new LinkedHashMap<>();
    List<List<String>> rows = new ArrayList<>();
    for (Work work : Work.values()) {
      millis.put(work, Double.valueOf(printed.getProperty(work.name())));
      rows.add(List.of(work.title, Page.format("%,.1f", millis.get(work))));
    }
    page.paragraph(
        Page.format(
            "Medians of %d warm laps of elapsed time, in which the rows take turns; two cores, a heap of 1 GB, Java %s without the Vector API. The second step includes its targets and errors, so it bounds the search's growth from above.",
            laps, Runtime.version().feature()));
    page.table(List.of("Work", "ms"), rows);
    if (!settings.quick()) {
      atMost(
          page,
          "The full DCC, in factorisations for each date",
          millis.get(Work.FULL) / millis.get(Work.CHOLESKY),
          50);
      atMost(
          page,
          "The composite DCC, in times its margins",
          millis.get(Work.COMPOSITE) / millis.get(Work.MARGINS),
          10);
      atMost(
          page,
          "The cost of ten times the assets",
          millis.get(Work.MANY_PAIRS) / millis.get(Work.FEW_PAIRS),
          12);
    }
  }

  private static void atMost(Page page, String what, double ratio, int most) {
    page.target(what + ": at most " + most, Page.format("%.1f", ratio), ratio <= most);
  }

  private static Properties fork(String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx1g",
                "-XX:ActiveProcessorCount=2",
                "-cp",
                System.getProperty("java.class.path"),
                PortfolioSpeed.class.getName()));
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    Properties printed = new Properties();
    printed.load(
        new StringReader(
            new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)));
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException("the timed JVM failed");
    }
    return printed;
  }

  /** Prints the milliseconds of each piece of work, given the two files and the number of laps. */
  public static void main(String[] arguments) {
    Panel dow = Stocks.read(Path.of(arguments[0]));
    Panel many = Stocks.read(Path.of(arguments[1]));
    int laps = Integer.parseInt(arguments[2]);
    PortfolioModel usual = PortfolioModel.of(Correlation.dcc());
    PortfolioModel pairs = PortfolioModel.of(Correlation.dcc().composite());
    DMatrixRMaj matrix = new DMatrixRMaj(usual.fit(dow).longRunCorrelation());
    PortfolioFit whole = usual.fit(many);
    List<Fit> fits = whole.margins();
    double[] weights = Stocks.equalWeights(fits.size());
    Batch batch = Batch.of(Model.parse("garch(1,1)"));

    int warm = laps / 2;
    double[][] times = new double[Work.values().length][warm + laps];
    for (int lap = 0; lap < warm + laps; lap++) {
      for (Work work : Work.values()) {
        times[work.ordinal()][lap] =
            switch (work) {
              case CHOLESKY -> millis(() -> factorise(matrix, 20 * dow.size())) / 20;
              case FULL -> millis(() -> usual.fit(dow));
              case MARGINS -> millis(() -> batch.fit(many.series()));
              case COMPOSITE -> millis(() -> forecasts(usual.fit(many), weights));
              case PATHS ->
                  millis(
                      () ->
                          PortfolioForecaster.horizon(HORIZON).forecast(whole).risk(weights, 0.01));
              case FEW_PAIRS ->
                  millis(
                          () ->
                              IntStream.range(0, 10)
                                  .mapToObj(
                                      i -> pairs.combine(fits.subList(i * FEW, (i + 1) * FEW)))
                                  .toList())
                      / 10;
              case MANY_PAIRS -> millis(() -> pairs.combine(fits.subList(0, 10 * FEW)));
            };
      }
    }
    for (Work work : Work.values()) {
      double[] sorted = Arrays.stream(times[work.ordinal()]).skip(warm).sorted().toArray();
      System.out.println(work.name() + "=" + sorted[laps / 2]);
    }
  }

  private static double millis(Supplier<Object> work) {
    long start = System.nanoTime();
    work.get();
    return (System.nanoTime() - start) / 1e6;
  }

  private static DMatrixRMaj factorise(DMatrixRMaj matrix, int times) {
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky =
        DecompositionFactory_DDRM.chol(matrix.numRows, true);
    DMatrixRMaj copy = matrix.copy();
    for (int i = 0; i < times; i++) {
      copy.setTo(matrix);
      if (!cholesky.decompose(copy)) {
        throw new IllegalStateException("the correlations are not positive definite");
      }
    }
    return copy;
  }

  private static List<Object> forecasts(PortfolioFit fit, double[] weights) {
    PortfolioForecast forecast = PortfolioForecaster.horizon(HORIZON).forecast(fit);
    return List.of(
        IntStream.rangeClosed(1, HORIZON).mapToObj(k -> forecast.step(k).covariance()).toList(),
        forecast.step(1).minimumVarianceWeights(),
        PortfolioForecaster.horizon(1).forecast(fit).risk(weights, 0.01));
  }
}
