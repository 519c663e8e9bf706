package dev.volfit.io.internal.reading.text;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Puts a file's own text, which may be anything, into a message of one short line. */
public final class Wording {
  private static final int LONGEST_QUOTE = 40;
  private static final int LONGEST_LIST = 20;

  private Wording() {}

  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + printable(shown) + "'";
  }

  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
  }

  public static String list(List<String> names) {
    return list(names, Wording::quote);
  }

  public static <T> String list(List<T> names, Function<T, String> spelling) {
    String shown =
        names.stream().limit(LONGEST_LIST).map(spelling).collect(Collectors.joining(", "));
    int more = names.size() - LONGEST_LIST;
    return more > 0 ? shown + " and " + more + " more" : shown;
  }

  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  public static String words(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
