package dev.volfit.validation;

import dev.volfit.validation.benchmarks.AparchBenchmark;
import dev.volfit.validation.benchmarks.FgarchComparison;
import dev.volfit.validation.benchmarks.GarchBenchmark;
import dev.volfit.validation.checks.Breaks;
import dev.volfit.validation.checks.Calibration;
import dev.volfit.validation.convergence.ConvergenceStudy;
import dev.volfit.validation.errors.ErrorRates;
import dev.volfit.validation.models.ModelSpeed;
import dev.volfit.validation.models.RealizedForecasts;
import dev.volfit.validation.papers.BeraHigginsRates;
import dev.volfit.validation.papers.BeraHigginsTables;
import dev.volfit.validation.papers.Mauleon;
import dev.volfit.validation.papers.QlmpDurations;
import dev.volfit.validation.papers.QlmpTables;
import dev.volfit.validation.papers.RodriguezRuizRates;
import dev.volfit.validation.papers.RodriguezRuizTables;
import dev.volfit.validation.papers.SizeAfterFit;
import dev.volfit.validation.persistence.ComparisonCost;
import dev.volfit.validation.persistence.Coverage;
import dev.volfit.validation.portfolio.PortfolioInference;
import dev.volfit.validation.portfolio.PortfolioOptima;
import dev.volfit.validation.portfolio.PortfolioSpeed;
import dev.volfit.validation.risk.BacktestSize;
import dev.volfit.validation.speed.SpeedStudy;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/** Everything that can be run, by name. */
final class Studies {

  /** A study with options and a page of its own. */
  @FunctionalInterface
  interface Program {
    void main(String[] arguments) throws Exception;
  }

  static final Book PAPERS = papers();

  /** The other books, each run by its name, alone or with some of its studies. */
  static final Map<String, Book> BOOKS =
      new TreeMap<>(
          Map.of(
              "backtests", alone("backtests", "Backtests", new BacktestSize()),
              "benchmarks", benchmarks(),
              "breaks", alone("breaks", "Variance breaks", new Breaks()),
              "checks", alone("checks", "The checks of a fit", new Calibration()),
              "costs", costs(),
              "errors", alone("errors", "Tests and errors", new ErrorRates()),
              "persistence", alone("persistence", "Persistence", new Coverage()),
              "portfolios", portfolios(),
              "realized", alone("realized", "Realized GARCH", new RealizedForecasts())));

  /** Each takes over the command line when it is the first argument. */
  static final Map<String, Program> PROGRAMS =
      new TreeMap<>(Map.of("convergence", ConvergenceStudy::main, "speed", SpeedStudy::main));

  private Studies() {}

  private static Book alone(String name, String title, Study study) {
    String introduction = "`validation/run " + name + "` writes this page, from fixed seeds.";
    return new Book(name + ".md", title, settings -> introduction, Map.of("all", study));
  }

  private static Book papers() {
    Map<String, Study> studies = new LinkedHashMap<>();
    studies.put("rodriguez-ruiz", new RodriguezRuizTables());
    studies.put("rodriguez-ruiz-rates", new RodriguezRuizRates());
    studies.put("bera-higgins", new BeraHigginsTables());
    studies.put("bera-higgins-rates", new BeraHigginsRates());
    studies.put("qlmp", new QlmpTables());
    studies.put("qlmp-durations", new QlmpDurations());
    studies.put("mauleon", new Mauleon());
    studies.put("size", new SizeAfterFit());
    return new Book(
        "reproduction.md",
        "Reproducing the papers",
        settings ->
            Page.format(
                "`validation/run` writes this page, from fixed seeds and %,d replications of each printed design."
                    + " `--quick` runs a small version, `--data DIR` names the folder of the series that"
                    + " are not distributed with volfit, and `--help` lists the studies. A simulated rate"
                    + " agrees with a printed one if they are within three pooled binomial standard errors,"
                    + " plus 0.0005 for rounding. The target for a table counts the cells that an"
                    + " independent NumPy statement of the same design reproduced, of which 95%% must agree.",
                settings.replications()),
        studies);
  }

  private static Book costs() {
    Map<String, Study> studies = new LinkedHashMap<>();
    studies.put("comparison", new ComparisonCost());
    studies.put("models", new ModelSpeed());
    studies.put("correlations", new PortfolioSpeed());
    String introduction =
        "The part of the [speed study](speed.md) that sets volfit beside itself. `validation/run costs`"
            + " writes this page, and needs a quiet machine. `--data DIR` names the folder of panel/,"
            + " dow30.csv and us-stocks.csv.gz, which are not distributed with volfit.";
    return new Book("costs.md", "Costs", settings -> introduction, studies);
  }

  private static Book portfolios() {
    Map<String, Study> studies = new LinkedHashMap<>();
    studies.put("optima", new PortfolioOptima());
    studies.put("inference", new PortfolioInference());
    String introduction =
        "`validation/run portfolios` writes this page. The stocks' prices are not distributed with"
            + " volfit: `--data DIR` names the folder of dow30.csv and us-stocks.csv.gz.";
    return new Book("portfolios.md", "Portfolio models", settings -> introduction, studies);
  }

  private static Book benchmarks() {
    Map<String, Study> studies = new LinkedHashMap<>();
    studies.put("garch", new GarchBenchmark());
    studies.put("aparch", new AparchBenchmark());
    studies.put("fgarch", new FgarchComparison());
    String introduction =
        "`validation/run benchmarks` writes this page. Every fit has default settings. The Nikkei"
            + " returns are not distributed with volfit: `--data DIR` names the folder of nikkei.csv."
            + " The comparison with fGarch needs `Rscript` and that package (in Debian,"
            + " r-cran-fgarch). Digits of agreement are −log₁₀ of the relative difference.";
    return new Book(
        "published-benchmarks.md", "Published benchmarks", settings -> introduction, studies);
  }
}
