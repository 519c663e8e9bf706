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
          + "|fechamento|slot|slotkoers|kapanıs|zamkniecie|終値|收盘价?|收盤價?|종가|закрытие|закрытия";
  private static final String PRICE =
      "prices?|prc|px|nav|kurs|preis|prix|cours|precio|prezzo|fiyat|mid|midpoint|价格|價格|価格|基準価額|单位净值|가격|цена|курс";
  private static final String LATEST = "last|settle|settlement|letzter|zuletzt|dernier|ultimo";
  private static final String RETURN =
      "returns?|rets?|retx|logret|logreturns?|rendite|rendement|retorno";

  private static final Pattern ADJUSTED =
      Pattern.compile(
          "adj|(?=.*\\b(adj|adjusted)\\b).*\\b("
              + CLOSE
              + "|"
              + PRICE
              + ")\\b.*|.*\\b(adjusted|adjclose|closeadj)");
  private static final Pattern UNADJUSTED = word("(un|non|not) ?adj(usted)?");
  private static final Pattern CLOSING = word(CLOSE);

  /** The words that say which of an asset's prices is meant, but not whose. */
  private static final Pattern OF_ANY_ASSET =
      Pattern.compile(
          "(?:(?:%s|%s|%s|%s|adj|adjusted|log|ln|dly|mth) ?)+"
              .formatted(CLOSE, PRICE, LATEST, RETURN));

  private static final Pattern LAST = word(LATEST);
  private static final Pattern PRICES = word(PRICE);
  private static final Pattern RETURNS = word(RETURN + "|durations?");
  private static final Pattern CHANGES = word("change|chg|pct|diff|涨跌幅|漲跌幅|前日比|등락률|изм");
  private static final Pattern LEVELS = word("index|cumulative|cum|level|total");
  private static final Pattern QUOTES =
      word(
          "open|opening|high|low|pre|prev|previous|prior|yesterday|lag|lagged|spread|bidlo|askhi"
              + "|vortag|anterior|precedent|veille|eroffnung|erster|hoch|tief|открытие|откр|макс|мин"
              + "|开盘价?|開盤價?|最高[价價]?|最低[价價]?|始値|高値|安値|시가|고가|저가");
  private static final Pattern BID = word("bid|geld|geldkurs");
  private static final Pattern ASK = word("ask|offer|brief|briefkurs");
  private static final Pattern LOGARITHMS =
      Pattern.compile(
          "(.* )?log(arithm|ged|10|2)?( .*)?|ln( .*)?|.*(price|close) ln"
              + "|(log|ln)(p|px|price|close|ret|returns?|index)( .*)?|l ?price|lclose");
  private static final Pattern RUN_ON_LOGARITHMS = Pattern.compile("(log|ln)[a-z\\d]{2,}");
  private static final Pattern SIGNED_PRICES = word("prc|altprc|dlyprc|mthprc");
  private static final Pattern TICKER = Pattern.compile("[A-Z]{1,4}([.-][A-Z]{1,2})?");
  private static final List<Pattern> IDENTIFIERS =
      List.of(
          word("permno|gvkey"),
          word("tickers?|tic|symbols?|sym|isin|cusip|sedol|ric"),
          Pattern.compile(
              "((stock|asset|security|instrument|company|fund|series) ?)?(id|name)?"
                  + "|(stock|security|ts) code"));
  private static final Pattern COUNTS =
      word(
          "volume|vol|volumen|turnover|umsatz|trades|dividends?|splits?|openint|id|permno|time"
              + "|size|qty|quantity|成交量|出来高|거래량|объем");
  private static final Pattern DATES =
      word(
          "dates?|datum|datetime|timestamp|time|day|month|year|period|dt|ts|caldt|fecha|tarih|zeit"
              + "|日付|日期|날짜|일자|дата");
  private static final Pattern PERIODS = Pattern.compile("t|time|period|day|date|step|obs");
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
    LOG_PRICE,
    RETURN,
    OTHER,
    BID,
    ASK,
    AUXILIARY,
    COUNT
  }

  /** How surely a name is that of a long file's key column, surest first. */
  public enum Identifier {
    PERMANENT,
    TICKER,
    NAME,
    NONE
  }

  private Names() {}

  public static Rank rank(String name) {
    String words = words(name);
    if (matches(COUNTS, words)) {
      return Rank.COUNT;
    }
    if (matches(QUOTES, words)) {
      return Rank.AUXILIARY;
    }
    if (matches(BID, words) != matches(ASK, words)) {
      return matches(BID, words) ? Rank.BID : Rank.ASK;
    }
    if (matches(RETURNS, words)) {
      return Rank.RETURN;
    }
    if (matches(CHANGES, words)) {
      return Rank.AUXILIARY;
    }
    if (matches(LOGARITHMS, words)) {
      return words.matches(".*(price|close|px).*") ? Rank.LOG_PRICE : Rank.OTHER;
    }
    if (matches(UNADJUSTED, words)) {
      return Rank.PRICE;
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

  /** Tells a bare "close", "last price" or "return" from names such as "Mid Cap" and "HD.Close". */
  public static boolean namesNoAsset(String name) {
    return matches(OF_ANY_ASSET, words(name));
  }

  public static boolean mentionsClose(String name) {
    return matches(CLOSING, words(name));
  }

  /** A total return index is not a return. */
  public static boolean suggestsReturns(String name) {
    String words = words(name);
    return (matches(RETURNS, words) || matches(CHANGES, words)) && !matches(LEVELS, words);
  }

  public static boolean suggestsLogarithms(String name) {
    return matches(LOGARITHMS, words(name));
  }

  /** Tells a name such as "logdjia", or "logitech". */
  public static boolean mayBeLogarithms(String name) {
    return matches(RUN_ON_LOGARITHMS, name);
  }

  /** Tells CRSP's name for a price that is negative where it is a midpoint. */
  public static boolean suggestsSignedPrices(String name) {
    return matches(SIGNED_PRICES, words(name));
  }

  public static boolean mayBeTicker(String name) {
    return matches(TICKER, name);
  }

  public static Identifier identifier(String name) {
    String words = words(name);
    for (int i = 0; i < IDENTIFIERS.size() && !words.isEmpty(); i++) {
      if (matches(IDENTIFIERS.get(i), words)) {
        return Identifier.values()[i];
      }
    }
    return Identifier.NONE;
  }

  /** Tells whether a word, as a whole, is known here. */
  public static boolean isKnown(String word) {
    return !words(word).contains(" ") && (rank(word) != Rank.OTHER || suggestsDates(word));
  }

  public static boolean suggestsDates(String name) {
    return matches(DATES, words(name));
  }

  /** Tells the name of a count that goes on through a whole series, as a month's does not. */
  public static boolean suggestsPeriods(String name) {
    return matches(PERIODS, words(name));
  }

  /** Tells whether a column with this name might only number the rows. */
  public static boolean suggestsPositions(String name) {
    return matches(POSITIONS, words(name));
  }

  /** Returns the name's words in lower case, without accents, one space apart. */
  public static String words(String name) {
    String split = CAMEL_CASE.matcher(name).replaceAll(" ");
    String plain = ACCENTS.matcher(Normalizer.normalize(split, Normalizer.Form.NFD)).replaceAll("");
    String composed = Normalizer.normalize(plain, Normalizer.Form.NFC);
    return BETWEEN_WORDS
        .matcher(composed.toLowerCase(Locale.ROOT).replace("ß", "ss"))
        .replaceAll(" ")
        .strip();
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
