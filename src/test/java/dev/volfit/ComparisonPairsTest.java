package dev.volfit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparisonPairsTest {
  private static Comparison compare(Series series, String... models) {
    return Comparison.ofFits(
        Arrays.stream(models).map(text -> Model.parse(text).fit(series)).toList());
  }

  /** In this year GARCH's alpha is 0, which leaves its feedback with no error to speak of. */
  @Test
  void aFeedbackOnItsBoundEstablishesNoDifference() {
    Comparison comparison = compare(Examples.djia().slice(350, 600), "garch", "larch(20)");
    assertThat(comparison.feedbackDifferences().get(0).pValue()).isLessThan(0.05);
    assertThat(comparison.findings().get(0)).contains("no difference", "was not counted");
  }

  /** From a separate NumPy statement of the definitions. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "dem-gbp;garch(1,1) + t;-0.2895724;0.1023606",
        "dem-gbp;gjr(1,1);0.0102464;0.0139344",
        "dem-gbp;larch(35,5);-0.0279315;0.0412137",
        "djia;garch(1,1) + t;0.1485470;0.1198352",
        "djia;gjr(1,1);0.0634714;0.0430699",
        "djia;larch(35,5);-0.0817061;0.1107596"
      })
  void theReferenceDifferencesFromGarchAreMatched(
      String series, String other, double difference, double error) {
    List<Fit> fits =
        List.of(PersistenceTest.fit(series, "garch"), PersistenceTest.fit(series, other));
    FeedbackDifference found = Comparison.ofFits(fits).feedbackDifferences().get(0);
    assertThat(found.difference()).isCloseTo(difference, within(1e-5));
    assertThat(found.standardError()).isCloseTo(error, withinPercentage(1));
  }

  @Test
  void nestedPairsGetTheLikelihoodRatioAndTheOthersVuong() {
    Comparison comparison = compare(Examples.djia(), "gjr", "garch", "egarch", "garch");
    List<Fit> fits = comparison.fits();
    assertThat(comparison.contrasts().get(0).result())
        .isEqualTo(LikelihoodRatio.test(fits.get(1), fits.get(0)));
    assertThat(comparison.contrasts().get(0).ahead()).isZero();
    assertThat(comparison.contrasts().get(1).result())
        .isEqualTo(Vuong.test(fits.get(0), fits.get(2)));
    assertThat(comparison.feedbackDifferences().get(4).standardError()).isNaN();
    assertThat(comparison.summary()).contains("[2]-[4] vuong cannot tell the fits apart");
  }

  @Test
  void theFindingsSayWhatIsEstablishedAndWhatIsNot() {
    assertThat(compare(Examples.demGbp(), "garch", "larch(35)").findings().get(0))
        .isEqualTo("The data establish no difference in feedback between [1] and [2].");
    assertThat(compare(Examples.demGbp(), "garch", "garch + t").findings())
        .containsExactly(
            "The data establish more feedback in [2] than in [1].",
            "That shocks last for ever is borderline in [1]; not ruled out in [2].",
            "[2], the best by BIC, fits better than [1].");
  }

  @Test
  void aSimulatedFeedbackHasAnErrorOnlyFromTheBootstrap() {
    Comparison plain =
        compare(Examples.demGbp().slice(0, 800), "zero + arch(1)", "zero + narch(1)");
    assertThat(plain.feedbackDifferences().get(0).standardError()).isNaN();
    Comparison drawn = plain.bootstrap(IntervalMethod.bootstrap().replications(39));
    Interval interval = drawn.feedbackIntervals().get(1);
    // Two such similar models err together.
    assertThat(drawn.feedbackDifferences().get(0).standardError())
        .isPositive()
        .isLessThan((interval.upper() - interval.lower()) / 4);
  }

  @Test
  void longNamesStillFitAHundredColumns() {
    String summary =
        compare(Examples.demGbp(), "larch(20,3,tied-last) + edgeworth(3,4,6,8) + two-step", "garch")
            .summary();
    assertThat(summary.lines()).allMatch(line -> line.length() <= 100);
    assertThat(summary.indexOf("Feedback")).isLessThan(summary.indexOf("Persistence"));
  }

  @Test
  void aSearchOverLagsIsAlsoShownInTheirOrder() {
    Ranking ranking = Selection.longArchLags(15, 35, 10).rank(Examples.demGbp());
    assertThat(ranking.summary().substring(ranking.summary().indexOf("as N varies")))
        .containsSubsequence("\n15 ", "\n25 ", "\n35  -1095.99    0.8172  0.6541 to 0.9969");
  }
}
