package dev.volfit.io.internal.reading.text;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The words of written dates, in lower case; any three or more first letters stand for a name. */
final class DateWords {
  private static final int SHORTEST = 3;

  /** English, German, French, Spanish, Italian, Portuguese, Dutch, Swedish and Turkish. */
  private static final Map<String, Integer> MONTHS =
      byPrefix(
          List.of(
              "january januar jänner janvier enero gennaio janeiro januari ocak",
              "february februar février fevrier febrero febbraio fevereiro februari şubat",
              "march märz maerz mrz mars marzo março maart mrt mart",
              "april avril abril aprile nisan",
              "may mai mayo maggio maio mei maj mayıs",
              "june juni juin junio giugno junho haziran",
              "july juli juillet julio luglio julho temmuz",
              "august août aout agosto augustus augusti ağustos",
              "september septembre septiembre settembre setembro eylül",
              "october oktober octobre octubre ottobre outubro ekim",
              "november novembre noviembre novembro kasım",
              "december dezember décembre decembre diciembre dicembre dezembro aralık"));

  private static final Map<String, Integer> WEEKDAYS =
      byPrefix(
          List.of(
              "monday montag lundi lunes lunedì",
              "tuesday dienstag mardi martes martedì",
              "wednesday mittwoch mercredi miércoles mercoledì",
              "thursday donnerstag jeudi jueves giovedì",
              "friday freitag vendredi viernes venerdì",
              "saturday samstag samedi sábado sabato",
              "sunday sonntag dimanche domingo domenica"));

  private static final Set<String> FILLERS =
      Set.of(
          "t", "m", "q", "st", "nd", "rd", "th", "er", "of", "de", "at", "mo", "di", "mi", "do",
          "fr", "sa", "so", "年", "月", "日", "년", "월", "일");

  private DateWords() {}

  /** Returns the month from 1 to 12, or 0 if the word is none. */
  static int month(String word) {
    return MONTHS.getOrDefault(word, 0);
  }

  static boolean isWeekday(String word) {
    return WEEKDAYS.containsKey(word);
  }

  static boolean isFiller(String word) {
    return FILLERS.contains(word);
  }

  private static Map<String, Integer> byPrefix(List<String> lines) {
    Map<String, Integer> numbers = new HashMap<>();
    for (int i = 0; i < lines.size(); i++) {
      for (String name : lines.get(i).split(" ", -1)) {
        for (int length = SHORTEST; length <= name.length(); length++) {
          numbers.merge(name.substring(0, length), i + 1, (a, b) -> a.equals(b) ? a : 0);
        }
      }
    }
    return Map.copyOf(numbers);
  }
}
