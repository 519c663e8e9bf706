package dev.volfit.validation.convergence;

import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Seeded windows of real daily returns. Source, length and units each cycle with a period that
 * shares no factor with the others' or with the number of models, so every pairing comes up.
 */
public final class RealWindows {
  public static final int USUAL_COUNT = 324;

  static final List<String> FILES = List.of("h10-daily.csv", "nikkei.csv");

  private static final int[] LENGTHS = {250, 1000, 500, 2500, 250, 1000, 5000};
  private static final int DOLLAR_RATES = 5;
  private static final int SOURCE_PERIOD = 11;
  private static final int UNITS_PERIOD = 5;
  private static final int IN_RAW_DECIMALS = 2;

  /** A day on which a peg began or ended, or a market broke. */
  private record Episode(Series series, String date) {}

  private final List<Series> markets;
  private final List<Episode> episodes;

  public RealWindows(Path folder) throws IOException {
    List<String> h10 = Files.readAllLines(folder.resolve(FILES.get(0)));
    Series chf = product(h10, "CHF").logReturns();
    Series gbp = product(h10, "GBP").logReturns();
    Series jpy = product(h10, "JPY").logReturns();
    Series eurChf = product(h10, "EUR", "CHF").logReturns();
    Series djia = Examples.djia();
    markets =
        List.of(
            product(h10, "CAD").logReturns(),
            chf,
            product(h10, "EUR").logReturns(),
            gbp,
            jpy,
            product(h10, "GBP", "JPY").logReturns(),
            product(Files.readAllLines(folder.resolve(FILES.get(1))), "return").named("nikkei"),
            djia,
            Examples.demGbp());
    episodes =
        List.of(
            new Episode(jpy, "1971-08-31"),
            new Episode(gbp, "1972-06-26"),
            new Episode(chf, "1973-02-13"),
            new Episode(djia, "1987-10-19"),
            new Episode(gbp, "1992-09-17"),
            new Episode(eurChf, "2011-09-06"),
            new Episode(eurChf, "2015-01-15"));
  }

  /** Returns whether a folder has the files. */
  public static boolean areIn(Path folder) {
    return FILES.stream().map(folder::resolve).allMatch(Files::exists);
  }

  /** Returns the whole history of each of the five dollar rates. */
  public List<Series> rates() {
    return markets.subList(0, DOLLAR_RATES);
  }

  /** Returns the exchange rates among the first so many windows. */
  public List<Series> currencies(int windows) {
    return IntStream.range(0, windows)
        .mapToObj(number -> window(number).series())
        .filter(series -> !series.name().matches("(nikkei|djia).*"))
        .toList();
  }

  Window window(int number) {
    SplittableRandom random = new SplittableRandom(number);
    int source = number % SOURCE_PERIOD;
    boolean ordinary = source < markets.size();
    Episode episode = episodes.get(random.nextInt(episodes.size()));
    Series whole = ordinary ? markets.get(source) : episode.series();
    int length = Math.min(LENGTHS[number % LENGTHS.length], whole.size());
    int earliest = 0;
    int latest = whole.size() - length;
    if (!ordinary) {
      LocalDate day = LocalDate.parse(episode.date());
      int at = (int) whole.times().stream().filter(t -> t.toLocalDate().isBefore(day)).count();
      earliest = Math.max(earliest, at - length + 1);
      latest = Math.min(latest, at);
    }
    int first = random.nextInt(earliest, latest + 1);
    Series series = whole.slice(first, first + length);
    if (number % UNITS_PERIOD < IN_RAW_DECIMALS) {
      double[] decimals = Arrays.stream(series.values()).map(value -> value / 100).toArray();
      series = series.withValues(decimals).named(series.name() + " in decimals");
    }
    String kind = ordinary ? "real, at random" : "real, around a peg, devaluation or crash";
    return new Window(String.format(Locale.ROOT, "w%03d", number), number, kind, series);
  }

  /** Multiplies columns, which crosses two rates, over the days that have them all. */
  private static Series product(List<String> lines, String... columns) {
    List<String> header = List.of(lines.get(0).split(","));
    int[] indices = Arrays.stream(columns).mapToInt(header::indexOf).toArray();
    List<LocalDate> dates = new ArrayList<>();
    List<Double> values = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      if (Arrays.stream(indices).noneMatch(i -> cells[i].isEmpty())) {
        dates.add(LocalDate.parse(cells[0]));
        values.add(
            Arrays.stream(indices)
                .mapToDouble(i -> Double.parseDouble(cells[i]))
                .reduce(1, (a, b) -> a * b));
      }
    }
    return Series.of(values.stream().mapToDouble(Double::doubleValue).toArray())
        .withDates(dates)
        .named(String.join("", columns));
  }
}
