package dev.volfit.cli;

import dev.volfit.forecast.Filter;
import dev.volfit.forecast.FilteredSeries;
import dev.volfit.forecast.internal.Junction;
import dev.volfit.forecast.internal.Levels;
import dev.volfit.internal.CalendarDummies;
import dev.volfit.internal.Spacing;
import dev.volfit.internal.text.Numbers;
import dev.volfit.io.SavedFits;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = {
      "Updates a saved fit's forecast with each return that arrives on standard input.",
      "A line holds a return, then any regressors, with commas between; each is answered at once.",
      "If it starts with a date such as 2024-03-28, an old line is passed over and a gap is reported."
    },
    footer = {"%nExample:", "  tail -f returns.txt | volfit follow --fit fit.json --level 0.01"})
final class FollowCommand implements Subcommand {
  private static final List<String> FIELDS =
      List.of(
          "value",
          "mean",
          "variance",
          "standardizedResidual",
          "nextMean",
          "nextVariance",
          "nextValueAtRisk",
          "nextExpectedShortfall");

  @Option(names = "--fit", paramLabel = "FILE", order = 1, required = true, description = FIT_HELP)
  @Nullable Path fitFile;

  @Option(names = "--level", paramLabel = "P", order = 2, description = ForecastCommand.LEVEL_HELP)
  double level = ForecastCommand.USUAL_LEVEL;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      order = 3,
      description = "csv (the default, as is text), or json for an object a line.")
  Format format = Format.CSV;

  private static final Pattern DATED =
      Pattern.compile("\\s*(\\d{4}-\\d\\d-\\d\\d)([T ][\\d:.]+)?\\s*,(.*)");

  private @Nullable Spacing spacing;

  /** The time of the latest observation, while it is known. */
  private @Nullable LocalDateTime latest;

  @Override
  public void run(Console console) throws IOException {
    Levels.require(level);
    Filter filter = Filter.after(SavedFits.load(Objects.requireNonNull(fitFile)));
    console.record(Status.ofConvergence(filter.fit().converged()));
    Series sample = filter.fit().series();
    if (Junction.hasDistinctTimes(sample)) {
      spacing = new Spacing(sample.times());
      latest = sample.times().get(sample.size() - 1);
    }
    console.tell(
        "The returns continue from the end of the fit's sample, at %s.\n"
            .formatted(sample.label(sample.size() - 1)));
    filter.fit().warnings().forEach(warning -> console.tell("Warning: " + warning + "\n"));
    console.print(format == Format.JSON ? "" : String.join(",", FIELDS) + "\n");
    BufferedReader in =
        new BufferedReader(new InputStreamReader(console.in(), StandardCharsets.UTF_8));
    for (long number = 1; !console.isOutputClosed(); number++) {
      String line = in.readLine();
      if (line == null) {
        return;
      }
      try {
        console.print(line.isBlank() ? "" : answer(filter, line, console));
      } catch (IllegalArgumentException e) {
        throw new DataException("line " + number + ": " + e.getMessage(), e);
      }
    }
  }

  private String answer(Filter filter, String line, Console console) {
    Matcher dated = DATED.matcher(line);
    if (!dated.matches()) {
      latest = null;
      return written(update(filter, line, null));
    }
    LocalDateTime time = time(dated.group(1), dated.group(2));
    if (latest != null && !time.isAfter(latest)) {
      console.tell(
          "Passed over %s, which is not after %s.\n".formatted(label(time), label(latest)));
      return "";
    }
    if (latest != null && spacing != null) {
      Spacing.gap(spacing.missing(latest, time), label(latest), label(time))
          .ifPresent(warning -> console.tell("Warning: " + warning + "\n"));
    }
    latest = spacing == null ? null : time;
    return written(update(filter, dated.group(3), time));
  }

  private static LocalDateTime time(String date, @Nullable String clock) {
    try {
      return LocalDateTime.parse(date + "T" + (clock == null ? "00:00" : clock.substring(1)));
    } catch (DateTimeParseException e) {
      throw new DataException("there is no such time as " + date + Objects.toString(clock, ""), e);
    }
  }

  private static String label(LocalDateTime time) {
    return time.toString().replaceFirst("T00:00$", "");
  }

  /** With regressors other than the calendar's, the next forecast has to wait for their values. */
  private double[] update(Filter filter, String line, @Nullable LocalDateTime time) {
    double[] numbers =
        Arrays.stream(line.split(",", -1))
            .mapToDouble(cell -> Lists.number(cell, "each value"))
            .toArray();
    double[] regressors = Arrays.copyOfRange(numbers, 1, numbers.length);
    List<String> names = filter.fit().model().regressorNames();
    List<String> columns = new ArrayList<>(names);
    columns.removeIf(
        name -> CalendarDummies.supplies(name, filter.fit().series().regressorNames()));
    DoubleStream now;
    if (time != null && columns.size() < names.size() && columns.size() == regressors.length) {
      Series one = Series.of(numbers[0]).withTimes(List.of(time));
      for (int r = 0; r < regressors.length; r++) {
        one = one.withRegressor(columns.get(r), new double[] {regressors[r]});
      }
      FilteredSeries seen = filter.update(one);
      now =
          DoubleStream.of(
              numbers[0], seen.means()[0], seen.variances()[0], seen.standardizedResiduals()[0]);
    } else {
      now =
          DoubleStream.of(
              numbers[0],
              filter.mean(regressors),
              filter.variance(regressors),
              filter.update(numbers[0], regressors));
    }
    DoubleStream next =
        regressors.length > 0
            ? DoubleStream.of(Double.NaN, Double.NaN, Double.NaN, Double.NaN)
            : DoubleStream.of(
                filter.mean(),
                filter.variance(),
                filter.valueAtRisk(level),
                filter.expectedShortfall(level));
    return DoubleStream.concat(now, next).toArray();
  }

  private String written(double[] values) {
    boolean json = format == Format.JSON;
    StringJoiner line = new StringJoiner(",", json ? "{" : "", json ? "}\n" : "\n");
    for (int i = 0; i < values.length; i++) {
      String absent = json ? "null" : "";
      String name = json ? "\"" + FIELDS.get(i) + "\":" : "";
      line.add(name + (Double.isFinite(values[i]) ? Numbers.exact(values[i]) : absent));
    }
    return line.toString();
  }
}
