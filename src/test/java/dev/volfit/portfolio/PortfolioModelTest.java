package dev.volfit.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.io.Export;
import dev.volfit.series.DataException;
import dev.volfit.series.Series;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PortfolioModelTest {
  private static final List<Series> DATA = PlainPortfolio.draw(4, 700, 0.05, 0.9, 8, 1);
  private static final Panel PANEL = Panel.ofReturns(DATA);
  private static final PortfolioModel DCC = PortfolioModel.of(Correlation.dcc());

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ccc",
        "ccc + t",
        "dcc",
        "cdcc + t",
        "adcc + t",
        "adcc + composite",
        "cdcc + composite"
      })
  void theLikelihoodAndTheCorrelationsAreThoseOfThePlainFormulas(String text) {
    PortfolioFit fit = PortfolioModel.of(Correlation.parse(text)).fit(PANEL);
    DSFactory constants = new DSFactory(0, 0);
    DerivativeStructure[] phi =
        List.of("a", "b", "g", "nu").stream()
            .map(
                name ->
                    constants.constant(
                        fit.parameterNames().contains(name) ? fit.estimate(name) : 0))
            .toArray(DerivativeStructure[]::new);
    DerivativeStructure[][] z =
        fit.margins().stream()
            .map(
                margin ->
                    Arrays.stream(margin.standardizedResiduals())
                        .mapToObj(constants::constant)
                        .toArray(DerivativeStructure[]::new))
            .toArray(DerivativeStructure[][]::new);
    boolean corrected = text.startsWith("cdcc");
    double total =
        Arrays.stream(PlainPortfolio.terms(z, phi, corrected, false))
                .mapToDouble(DerivativeStructure::getValue)
                .sum()
            - fit.margins().stream()
                    .flatMapToDouble(margin -> Arrays.stream(margin.variances()))
                    .map(Math::log)
                    .sum()
                / 2;
    assertThat(fit.converged()).isTrue();
    assertThat(fit.logLikelihood()).isCloseTo(total, within(1e-7));
    assertThat(fit.secondStepLogLikelihood())
        .isCloseTo(
            total - fit.margins().stream().mapToDouble(Fit::logLikelihood).sum(), within(1e-7));
    assertThat(fit.aic())
        .isCloseTo(2 * (16 + 6 + fit.parameterNames().size()) - 2 * total, within(1e-6));

    DerivativeStructure[][][] r = PlainPortfolio.correlations(z, phi, corrected);
    PortfolioHistory history = fit.history();
    for (int t : new int[] {699, 0, 17, 350}) {
      double expected = r[t][3][1].getValue();
      double scale = Math.sqrt(fit.margin("B").variances()[t] * fit.margin("D").variances()[t]);
      assertThat(history.at(t).correlation()[1][3]).isCloseTo(expected, within(1e-12));
      assertThat(history.at(LocalDate.of(2001, 1, 1).plusDays(t)).covariance()[3][1])
          .isCloseTo(expected * scale, within(1e-11));
      assertThat(history.correlations("B", "D").value(t)).isCloseTo(expected, within(1e-12));
      assertThat(history.covariances("D", "B").value(t)).isCloseTo(expected * scale, within(1e-11));
      double sum =
          Arrays.stream(r[t])
              .flatMap(Arrays::stream)
              .mapToDouble(DerivativeStructure::getValue)
              .sum();
      assertThat(history.averageCorrelations().value(t)).isCloseTo((sum - 4) / 12, within(1e-12));
    }
    assertThat(PortfolioForecaster.horizon(1).forecast(fit).step(1).correlation()[2][0])
        .isCloseTo(r[700][2][0].getValue(), within(1e-12));
  }

  @Test
  void theEstimatesAreCloseToWhatWasSimulated() {
    PortfolioFit fit = PortfolioModel.of(Correlation.dcc().studentT()).fit(PANEL);
    assertThat(fit.estimate("a")).isCloseTo(0.05, within(3 * fit.standardError("a")));
    assertThat(fit.estimate("b")).isCloseTo(0.9, within(3 * fit.standardError("b")));
    assertThat(fit.estimate("nu")).isCloseTo(8, within(3 * fit.standardError("nu")));
    assertThat(fit.summary()).contains("First step", "Second step", "dcc + t + full");
  }

  /** The search holds the shrinkage while it climbs, and the replay takes it at the estimates. */
  @Test
  void theShrunkTargetOfCdccIsThatAtTheEstimates() {
    PortfolioFit fit = PortfolioModel.of(Correlation.cdcc().shrink()).fit(PANEL);
    assertThat(fit.logLikelihood()).isCloseTo(fit.history().logLikelihood(), within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"cdcc + t, 20", "adcc + composite + shrink, 70"})
  void nothingDependsOnTheThreads(String text, int size) {
    Panel panel = Panel.ofReturns(PlainPortfolio.draw(size, 260, 0.03, 0.9, 8, 2));
    double[] weights = IntStream.range(0, size).mapToDouble(i -> i - 3).toArray();
    List<String> results =
        IntStream.of(1, 3)
            .mapToObj(
                threads ->
                    PortfolioForecaster.horizon(3)
                        .paths(1500)
                        .threads(threads)
                        .forecast(
                            PortfolioModel.of(Correlation.parse(text)).threads(threads).fit(panel)))
            .map(forecast -> Export.of(forecast.risk(weights, 0.05)).json())
            .toList();
    assertThat(results.get(1)).isEqualTo(results.get(0));
  }

  @Test
  void manySeriesTakeTheCompositeWithShrinkageAndLeaveTheLikelihoodForARequest() {
    List<Fit> fits =
        DCC.fit(Panel.ofReturns(PlainPortfolio.draw(101, 150, 0.02, 0.9, 0, 4))).margins();
    assertThat(PortfolioModel.of(Correlation.ccc()).combine(fits.subList(0, 50)).correlation())
        .hasToString("ccc + normal + full");
    assertThat(DCC.combine(fits.subList(0, 51)).correlation())
        .hasToString("dcc + normal + composite + shrink");
    PortfolioFit all = DCC.combine(fits);
    assertThat(Export.of(all).json()).contains("\n  \"logLikelihood\": null");
    assertThat(all.logLikelihood()).isFinite();
  }

  @Test
  void anyModelOrReadyFitIsAMargin() {
    Model inMean = Model.parse("arma(1,1) + in-mean + egarch(1,1) + skewt");
    PortfolioFit mixed =
        DCC.margins(Model.parse("ar(2) + aparch(1,1) + ged"))
            .margin("a", inMean)
            .margin("B", Model.parse("garch(1,1) + two-step + targeting"))
            .margin("C", Model.parse("zero + ewma"))
            .fit(PANEL);
    assertThat(mixed.margin("A").model()).isEqualTo(inMean);
    assertThat(mixed.observations()).isEqualTo(698);
    assertThat(mixed.standardError("a"))
        .isCloseTo(mixed.standardErrorGivenMargins("a"), withinPercentage(25));
    assertThat(DCC.combine(mixed.margins()).estimates()).containsExactly(mixed.estimates());
  }

  @Test
  void readyFitsMeetOnTheDatesThatTheyShare() {
    Model garch = Model.parse("garch(1,1)");
    Fit early = garch.fit(DATA.get(0).slice(0, 650));
    Fit late = garch.fit(DATA.get(1).slice(100, 700));
    PortfolioFit fit = DCC.combine(List.of(early, late));
    assertThat(fit.observations()).isEqualTo(550);
    assertThat(fit.history().at(0).variances())
        .containsExactly(early.variances()[100], late.variances()[0]);
    assertThat(PortfolioForecaster.horizon(1).forecast(fit).step(1).variances()[1])
        .isCloseTo(late.variances()[550], within(1e-12));
  }

  @Test
  void whatCannotBeFittedIsNamed() {
    Series a = DATA.get(0);
    assertRefused(List.of(a, DATA.get(1).withValues(new double[700])), "B: ");
    double[] doubled = Arrays.stream(a.values()).map(value -> 2 * value).toArray();
    assertRefused(List.of(a, DATA.get(1), DATA.get(2).withValues(doubled)), "C duplicates A,");
    assertRefused(
        List.of(a, DATA.get(1).slice(690, 700)),
        "share 10 returns",
        "when B starts",
        "at least 20");
    assertRefused(PlainPortfolio.draw(25, 25, 0, 0, 0, 1), "25 series need more than 25 dates");
    assertRefused(List.of(a), "from 2 to 1000 series, got 1");
    assertRefused(List.of(a, a), "two series are named A");
    Panel wide = Panel.ofReturns(IntStream.range(0, 201).mapToObj(i -> a.named("S" + i)).toList());
    assertThatThrownBy(() -> PortfolioModel.of(Correlation.dcc().full()).fit(wide))
        .hasMessageContaining("at most 200 series");
    assertThatThrownBy(() -> DCC.margin("Z", Model.parse("ewma")).fit(PANEL))
        .hasMessageContaining("no series 'Z'");
  }

  private static void assertRefused(List<Series> series, String... phrases) {
    assertThatThrownBy(() -> DCC.fit(Panel.ofReturns(series)))
        .isInstanceOf(DataException.class)
        .hasMessageContainingAll(phrases);
  }

  @Test
  void theTextIsReadInAnyOrderAndRefusedWhereItIsNoModel() {
    Correlation model = Correlation.cdcc().studentT().composite().shrink();
    assertThat(Correlation.parse(" Shrink+T + composite + cDCC(1, 1)")).isEqualTo(model);
    assertThat(Correlation.parse(model.toString())).isEqualTo(model);
    assertThat(Correlation.parse("t")).isEqualTo(Correlation.dcc().studentT());
    assertThatThrownBy(() -> Correlation.parse("dcc + skewt"))
        .hasMessageContaining("'skewt' is no term");
    assertThatThrownBy(() -> Correlation.parse("dcc(2,1)"))
        .hasMessageContaining("'dcc(2,1)' is no term");
    assertThatThrownBy(() -> Correlation.parse("dcc + ccc"))
        .hasMessageContaining("both dcc and ccc");
  }
}
