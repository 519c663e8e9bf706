package dev.volfit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.volfit.diagnostics.Diagnostic;
import dev.volfit.io.SavedFits;
import dev.volfit.optimize.Search;
import dev.volfit.optimize.Stage;
import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each of the three searches gives where the likelihood has more than one top, or none. */
class SearchTest {
  private static int passes(Fit fit) {
    return fit.stages().stream().mapToInt(Stage::passes).sum();
  }

  @Test
  void theSearchIsPartOfTheModelText() {
    Model model = Model.parse("garch + Search( Thorough )");

    assertThat(model.search()).isEqualTo(Search.THOROUGH);
    assertThat(model).hasToString("constant + garch(1,1) + normal + search(thorough)");
    assertThat(model.search(Search.STANDARD)).isEqualTo(Model.parse("garch"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Model.parse("garch + search(hard)"))
        .withMessageContaining("[single, standard, thorough]");
  }

  /** The higher peak is the best that the convergence study found from random starts. */
  @Test
  void theStandardSearchFindsASecondPeakThatOneClimbMisses() {
    Series window = Examples.djia().slice(1590, 1840);
    Model model = Model.parse("garch");
    double peak =
        model.likelihood(window).value(new double[] {0.0873147230, 0.9833640038, 0.0142193303, 0});

    Fit single = model.search(Search.SINGLE).fit(window);
    Fit standard = model.fit(window);

    assertThat(single.stages()).extracting(Stage::method).containsExactly("bhhh", "newton");
    assertThat(single.logLikelihood()).isLessThan(peak - 0.01);
    assertThat(standard.logLikelihood()).isGreaterThan(peak - 1e-6);
    assertThat(passes(standard)).isLessThan(passes(model.search(Search.THOROUGH).fit(window)) / 5);
  }

  /** The maxima are those of release 1.0.0: a weak ARCH with no memory, and a mere drift. */
  @ParameterizedTest
  @CsvSource({"1600, 250, -359.73562", "1630, 250, -359.97013", "780, 500, -632.74163"})
  void theLadderReachesFromNoMemoryToADrift(int first, int length, double maximum) {
    Fit fit = Model.parse("garch").fit(Examples.djia().slice(first, first + length));

    assertThat(fit.logLikelihood()).isGreaterThan(maximum - 1e-5);
  }

  @Test
  void clearDataTakeOneClimb() {
    Model model = Model.parse("gjr + t");

    assertThat(model.fit(Examples.demGbp()).stages())
        .isEqualTo(model.search(Search.SINGLE).fit(Examples.demGbp()).stages());
  }

  @Test
  void aSlideToTheLeastPowerGivesTheTwoStepFit() {
    Series window = Examples.djia().slice(1250, 1500);
    Model model = Model.parse("narch(3)").check(Diagnostic.parse("mcleod-li(5)"));

    Fit fit = model.fit(window);

    Fit twoStep = model.twoStep().fit(window);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.model()).isEqualTo(model);
    assertThat(fit.estimates()).isEqualTo(twoStep.estimates());
    assertThat(fit.covariance(Covariance.ROBUST))
        .isDeepEqualTo(twoStep.covariance(Covariance.ROBUST));
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("least-squares estimate"));
    assertThat(SavedFits.fromJson(SavedFits.toJson(fit)).check(model.checks().get(0)))
        .isEqualTo(twoStep.diagnostics().get(0));
  }

  @Test
  void anEgarchWithoutAMaximumGivesTheInvertibleFit() {
    Series window = Examples.djia().slice(250, 500);
    Model model = Model.parse("egarch(1,1)");

    Fit fit = model.fit(window);

    assertThat(fit.converged()).isTrue();
    assertThat(fit.estimates()).isEqualTo(model.invertible().fit(window).estimates());
    assertThat(fit.activeConstraints()).contains("the recursion is invertible");
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("no proper maximum"));
  }

  /** One climb ends with the roots apart; the higher peak has them nearly cancel. */
  @Test
  void armaRivalsAreFoundAlongTheCancellingRoots() {
    Model model = Model.parse("arma(1,1) + garch");
    int gains = 0;
    for (int first = 0; first < 2000; first += 500) {
      Series window = Examples.djia().slice(first, first + 500);
      double standard = model.fit(window).logLikelihood();
      assertThat(standard)
          .isGreaterThan(model.search(Search.THOROUGH).fit(window).logLikelihood() - 0.01);
      gains += standard > model.search(Search.SINGLE).fit(window).logLikelihood() + 0.01 ? 1 : 0;
    }
    assertThat(gains).isPositive();
  }

  @Test
  void anInMeanTermAmongCuspsHoldsThePower() {
    Series window = Examples.demGbp().slice(1250, 1500);
    Model model = Model.parse("in-mean(volatility) + narch(3)");

    Fit fit = model.fit(window);

    Fit held = model.fix("delta", 0.5).fit(window);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.estimates()).isEqualTo(held.estimates());
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("the power is held"));
    assertThat(SavedFits.fromJson(SavedFits.toJson(fit)).interval(Quantity.PERSISTENCE))
        .hasToString(held.interval(Quantity.PERSISTENCE).toString());
  }

  @Test
  void aRunawayInMeanTermGivesWayToAMaximum() {
    Series window = Examples.djia().slice(0, 250);

    Fit fit = Model.parse("in-mean(volatility) + garch").fit(window);

    assertThat(fit.converged()).isTrue();
    assertThat(fit.estimate("mu")).isBetween(-1.0, 1.0);
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("along a ridge"));
  }

  @Test
  void aRunawayWithNoMaximumBesideItIsNamed() {
    Fit fit = Model.parse("in-mean(volatility) + ewma").fit(Examples.djia().slice(0, 250));

    assertThat(fit.converged()).isFalse();
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("leave out the in-mean term"));
  }

  @ParameterizedTest
  @CsvSource({"'garch(2,2)', 750, 1000", "'garch(2,2)', 500, 1000", "'egarch(1,1)', 0, 250"})
  void theStandardSearchMatchesTheThoroughOneWhereOneClimbFallsShort(
      String text, int from, int to) {
    Series window = Examples.demGbp().slice(from, to);
    Model model = Model.parse(text);
    double peak = model.search(Search.THOROUGH).fit(window).logLikelihood();

    assertThat(model.search(Search.SINGLE).fit(window).logLikelihood()).isLessThan(peak - 0.01);
    assertThat(model.fit(window).logLikelihood()).isGreaterThan(peak - 1e-4);
  }
}
