package dev.volfit.cli;

import dev.volfit.Model;
import dev.volfit.internal.text.Numbers;
import dev.volfit.io.DataReader;
import dev.volfit.io.Input;
import dev.volfit.io.Reading;
import dev.volfit.io.Readings;
import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * The series that a command's data argument stands for.
 *
 * @param summary what is to be said of them all
 * @param tally what is to be said once they have been loaded
 */
record Data(
    List<String> names, Function<String, Column> loader, String summary, Supplier<String> tally) {
  private static final String EXAMPLE = "example:";

  /** A series, with the lines that say how it was read. */
  record Column(Series series, String summary) {}

  static Data of(Series series, String summary) {
    return new Data(List.of(series.name()), name -> new Column(series, summary), "", () -> "");
  }

  static Data read(String argument, DataOptions options, List<Model> models, Console console) {
    DataReader reader = options.reader(models);
    boolean piped = argument.equals("-");
    Data data;
    if (argument.startsWith(EXAMPLE)) {
      Series series = example(argument, options);
      data = of(series, "Read " + series.size() + " returns from " + argument + "\n");
    } else if (options.allColumns) {
      Readings all = piped ? reader.readAll(console.in()) : reader.readAll(Path.of(argument));
      if (options.column != null && all.keyColumn().isEmpty()) {
        throw new IllegalArgumentException(
            "give --column or --all-columns, not both, unless it is for every key of a long file");
      }
      data = ofAll(all);
    } else {
      Reading one = piped ? reader.read(console.in()) : reader.read(Path.of(argument));
      data = of(one.series(), one.summary());
    }
    return data;
  }

  private static Series example(String argument, DataOptions options) {
    Series series =
        switch (argument.substring(EXAMPLE.length()).toLowerCase(Locale.ROOT)) {
          case "dem-gbp" -> Examples.demGbp();
          case "djia" -> Examples.djia();
          default ->
              throw new IllegalArgumentException(
                  "there is no " + argument + "; there are example:dem-gbp and example:djia");
        };
    if ((options.input != null && options.input != Input.RETURNS)
        || options.key != null
        || options.keyColumn != null
        || (options.column != null && !options.column.equalsIgnoreCase(series.name()))) {
      throw new IllegalArgumentException(
          argument + " is one column of returns; leave out --column, --key and --input");
    }
    return series;
  }

  /** However many columns there are, only their warnings take a line each. */
  private static Data ofAll(Readings all) {
    LongAdder prices = new LongAdder();
    LongAdder returns = new LongAdder();
    LongAdder missing = new LongAdder();
    Function<String, Column> loader =
        name -> {
          Reading reading = all.column(name);
          (reading.input() == Input.PRICES || reading.input() == Input.LOG_PRICES
                  ? prices
                  : returns)
              .increment();
          missing.add(reading.missingValues());
          return new Column(
              reading.series(),
              reading.warnings().stream()
                  .map(warning -> "Warning: " + name + ": " + warning + "\n")
                  .collect(Collectors.joining()));
        };
    String tally =
        (all.keyColumn().isPresent() ? "Series" : "Columns")
            + " taken as prices: %s, as returns: %s; missing values dropped: %s\n";
    return new Data(
        all.columnNames(), loader, all.summary(), () -> tally.formatted(prices, returns, missing));
  }

  Data withoutOutliers(double limit) {
    return new Data(
        names,
        loader.andThen(
            column -> {
              Series kept = column.series.withoutOutliers(limit);
              String note =
                  "  dropped "
                      + (column.series.size() - kept.size())
                      + " of "
                      + kept.name()
                      + " beyond "
                      + Numbers.exact(limit)
                      + " standard deviations\n";
              return new Column(kept, column.summary + note);
            }),
        summary,
        tally);
  }
}
