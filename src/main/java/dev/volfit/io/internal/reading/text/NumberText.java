package dev.volfit.io.internal.reading.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers as people write them: 1,246.65, 1.246,65, 1'246.65, $12, (0.5), 0.1%, 1e-3. */
public final class NumberText {
  private static final String CURRENCY =
      "(?:[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|JPY|CHF|CAD|AUD|CNY|INR|SEK|NOK|DKK|PLN|TRY|TL|kr\\.?|z\u0142)";
  private static final String MINUS = "[-\u2212\u2013]";
  private static final Pattern DECORATED =
      Pattern.compile(
          "(?:=\"|')?(?<before>(?:[(+\\h]|%2$s|%1$s){0,5}+)(?<digits>[\\d.,](?:.*\\d)?)(?<after>(?:[)%%\\h]|%2$s|%1$s){0,5}+)\"?"
              .formatted(CURRENCY, MINUS));
  private static final Pattern NEGATIVE = Pattern.compile("\\(.*\\)|" + MINUS);
  private static final String GROUP_MARKS = ".,' \u00a0\u202f\u2009\u2019";
  private static final int LONGEST = 400;

  /** Up to here digits and powers of ten are exact doubles, so one division rounds correctly. */
  private static final int EXACT_DIGITS = 15;

  private NumberText() {}

  /** Returns the finite number that the text spells with this decimal mark, or else NaN. */
  public static double parse(String text, char mark) {
    if (text.isEmpty() || text.length() > LONGEST) {
      return Double.NaN;
    }
    boolean negative = text.charAt(0) == '-';
    int start = negative ? 1 : 0;
    if (isDigit(text, start) && isDigit(text, text.length() - 1)) {
      double size = unsigned(text, start, mark);
      return negative ? -size : size;
    }
    return text.chars().anyMatch(Character::isDigit) ? decorated(text, mark) : Double.NaN;
  }

  private static double decorated(String text, char mark) {
    String whole = text.charAt(text.length() - 1) == mark ? text + "0" : text;
    Matcher parts = DECORATED.matcher(whole);
    if (!parts.matches()) {
      return Double.NaN;
    }
    String signs = parts.group("before") + parts.group("after");
    long negations = NEGATIVE.matcher(signs).results().count();
    if (negations > 1 || signs.contains("(") != signs.contains(")")) {
      return Double.NaN;
    }
    double size = unsigned(parts.group("digits"), 0, mark);
    return negations == 1 ? -size : size;
  }

  private static double unsigned(String text, int start, char mark) {
    int wholeEnd = endOfWholePart(text, start, mark);
    if (wholeEnd < 0) {
      return Double.NaN;
    }
    boolean hasMark = wholeEnd < text.length() && text.charAt(wholeEnd) == mark;
    int end = hasMark ? endOfDigits(text, wholeEnd + 1) : wholeEnd;
    if (end - start == (hasMark ? 1 : 0)) {
      return Double.NaN;
    }
    if (end == text.length() && end - start <= EXACT_DIGITS) {
      long digits = 0;
      long scale = 1;
      for (int i = start; i < end; i++) {
        if (isDigit(text, i)) {
          digits = 10 * digits + (text.charAt(i) - '0');
          scale *= i > wholeEnd ? 10 : 1;
        }
      }
      return (double) digits / scale;
    }
    boolean grouped = wholeEnd != endOfDigits(text, start);
    if (end < text.length() && (grouped || !isExponent(text, end))) {
      return Double.NaN;
    }
    String whole = text.substring(start, wholeEnd);
    String rest = text.substring(wholeEnd).replace(mark, '.').replace('D', 'E');
    double value = Double.parseDouble((grouped ? whole.replaceAll("\\D", "") : whole) + rest);
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Returns where the digits before the mark end, or -1 if they are grouped wrongly. */
  private static int endOfWholePart(String text, int start, char mark) {
    int end = endOfDigits(text, start);
    char group = end < text.length() ? text.charAt(end) : mark;
    if (group == mark || GROUP_MARKS.indexOf(group) < 0) {
      return end;
    }
    if (end == start || end - start > 3 || text.charAt(start) == '0') {
      return -1;
    }
    int length = 0;
    while (end < text.length() && text.charAt(end) == group) {
      length = endOfDigits(text, end + 1) - (end + 1);
      boolean lakh = length == 2 && group == ',';
      if (length != 3 && !lakh) {
        return -1;
      }
      end += length + 1;
    }
    return length == 3 ? end : -1;
  }

  private static boolean isExponent(String text, int at) {
    int digits = text.startsWith("-", at + 1) || text.startsWith("+", at + 1) ? at + 2 : at + 1;
    return "eED".indexOf(text.charAt(at)) >= 0
        && isDigit(text, digits)
        && endOfDigits(text, digits) == text.length();
  }

  public static int endOfDigits(String text, int start) {
    int end = start;
    while (isDigit(text, end)) {
      end++;
    }
    return end;
  }

  public static boolean isDigit(String text, int at) {
    return at >= 0 && at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
  }
}
