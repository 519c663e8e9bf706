package dev.volfit.cli;

import dev.volfit.Model;
import dev.volfit.internal.text.WarningTally;
import dev.volfit.io.DataReader;
import dev.volfit.io.Reading;
import dev.volfit.io.Readings;
import dev.volfit.portfolio.Panel;
import dev.volfit.portfolio.internal.Names;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import java.nio.file.Path;
import java.util.List;

/** Reads a portfolio's series from the columns of a wide file or the keys of a long one. */
final class PanelData {
  private PanelData() {}

  /** Refuses the options that are for one series. */
  static void check(String argument, DataOptions options) {
    if (argument.startsWith("example:")) {
      throw new IllegalArgumentException(
          "each example is one series; name a file with a column, or a key, for each asset");
    }
    if (options.key != null) {
      throw new IllegalArgumentException("--key takes one series; list the keys with --columns");
    }
    if (options.outlierLimit != null) {
      throw new IllegalArgumentException(
          "--drop-outliers would leave the series on different dates; for heavy tails use --correlation \"dcc + t\"");
    }
  }

  /** Reads the series with these names, or all of them, and says what was read and dropped. */
  static Panel read(
      String argument,
      DataOptions options,
      List<String> wanted,
      List<Model> models,
      Console console) {
    DataReader reader = options.reader(models);
    Readings all =
        argument.equals("-") ? reader.readAll(console.in()) : reader.readAll(Path.of(argument));
    if (options.column != null && all.keyColumn().isEmpty()) {
      throw new IllegalArgumentException(
          "--column names the values of a long file; list a wide file's series with --columns");
    }
    console.tell(all.summary());
    List<String> names =
        wanted.isEmpty()
            ? all.columnNames()
            : wanted.stream().map(name -> find(name, all)).toList();
    List<Reading> readings =
        names.stream().map(name -> Names.blame(name, () -> all.column(name))).toList();
    Panel panel =
        align(readings, models.stream().allMatch(model -> model.regressorNames().isEmpty()));
    long prices = readings.stream().filter(reading -> reading.prices().isPresent()).count();
    String source =
        prices == names.size() ? ", from prices" : ", " + prices + " of them from prices";
    console.tell("Took " + panel + (prices == 0 ? "" : source) + "\n");
    panel.notes().forEach(note -> console.tell("  " + note + "\n"));
    if (prices > 0 && prices < names.size()) {
      List<String> others =
          readings.stream()
              .filter(reading -> reading.prices().isEmpty())
              .map(reading -> reading.series().name())
              .toList();
      console.tell(
          "Warning: beside prices, %s%s taken as returns; leave out what is no asset with --columns, or give --input\n"
              .formatted(
                  others.get(0),
                  others.size() == 1 ? " was" : " and " + (others.size() - 1) + " more were"));
    }
    WarningTally tally = new WarningTally();
    readings.forEach(reading -> tally.add(reading.series().name(), reading.warnings()));
    tally.lines("series").forEach(line -> console.tell("Warning: " + line + "\n"));
    return panel;
  }

  /** Regressors belong to the returns, which are then aligned by adding them up. */
  private static Panel align(List<Reading> readings, boolean byPrices) {
    for (Reading reading : readings) {
      if (reading.series().times().isEmpty() && reading.missingValues() > 0) {
        throw new DataException(
            "%s has missing values, and without dates the series cannot be matched around them; add a column of dates, or delete those rows"
                .formatted(reading.series().name()));
      }
    }
    List<Series> prices = readings.stream().flatMap(reading -> reading.prices().stream()).toList();
    return byPrices && prices.size() == readings.size()
        ? Panel.ofPrices(prices)
        : Panel.ofReturns(readings.stream().map(Reading::series).toList());
  }

  private static String find(String name, Readings all) {
    try {
      return all.columnNames().get(Names.indexOf(name, all.columnNames()));
    } catch (IllegalArgumentException e) {
      throw new DataException(String.valueOf(e.getMessage()), e);
    }
  }
}
