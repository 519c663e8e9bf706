package dev.volfit.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class PanelTest {
  private static Series prices(String name, int... days) {
    return Series.of(Arrays.stream(days).mapToDouble(day -> Math.exp(day * day / 100.0)).toArray())
        .named(name)
        .withDates(Arrays.stream(days).mapToObj(day -> LocalDate.of(2020, 1, day)).toList());
  }

  private static final List<Series> PRICES =
      List.of(prices("A", 1, 2, 3, 4, 6, 7, 8), prices("B", 2, 3, 5, 6, 7));

  @Test
  void pricesAreAlignedBeforeTheyAreDifferenced() {
    Panel panel = Panel.ofPrices(PRICES);
    for (Series returns : panel.series()) {
      assertThat(returns.values())
          .containsExactly(new double[] {9 - 4, 36 - 9, 49 - 36}, within(1e-12));
      assertThat(returns.label(1)).isEqualTo("2020-01-06");
    }
    assertThat(panel.notes())
        .containsExactly(
            "dropped 1 date before 2020-01-02, when B starts",
            "dropped 1 date after 2020-01-07, when B ends",
            "dropped 2 dates that some series lack (A 1, B 1), so that the next returns span them");
  }

  @Test
  void returnsAreAddedUpToTheSameResult() {
    Panel panel = Panel.ofReturns(PRICES.stream().map(Series::logReturns).toList());
    for (Series returns : panel.series()) {
      assertThat(returns.values())
          .containsExactly(new double[] {9 - 4, 36 - 9, 49 - 36}, within(1e-12));
    }
  }

  @Test
  void seriesThatCannotBeMatchedAreNamed() {
    Series undated = Series.of(1, 2, 3).named("U");
    assertRefused(undated, Series.of(1, 2).named("V"), "U has 3 values and V has 2");
    assertRefused(prices("A", 1, 2, 3), undated, "only one has dates");
    assertRefused(prices("A", 1, 2), prices("B", 3, 4), "no date in common");
    assertRefused(prices("A", 1, 2, 2), prices("B", 1, 2), "A has 2020-01-02 twice");
    assertRefused(undated, Series.of(1, 0, 2).named("V"), "V: the price at 2 is 0");
  }

  private static void assertRefused(Series one, Series other, String phrase) {
    assertThatThrownBy(() -> Panel.ofPrices(List.of(one, other)))
        .isInstanceOf(DataException.class)
        .hasMessageContaining(phrase);
  }
}
