package dev.volfit.validation.portfolio;

import dev.volfit.io.DataReader;
import dev.volfit.io.Readings;
import dev.volfit.portfolio.Panel;
import java.nio.file.Path;
import java.util.Collections;

/** What the portfolio studies share. */
final class Stocks {
  static final String DOW = "dow30.csv";
  static final String MANY = "us-stocks.csv.gz";

  private Stocks() {}

  static Panel read(Path file) {
    Readings all = DataReader.withDefaults().readAll(file);
    return Panel.ofPrices(
        all.columnNames().stream().map(name -> all.column(name).prices().orElseThrow()).toList());
  }

  static double[] equalWeights(int count) {
    return Collections.nCopies(count, 1.0 / count).stream().mapToDouble(w -> w).toArray();
  }
}
