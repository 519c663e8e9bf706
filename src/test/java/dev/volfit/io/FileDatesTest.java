package dev.volfit.io;

import static dev.volfit.io.SampleFiles.READER;
import static dev.volfit.io.SampleFiles.assertDatedReturns;
import static dev.volfit.io.SampleFiles.assertReturns;
import static dev.volfit.io.SampleFiles.newestFirst;
import static dev.volfit.io.SampleFiles.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volfit.series.Series;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files run backwards, so a date that is not understood gives other returns. */
class FileDatesTest {
  private static String written(String pattern, Locale locale) {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, locale);
    ZoneId zone = ZoneId.of("America/New_York");
    return newestFirst(
        (date, price) -> '"' + format.format(date.atTime(16, 0).atZone(zone)) + "\"," + price);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "yyyy/M/d",
        "yyyy.MM.dd",
        "yyyyMMdd",
        "d/M/yyyy",
        "M/d/yy",
        "dd.MM.yy",
        "yy-MM-dd",
        "dd-MM-yyyy",
        "d-MMM-yy",
        "ddMMMyyyy",
        "MMM d, yyyy",
        "EEEE, MMMM d, yyyy",
        "d'th' MMMM yyyy",
        "yyyy年M月d日",
        "yyyy. M. d.",
        "yyyy-MM-dd HH:mm",
        "yyyy-MM-dd'T'HH:mm:ss.SSS'Z'",
        "yyyy-MM-dd HH:mm:ssxxx",
        "M/d/yyyy h:mm:ss a",
        "ddMMMyyyy:HH:mm:ss",
        "yyyyMMdd HHmmss",
        "yyyyMMddHHmm",
        "yyyyMMdd HH:mm:ss",
        "EEE MMM dd HH:mm:ss zzz yyyy",
        "EEE, d MMM yyyy HH:mm:ss Z",
        "dd.MM.yyyy HH:mm:ss.SSS 'GMT'Z"
      })
  void readsTheSpelling(String pattern) {
    assertDatedReturns(read(written(pattern, Locale.US)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"de", "fr", "es", "it", "pt", "nl", "sv", "tr"})
  void readsMonthsInOtherLanguages(String language) {
    assertDatedReturns(read(written("d MMM yyyy", Locale.forLanguageTag(language))));
    assertDatedReturns(read(written("d. MMMM yyyy", Locale.forLanguageTag(language))));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 1_000, 1_000_000_000})
  void readsUnixTime(long perSecond) {
    assertDatedReturns(
        read(
            "timestamp,y\n"
                + newestFirst((d, p) -> d.toEpochDay() * 86_400 * perSecond + "," + p)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "d,M,yyyy",
        "M,d,yyyy",
        "yyyy,MM,dd",
        "yyyy,d,M",
        "yy,M,d",
        "d,MMM,yyyy",
        "MMMM,d,yy",
        "d MMM yyyy",
        "ddMMyyyy",
        "dMMyyyy",
        "MMddyyyy",
        "Mddyyyy",
        "yyMMdd",
        "ddMMyy",
        "MMddyy"
      })
  void findsDatesInPiecesAndInDigitsWhateverTheirNames(String pattern) {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
    String rows = newestFirst((date, price) -> format.format(date) + "," + price);
    assertDatedReturns(read(rows));
    assertDatedReturns(read((pattern.contains(",") ? "a,b,c,y\n" : "a,y\n") + rows));
    assertDatedReturns(read(rows.replace(',', ' ')));
  }

  @Test
  void readsMonthsQuartersAndHoursInPieces() {
    assertThat(read("j,m,r\n2001,2,-1\n2001,1,2\n2000,12,-3\n").series().values())
        .containsExactly(-3, 2, -1);
    assertThat(read("j,q,r\n2001,2,-1\n2001,1,2\n2000,4,-3\n").series().label(0))
        .isEqualTo("2000-10-01");
    assertThat(
            read("year,month,day,hour,min,r\n2001,2,3,10,5,-1\n2001,2,3,9,55,2\n")
                .series()
                .label(0))
        .isEqualTo("2001-02-03T09:55");
  }

  @ParameterizedTest
  @ValueSource(strings = {"yyyyDDD", "DDDyyyy", "yyyy,DDD", "yyyyddMM"})
  void warnsOfWholeNumbersThatMayBeDates(String pattern) {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
    String rows = newestFirst((date, price) -> format.format(date) + "," + price);
    Reading reading = read((pattern.contains(",") ? "a,b,close\n" : "a,close\n") + rows);
    assertThat(reading.warnings()).singleElement().asString().contains("--row-order");
  }

  @Test
  void readsSpreadsheetSerials() {
    assertDatedReturns(
        read(newestFirst((date, price) -> date.toEpochDay() + 25_569 + "," + price)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "yyyy-MM",
        "yyyyMM",
        "yyyy'M'MM",
        "MM/yyyy",
        "MMM-yy",
        "MMMM yyyy",
        "dd/MM/yyyy",
        "MM/dd/yy"
      })
  void readsMonthsAcrossACentury(String pattern) {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
    String text =
        IntStream.range(0, 1_100)
            .mapToObj(
                i -> format.format(LocalDate.of(1926, 7, 1).plusMonths(i)) + "," + (i % 7 - 3.5))
            .collect(Collectors.joining("\n"));
    Series series = read(text).series();
    assertThat(series.label(0)).isEqualTo("1926-07-01");
    assertThat(series.label(1_099)).isEqualTo("2018-02-01");
  }

  @Test
  void readsQuarters() {
    Series series = read("period,r\n2001Q1,-1\n2000-Q4,2\nQ3 2000,-3\n").series();
    assertThat(series.values()).containsExactly(-3, 2, -1);
    assertThat(series.label(0)).isEqualTo("2000-07-01");
  }

  @Test
  void joinsADateAndATime() {
    Series series = read("Date,Time,r\n2024.01.02,09:31,-1\n2024.01.02,09:30,2\n").series();
    assertThat(series.values()).containsExactly(2, -1);
    assertThat(series.label(1)).isEqualTo("2024-01-02T09:31");
  }

  @Test
  void anHourThatRepeatsIsNoDuplicate() {
    String text =
        "t,r\n2023-11-05 01:00-04:00,-1\n2023-11-05 01:30-04:00,2\n2023-11-05 01:00-05:00,-3\n";
    assertThat(read(text).series().values()).containsExactly(-1, 2, -3);
  }

  @Test
  void asksForTheOrderOnlyWhenItChangesTheSequence() {
    assertThat(read("01/02/2024,-1\n01/03/2024,2\n01/04/2024,-3").series().values())
        .containsExactly(-1, 2, -3);
    String text = "d,r\n01/02/2024,-1\n03/01/2024,2\n02/03/2024,-3\n";
    assertThatThrownBy(() -> read(text)).hasMessageContainingAll("01/02/2024", "--date-order");
    assertThat(read(READER.dateOrder(DateOrder.DAY_FIRST), text).series().values())
        .containsExactly(2, -1, -3);
    assertThat(read(READER.dateOrder(DateOrder.MONTH_FIRST), text).series().values())
        .containsExactly(-1, -3, 2);
  }

  @Test
  void refusesADateInTheOtherOrder() {
    String text = written("dd/MM/yyyy", Locale.US).replace("13/12/1983", "12/13/1983");
    assertThatThrownBy(() -> read(text)).hasMessageContainingAll("line 2", "day first");
  }

  @Test
  void warnsOfDatesThatItDoesNotUnderstand() {
    String text = "Päivä,Close\n" + written("d MMMM yyyy", Locale.forLanguageTag("fi"));
    assertThat(read(text).warnings()).singleElement().asString().contains("--row-order");
    assertReturns(read(READER.rowOrder(RowOrder.NEWEST_FIRST), text));
  }

  @Test
  void yearsThatFallShowTheOrderThoughTheDaysAreNotUnderstood() {
    Reading reading =
        read(
            "year,doy,close\n"
                + SampleFiles.newestFirst(
                    (d, p) -> d.getYear() + "," + d.getDayOfYear() + "," + p));
    assertThat(reading.series().values()).containsExactly(SampleFiles.RETURNS, within(1e-11));
    assertThat(reading.warnings()).singleElement().asString().contains("newest first");
  }
}
