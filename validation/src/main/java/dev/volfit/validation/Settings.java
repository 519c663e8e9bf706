package dev.volfit.validation;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * How the studies are to run.
 *
 * @param quick whether to run a small version of each
 * @param data the folder of the data that may not be distributed with the project
 * @param root the project's folder
 */
public record Settings(boolean quick, Path data, Path root) {
  private static final Map<String, String> PUBLISHED =
      Map.of(
          "h10-daily.csv",
          "the Federal Reserve's release H.10",
          "h10-monthly.csv",
          "the Federal Reserve's monthly averages of release H.10",
          "spy-realized.csv",
          "the Journal of Applied Econometrics archive of Hansen, Huang and Shek (2012)",
          "dow30.csv",
          "the R package fBasics, as DowJones30",
          "us-stocks.csv.gz",
          "the R package huge, as stockdata",
          "nikkei.csv",
          "the Journal of Applied Econometrics archive of Giot and Laurent (2003)",
          "ibm-durations.csv",
          "the data files of Tsay, Analysis of Financial Time Series");

  /** Returns the number of series that a Monte Carlo design is to simulate. */
  public int replications() {
    return quick ? 250 : 5_000;
  }

  /** Returns a data file, or else notes on the page where its data are published. */
  public Optional<Path> dataFile(String name, Page page) {
    Path file = data.resolve(name);
    if (Files.isRegularFile(file)) {
      return Optional.of(file);
    }
    page.skipped(name + " is not in the data folder. Its data are in " + PUBLISHED.get(name) + ".");
    return Optional.empty();
  }
}
