package dev.volfit.diagnostics;

import dev.volfit.internal.Limits;
import dev.volfit.internal.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The immutable outcome of a test: its statistic and p-value, what it saw, and what a rejection
 * means. A hook of your own needs only {@code DiagnosticResult.of(statistic, pValue)}; each method
 * that takes a value returns a copy with that value.
 */
public final class DiagnosticResult {
  /** The level at which summaries call a result a rejection. */
  static final double USUAL_LEVEL = 0.05;

  private static final String ROUGH = "the p-value is rough: ";

  /** Filled in before it is handed to a result, and never changed afterwards. */
  private static final class Fields implements Cloneable {
    String check = "test";
    double statistic = Double.NaN;
    double pValue = Double.NaN;
    String input = "";
    int observations;
    int lags;
    double degreesOfFreedom = Double.NaN;
    String nullDistribution = "";
    String meaning = "";
    List<String> warnings = List.of();
    Map<String, Double> details = Map.of();
    Map<String, double[]> columns = Map.of();
    Optional<String> error = Optional.empty();

    Fields copy() {
      try {
        return (Fields) clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }

    List<Object> values() {
      Map<String, List<Double>> boxed = new LinkedHashMap<>();
      columns.forEach((name, column) -> boxed.put(name, Arrays.stream(column).boxed().toList()));
      return List.of(
          List.of(check, statistic, pValue, input, observations, lags, degreesOfFreedom),
          List.of(nullDistribution, meaning, warnings, details, boxed, error));
    }
  }

  private final Fields fields;

  private DiagnosticResult(Fields fields) {
    this.fields = fields;
  }

  /** Returns a result with a statistic and a p-value, which is NaN if the test has none. */
  public static DiagnosticResult of(double statistic, double pValue) {
    if (pValue < 0 || pValue > 1) {
      throw new IllegalArgumentException("a p-value must be from 0 to 1, got " + pValue);
    }
    Fields fields = new Fields();
    fields.statistic = statistic;
    fields.pValue = pValue;
    return new DiagnosticResult(fields);
  }

  /** Returns the result of a test that could not run, with the reason. */
  public static DiagnosticResult failed(String reason) {
    Fields fields = new Fields();
    fields.error = Optional.of(reason);
    return new DiagnosticResult(fields);
  }

  private DiagnosticResult with(Consumer<Fields> change) {
    Fields copy = fields.copy();
    change.accept(copy);
    return new DiagnosticResult(copy);
  }

  /** Returns the name of the test. */
  public String check() {
    return fields.check;
  }

  /** Returns a copy under this name of a test. */
  public DiagnosticResult check(String name) {
    return with(copy -> copy.check = Objects.requireNonNull(name, "name"));
  }

  /** Returns the statistic, or NaN if the test failed. */
  public double statistic() {
    return fields.statistic;
  }

  /** Returns the probability of so extreme a statistic under the null hypothesis, or NaN. */
  public double pValue() {
    return fields.pValue;
  }

  /** Warns that the null distribution is a poor guide here. */
  DiagnosticResult rough(String reason) {
    return warning(ROUGH + reason);
  }

  /** Replaces the p-value, which becomes the detail {@code nominalPValue}. */
  DiagnosticResult corrected(double pValue) {
    return detail("nominalPValue", pValue()).with(copy -> copy.pValue = pValue);
  }

  /** Drops the doubts about the null distribution. */
  DiagnosticResult notRough() {
    return with(
        copy -> copy.warnings = warnings().stream().filter(w -> !w.startsWith(ROUGH)).toList());
  }

  /** Returns whether the p-value is at most {@code level}, such as 0.05. */
  public boolean rejects(double level) {
    Limits.requireLevel(level);
    return fields.pValue <= level;
  }

  /** Returns what the test saw, such as "squares of the standardised residuals". */
  public String input() {
    return fields.input;
  }

  /** Returns a copy that says what the test saw. */
  public DiagnosticResult input(String description) {
    return with(copy -> copy.input = Objects.requireNonNull(description, "description"));
  }

  /** Returns how many observations the test saw. */
  public int observations() {
    return fields.observations;
  }

  /** Returns a copy that says how many observations the test saw. */
  public DiagnosticResult observations(int count) {
    Limits.require("the number of observations", count, 0, Integer.MAX_VALUE);
    return with(copy -> copy.observations = count);
  }

  /** Returns the number of lags, or 0 if the test has none. */
  public int lags() {
    return fields.lags;
  }

  /** Returns a copy with this number of lags. */
  public DiagnosticResult lags(int count) {
    Limits.require("the number of lags", count, 0, Integer.MAX_VALUE);
    return with(copy -> copy.lags = count);
  }

  /** Returns the degrees of freedom, or NaN if the null distribution has none. */
  public double degreesOfFreedom() {
    return fields.degreesOfFreedom;
  }

  /** Returns a copy with these degrees of freedom. */
  public DiagnosticResult degreesOfFreedom(double degrees) {
    return with(copy -> copy.degreesOfFreedom = degrees);
  }

  /** Returns where the p-value comes from, and whether a fit makes it only approximate. */
  public String nullDistribution() {
    return fields.nullDistribution;
  }

  /** Returns a copy that says where the p-value comes from. */
  public DiagnosticResult nullDistribution(String description) {
    return with(copy -> copy.nullDistribution = Objects.requireNonNull(description, "description"));
  }

  /** Returns what a rejection would mean, in a line for a non-specialist, or an empty text. */
  public String meaning() {
    return fields.meaning;
  }

  /** Returns a copy that says what a rejection would mean. */
  public DiagnosticResult meaning(String line) {
    return with(copy -> copy.meaning = Objects.requireNonNull(line, "line"));
  }

  /** Returns the reasons to doubt this result. */
  public List<String> warnings() {
    return fields.warnings;
  }

  /** Returns a copy with one more warning. */
  public DiagnosticResult warning(String warning) {
    List<String> all = new ArrayList<>(fields.warnings);
    all.add(warning);
    return with(copy -> copy.warnings = List.copyOf(all));
  }

  /** Returns the further numbers that the test documents, by name and in order. */
  public Map<String, Double> details() {
    return fields.details;
  }

  /** Returns one of the further numbers, such as {@code delta} of the Bera-Higgins test. */
  public double detail(String name) {
    return find(fields.details, "detail", name);
  }

  /** Returns a copy with a further number. */
  public DiagnosticResult detail(String name, double value) {
    return with(copy -> copy.details = adding(fields.details, name, value));
  }

  /** Returns the names of the columns of numbers that the test documents, in order. */
  public List<String> columnNames() {
    return List.copyOf(fields.columns.keySet());
  }

  /** Returns a copy of a column, such as {@code observed} of the goodness-of-fit test. */
  public double[] column(String name) {
    return find(fields.columns, "column", name).clone();
  }

  /** Returns a copy with a further column of numbers. */
  public DiagnosticResult column(String name, double[] values) {
    return with(copy -> copy.columns = adding(fields.columns, name, values.clone()));
  }

  /** Returns why the test could not run, if it could not. */
  public Optional<String> error() {
    return fields.error;
  }

  /** Returns a few lines for people: the figures, what was tested, and the verdict at 5%. */
  public String summary() {
    StringBuilder text = new StringBuilder(toString()).append('\n');
    List<String> lines = new ArrayList<>(List.of(setting()));
    List<String> further = new ArrayList<>();
    details().forEach((name, value) -> further.add(name + " " + brief(value)));
    lines.add(String.join(", ", further));
    if (!Double.isNaN(pValue())) {
      lines.add(rejects(USUAL_LEVEL) ? "Rejected at 5%. " + meaning() : "Not rejected at 5%.");
    }
    warnings().forEach(warning -> lines.add("Warning: " + warning));
    lines.removeIf(String::isEmpty);
    lines.forEach(line -> text.append("  ").append(line.strip()).append('\n'));
    return text.toString();
  }

  /** Returns the series, its size, the lags and the null distribution, as far as they are known. */
  private String setting() {
    List<String> parts = new ArrayList<>();
    parts.add(input());
    parts.add(observations() == 0 ? "" : observations() + " observations");
    parts.add(lags() == 0 ? "" : lags() + (lags() == 1 ? " lag" : " lags"));
    if (!Double.isNaN(degreesOfFreedom())) {
      String noun = degreesOfFreedom() == 1 ? " degree" : " degrees";
      parts.add(brief(degreesOfFreedom()) + noun + " of freedom");
    }
    parts.add(nullDistribution().isEmpty() ? "" : "p-value from " + nullDistribution());
    parts.removeIf(String::isEmpty);
    return String.join("; ", parts);
  }

  static String brief(double value) {
    boolean whole = value == Math.rint(value) && Math.abs(value) < 1e9;
    return whole ? Numbers.exact(value) : Numbers.significant(value, 4);
  }

  private <V> V find(Map<String, V> all, String kind, String name) {
    V value = all.get(name);
    if (value == null) {
      throw new IllegalArgumentException(
          check() + " has no " + kind + " '" + name + "'; it has " + all.keySet());
    }
    return value;
  }

  private static <V> Map<String, V> adding(Map<String, V> all, String name, V value) {
    Map<String, V> more = new LinkedHashMap<>(all);
    more.put(Objects.requireNonNull(name, "name"), value);
    return Collections.unmodifiableMap(more);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DiagnosticResult that && fields.values().equals(that.fields.values());
  }

  @Override
  public int hashCode() {
    return Objects.hash(check(), statistic(), pValue());
  }

  @Override
  public String toString() {
    if (error().isPresent()) {
      return check() + ": failed: " + error().get();
    }
    return check()
        + ": statistic "
        + Numbers.significant(statistic(), 6)
        + ", p-value "
        + Numbers.probability(pValue());
  }
}
