package dev.volfit.io.internal.reading.text;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells what kind of thing a cell or a row holds. */
public final class Cells {
  public enum Kind {
    MISSING,
    NUMBER,
    DATE,
    TIME,
    TEXT;

    public boolean isValue() {
      return this != MISSING && this != TEXT;
    }
  }

  /** Stands for a formula whose value the workbook does not hold. */
  public static final String UNCALCULATED = "#UNCALCULATED!";

  public static final String UNCALCULATED_ADVICE =
      "a formula has no stored value; open the workbook in a spreadsheet and save it, which"
          + " calculates it";

  private static final Set<String> MISSING_MARKS =
      Set.of(
          "na", "n/a", "n.a.", "n.a", "<na>", "nan", "-nan", "nat", "null", "(null)", "nil", "none",
          "missing", "nd", "n/d", "n.d.", "nc", "k.a.", "n.v.", "no data", "\\n", "?", "#na", "#nv",
          "#n/d", "#n/b", "#yok", "#null!", "@na", "\u2026");

  /** FRED's point, Eurostat's colon, the World Bank's two points, dashes, and ruled lines. */
  private static final Pattern MISSING_SIGNS = Pattern.compile("[-.:=+_\u2013\u2014 ]+");

  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)(grand )?(totals?|sum|summe|average|avg|mean|mittelwert|median|count"
              + "|min(imum)?|max(imum)?|highest|lowest|std?\\.? ?dev):?");

  /** What a calculation that failed leaves behind. */
  private static final Pattern NO_NUMBER =
      Pattern.compile("(?i)[-+]?(inf|infinity|\u221e)|#\\S+[!?]");

  private static final Pattern MISTYPED = Pattern.compile("[-+.$\\dOl].*|.*\\d[.,]\\d+");

  private final List<String> extraMarks;
  private final double[] extraNumbers;

  public Cells(List<String> extraMarks) {
    this.extraMarks = extraMarks;
    this.extraNumbers = extraMarks.stream().mapToDouble(Cells::eitherNumber).toArray();
  }

  public Kind kind(String cell) {
    if (cell.isEmpty()) {
      return Kind.MISSING;
    }
    if (!Double.isNaN(eitherNumber(cell))) {
      return Kind.NUMBER;
    }
    Stamp stamp = DateText.parse(cell);
    if (stamp != null) {
      return stamp.hasDate() ? Kind.DATE : Kind.TIME;
    }
    return isMissing(cell) ? Kind.MISSING : Kind.TEXT;
  }

  /** Returns the number that a cell spells with a decimal point, else with a comma, else NaN. */
  public static double eitherNumber(String cell) {
    double value = NumberText.parse(cell, '.');
    return Double.isNaN(value) ? NumberText.parse(cell, ',') : value;
  }

  public boolean isMissing(String cell) {
    String lower = cell.toLowerCase(Locale.ROOT);
    return cell.isEmpty()
        || MISSING_MARKS.contains(lower)
        || lower.startsWith("#n/a")
        || extraMarks.contains(cell)
        || MISSING_SIGNS.matcher(cell).matches();
  }

  /** Tells whether the user named this number as a mark for missing values. */
  public boolean isMissing(double value) {
    for (double mark : extraNumbers) {
      if (mark == value) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether a row is a comment: {@code # text}, but not a spreadsheet's {@code #REF!}. */
  public boolean isComment(Row row) {
    String first = row.cell(0);
    return first.startsWith("//")
        || (first.startsWith("#")
            && !isMissing(first)
            && !first.matches("#+")
            && !NO_NUMBER.matcher(first).matches())
        || (first.equals("#") && row.width() == 1);
  }

  /**
   * Tells whether a row holds totals or averages of the rows above; beside a date, MAX is a ticker.
   */
  public static boolean isSummary(Row row) {
    String lead = row.lead();
    return !lead.isEmpty()
        && Character.isLetter(lead.charAt(0))
        && SUMMARY.matcher(lead).matches()
        && row.cells().stream().noneMatch(Cells::isDay);
  }

  private static boolean isDay(String cell) {
    return Double.isNaN(eitherNumber(cell))
        ? DateText.parse(cell) != null
        : cell.length() == 8 && DateText.compact(cell) != null;
  }

  /** Tells a mistyped value from a name such as 7203.T, which does not end in a digit. */
  public static boolean looksMistypedRatherThanName(String cell) {
    return NO_NUMBER.matcher(cell).matches()
        || (looksMistyped(cell) && NumberText.isDigit(cell, cell.length() - 1));
  }

  public static boolean isMostlyDigits(String text) {
    long digits = text.chars().filter(Character::isDigit).count();
    return digits > 0 && 2 * digits >= text.length();
  }

  /** Tells a mistyped number or date, such as 11O4.25, from a title or a footer. */
  public static boolean looksMistyped(String cell) {
    return NO_NUMBER.matcher(cell).matches()
        || (isMostlyDigits(cell.replaceAll("^-|[.,]", "")) && MISTYPED.matcher(cell).matches());
  }
}
