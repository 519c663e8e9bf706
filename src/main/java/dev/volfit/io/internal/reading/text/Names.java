package dev.volfit.io.internal.reading.text;

import dev.volfit.series.DataException;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the names of columns say about them. */
public final class Names {
  private static final String CLOSE =
      "close|closing|adjclose|schluss|schlusskurs|cloture|cierre|chiusura"
          + "|fechamento|slot|slotkoers|kapanıs|zamkniecie|終値|收盘价?";
  private static final String PRICE =
      "prices?|prc|px|nav|kurs|preis|prix|cours|precio|prezzo|fiyat";
  private static final String RETURN =
      "returns?|rets?|logret|logreturns?|rendite|rendement|retorno|durations?";

  private static final Pattern ADJUSTED =
      Pattern.compile(
          "(?=.*\\b(adj|adjusted)\\b).*\\b("
              + CLOSE
              + "|"
              + PRICE
              + ")\\b.*|.*\\b(adjusted|adjclose|closeadj)");
  private static final Pattern CLOSING = word(CLOSE);
  private static final Pattern LAST = word("last|settle|settlement|letzter|zuletzt|dernier|ultimo");
  private static final Pattern PRICES = word(PRICE);
  private static final Pattern RETURNS = word(RETURN);
  private static final Pattern CHANGES = word("change|chg|pct|diff");
  private static final Pattern LEVELS = word("index|cumulative|cum|level|total");
  private static final Pattern QUOTES =
      word("open|opening|high|low|bid|ask|prev|previous|eroffnung|erster|hoch|tief");
  private static final Pattern COUNTS =
      word("volume|vol|volumen|turnover|umsatz|trades|dividends?|splits?|openint|id|permno|time");
  private static final Pattern DATES =
      word(
          "dates?|datum|datetime|timestamp|time|day|month|year|period|dt|ts|caldt|fecha|tarih|zeit"
              + "|日付|日期|дата");
  private static final Pattern POSITIONS =
      Pattern.compile("|t|n|no|obs|row|id|index|data|unnamed 0");

  private static final Pattern CAMEL_CASE = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\d]+");

  /** How strongly a name suggests the column to analyse, strongest first. */
  public enum Rank {
    ADJUSTED_CLOSE,
    CLOSE,
    LAST,
    PRICE,
    RETURN,
    OTHER,
    AUXILIARY
  }

  private Names() {}

  public static Rank rank(String name) {
    String words = words(name);
    if (matches(QUOTES, words) || matches(COUNTS, words)) {
      return Rank.AUXILIARY;
    }
    if (matches(RETURNS, words)) {
      return Rank.RETURN;
    }
    if (matches(CHANGES, words)) {
      return Rank.AUXILIARY;
    }
    if (matches(ADJUSTED, words)) {
      return Rank.ADJUSTED_CLOSE;
    }
    if (matches(CLOSING, words)) {
      return Rank.CLOSE;
    }
    if (matches(LAST, words)) {
      return Rank.LAST;
    }
    return matches(PRICES, words) ? Rank.PRICE : Rank.OTHER;
  }

  public static boolean suggestsPrices(String name) {
    return rank(name).compareTo(Rank.PRICE) <= 0;
  }

  /** A total return index is not a return. */
  public static boolean suggestsReturns(String name) {
    String words = words(name);
    return (matches(RETURNS, words) || matches(CHANGES, words)) && !matches(LEVELS, words);
  }

  public static boolean suggestsDates(String name) {
    return matches(DATES, words(name));
  }

  /** Tells whether a column with this name might only number the rows. */
  public static boolean suggestsPositions(String name) {
    return matches(POSITIONS, words(name));
  }

  /** Returns the name's words in lower case, without accents, one space apart. */
  public static String words(String name) {
    String split = CAMEL_CASE.matcher(name).replaceAll(" ");
    String plain = ACCENTS.matcher(Normalizer.normalize(split, Normalizer.Form.NFD)).replaceAll("");
    return BETWEEN_WORDS.matcher(plain.toLowerCase(Locale.ROOT)).replaceAll(" ").strip();
  }

  /** Finds a name as it is, else without regard to case and punctuation, else as a number. */
  public static int find(List<String> names, String wanted, String what) {
    if (names.contains(wanted)) {
      return names.indexOf(wanted);
    }
    String key = words(wanted).replace(" ", "");
    int[] alike =
        IntStream.range(0, names.size())
            .filter(i -> !key.isEmpty() && words(names.get(i)).replace(" ", "").equals(key))
            .toArray();
    if (alike.length == 1) {
      return alike[0];
    }
    if (wanted.matches("[1-9]\\d{0,6}") && Integer.parseInt(wanted) <= names.size()) {
      return Integer.parseInt(wanted) - 1;
    }
    throw new DataException(
        "there is no " + what + " " + Wording.quote(wanted) + "; there are " + Wording.list(names));
  }

  private static Pattern word(String alternatives) {
    return Pattern.compile("(.* )?(" + alternatives + ")( .*)?");
  }

  private static boolean matches(Pattern pattern, String words) {
    return pattern.matcher(words).matches();
  }
}
