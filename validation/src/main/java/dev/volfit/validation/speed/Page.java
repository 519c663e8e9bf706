package dev.volfit.validation.speed;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Collects the results of the study and sets them as Markdown. */
final class Page {
  private final List<Target> targets = new ArrayList<>();
  private final StringBuilder sections = new StringBuilder();
  private final Set<String> skipped = new LinkedHashSet<>();

  private record Target(int number, String row) {}

  /** Records a ratio that should be at least {@code bound} on both paths. */
  void atLeast(int number, String what, Object data, double bound, double scalar, double vector) {
    String goal = "≥ " + figure(bound);
    target(
        number, what, data, goal, ratio(scalar, scalar >= bound), ratio(vector, vector >= bound));
  }

  /** Records a ratio that should be at most {@code bound} on both paths. */
  void atMost(int number, String what, Object data, double bound, double scalar, double vector) {
    String goal = "≤ " + figure(bound);
    target(
        number, what, data, goal, ratio(scalar, scalar <= bound), ratio(vector, vector <= bound));
  }

  /** Records a figure of the real panel, which runs on the scalar path alone and comes first. */
  void atLeast(String what, String data, double bound, double value) {
    target(0, what, data, "≥ " + figure(bound), ratio(value, value >= bound), "");
  }

  void atMost(String what, String data, double bound, double value) {
    target(0, what, data, "≤ " + figure(bound), ratio(value, value <= bound), "");
  }

  void note(String text) {
    sections.append('\n').append(text).append('\n');
  }

  void target(int number, String what, Object data, String goal, String scalar, String vector) {
    targets.add(new Target(number, row(what, data.toString(), goal, scalar, vector)));
  }

  void section(String title, String text) {
    sections.append("\n## ").append(title).append("\n\n").append(text).append('\n');
  }

  void header(String... cells) {
    sections.append('\n').append(row(cells)).append("| --- ".repeat(cells.length)).append("|\n");
  }

  void line(String... cells) {
    sections.append(row(cells));
  }

  /** Starts a section with a table for {@link #fit}. */
  void fits(String title, String text) {
    section(title, text);
    header("Data", "Model", "Program", "Time", "× volfit", "Log-likelihood", "Passes", "Allocated");
  }

  /** Adds a timing, with its time as a multiple of that of {@code volfit}. */
  void fit(Sample sample, String model, Timing timing, Timing volfit) {
    if (!Double.isNaN(timing.seconds())) {
      line(
          sample.toString(),
          "`" + model + "`",
          timing.program(),
          time(timing.seconds()),
          figure(timing.over(volfit)),
          Double.isNaN(timing.logLikelihood())
              ? ""
              : String.format(Locale.ROOT, "%.4f", timing.logLikelihood()),
          Double.isNaN(timing.passes()) ? "" : count((long) timing.passes()),
          bytes(timing.bytes()));
    }
  }

  void skip(String line) {
    skipped.add(line);
  }

  String markdown(String introduction, String method) {
    StringBuilder page = new StringBuilder("# Speed\n\n").append(introduction);
    if (!targets.isEmpty()) {
      page.append("\n## Targets\n\n")
          .append(row("Measure", "Data", "Target", "Scalar (no flag)", "Vector"))
          .append("| --- ".repeat(5))
          .append("|\n");
      targets.stream()
          .sorted(Comparator.comparingInt(Target::number))
          .forEach(target -> page.append(target.row()));
    }
    skipped.forEach(line -> page.append('\n').append(line).append('\n'));
    return page.append(sections).append("\n## Method\n\n").append(method).toString();
  }

  static String time(double seconds) {
    if (Double.isNaN(seconds)) {
      return "";
    }
    return seconds < 1 ? figure(seconds * 1e3) + " ms" : figure(seconds) + " s";
  }

  static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  private static String bytes(double bytes) {
    if (Double.isNaN(bytes)) {
      return "";
    }
    return bytes < 1e6 ? figure(bytes / 1e3) + " kB" : figure(bytes / 1e6) + " MB";
  }

  private static String ratio(double value, boolean met) {
    return Double.isNaN(value) ? "not measured" : figure(value) + (met ? ", met" : ", **missed**");
  }

  static String figure(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(3)).stripTrailingZeros().toPlainString()
        : "";
  }

  private static String row(String... cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
