package dev.volfit;

import dev.volfit.estimation.inference.Span;
import dev.volfit.internal.text.Paragraph;
import dev.volfit.internal.text.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A confidence interval. An end may be infinite, as a half-life's is when the persistence may be 1.
 * An end that could not be found is NaN, and {@link #warnings()} says why.
 */
public final class Interval {
  private final Quantity quantity;
  private final IntervalMethod method;
  private final double estimate;
  private final Span span;

  Interval(Quantity quantity, IntervalMethod method, double estimate, Span span) {
    this.quantity = quantity;
    this.method = method;
    this.estimate = estimate;
    this.span = span;
  }

  /** Returns what the interval is for. */
  public Quantity quantity() {
    return quantity;
  }

  /** Returns how it was found, with its level. */
  public IntervalMethod method() {
    return method;
  }

  /** Returns the quantity at the estimates, or NaN if it does not exist there. */
  public double estimate() {
    return estimate;
  }

  /** Returns the lower end. */
  public double lower() {
    return span.lower();
  }

  /** Returns the upper end. */
  public double upper() {
    return span.upper();
  }

  /** Returns whether the lower end is the least that the model allows, and not the data's limit. */
  public boolean lowerIsBound() {
    return span.lowerIsBound();
  }

  /** Returns whether the upper end is the most that the model allows, and not the data's limit. */
  public boolean upperIsBound() {
    return span.upperIsBound();
  }

  /** Returns whether a value lies between the ends, both of which were found. */
  public boolean contains(double value) {
    return lower() <= value && value <= upper();
  }

  /** Returns why an end is missing or doubtful, a sentence each. */
  public List<String> warnings() {
    return List.copyOf(span.warnings());
  }

  /** Returns the two ends for people, such as {@code 0.0000 (bound) to 0.1250}, or a dash. */
  public String ends() {
    if (Double.isNaN(lower()) && Double.isNaN(upper())) {
      return "-";
    }
    if (lower() == upper() && lowerIsBound()) {
      return "fixed";
    }
    return end(lower(), lowerIsBound()) + " to " + end(upper(), upperIsBound());
  }

  private String end(double value, boolean bound) {
    return Double.isNaN(value) ? "unknown" : quantity.write(value) + (bound ? " (bound)" : "");
  }

  /** Returns intervals as a table for people, with their warnings. */
  public static String summary(List<Interval> intervals) {
    Table table = new Table();
    Map<String, List<String>> concerned = new LinkedHashMap<>();
    String heading = "";
    for (Interval one : intervals) {
      if (!one.kind().equals(heading)) {
        heading = one.kind();
        table.row("", "estimate", heading);
      }
      table.row(one.quantity.toString(), one.quantity.write(one.estimate), one.ends());
      for (String warning : one.warnings()) {
        concerned.computeIfAbsent(warning, key -> new ArrayList<>()).add(one.quantity.toString());
      }
    }
    StringBuilder text = new StringBuilder(table + (concerned.isEmpty() ? "" : "\n"));
    concerned.forEach(
        (warning, names) -> {
          String who = names.size() == intervals.size() ? "" : String.join(", ", names) + ": ";
          text.append(Paragraph.of("- ", who + warning));
        });
    return text.toString();
  }

  private String kind() {
    return method.percent() + " " + method + " interval";
  }

  @Override
  public String toString() {
    return quantity
        + " "
        + quantity.write(estimate)
        + ", "
        + kind()
        + " "
        + ends()
        + (warnings().isEmpty() ? "" : " (" + String.join("; ", warnings()) + ")");
  }
}
