package dev.volfit.portfolio.internal;

import dev.volfit.forecast.Continuation;
import dev.volfit.forecast.internal.Junction;
import dev.volfit.series.Series;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Other data joined to a portfolio's sample. Each series is placed as a single fit would place it,
 * and all start where most of them belong.
 */
public record Joining(Course course, String note, List<String> warnings) {
  private static final double NOTICEABLE = 0.01;

  public static Joining of(Course own, Margins margins, List<Series> data, Continuation choice) {
    double[] halfLives =
        margins.fits().stream().mapToDouble(fit -> fit.persistence().halfLife()).sorted().toArray();
    List<Junction> junctions =
        IntStream.range(0, data.size())
            .mapToObj(
                i ->
                    Junction.of(
                        own.states.get(i).head(), halfLives[data.size() / 2], data.get(i), choice))
            .toList();
    List<Integer> seen =
        IntStream.range(0, data.size())
            .mapToObj(i -> datesBefore(margins, i, junctions.get(i).lead()))
            .toList();
    int most =
        Collections.max(seen, Comparator.comparingInt(one -> Collections.frequency(seen, one)));
    Junction junction = junctions.get(seen.indexOf(most));
    Course course =
        own.over(
            data,
            margins,
            most,
            i ->
                seen.get(i) == most
                    ? junctions.get(i).warnings()
                    : List.of(
                        "the series starts as most of the others do, though alone it would not: "
                            + junctions.get(i).note()));
    boolean matters =
        junction.guessed() && differ(course, own.over(data, margins, own.dates(), i -> List.of()));
    return new Joining(
        course,
        junction.note(),
        matters
            ? List.of(
                "the start matters: the latest variances differ if the data continue the fit's sample")
            : List.of());
  }

  /** Returns how many of the shared dates lie among a margin's first so many observations. */
  private static int datesBefore(Margins margins, int margin, int observations) {
    int lags = margins.fits().get(margin).model().mean().arOrder();
    return (int)
        Arrays.stream(margins.calendar().positions(margin))
            .filter(t -> lags + t < observations)
            .count();
  }

  private static boolean differ(Course one, Course other) {
    double[] h = Course.row(one.variances, one.dates() - 1);
    double[] otherH = Course.row(other.variances, other.dates() - 1);
    return IntStream.range(0, h.length).anyMatch(i -> Math.abs(otherH[i] / h[i] - 1) > NOTICEABLE);
  }
}
