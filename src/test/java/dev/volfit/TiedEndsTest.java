package dev.volfit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.volfit.series.Examples;
import dev.volfit.variance.LongArch;
import org.junit.jupiter.api.Test;

class TiedEndsTest {
  /** Returns Mauleón's δ at a lag. */
  private static double delta(Fit fit, int lag) {
    double sum = 0;
    for (int j = 7; j >= 2; j--) {
      sum = sum * lag + fit.estimate("a" + j);
    }
    return sum;
  }

  @Test
  void tiedWeightsAreDifferencesOfTheSamePolynomial() {
    Fit free = Model.parse("larch(35)").fit(Examples.djia());
    Fit last = Model.parse("larch(35,tied-last)").fit(Examples.djia());
    Fit both = Model.parse("larch(35,5,tied)").fit(Examples.djia());
    for (Fit fit : new Fit[] {last, both}) {
      assertThat(fit.converged()).isTrue();
      assertThat(fit.lagWeights(35).get(34).value())
          .isCloseTo(delta(fit, 35) - delta(fit, 34), within(1e-9));
    }
    assertThat(both.lagWeights(1).get(0).value())
        .isCloseTo(delta(both, 1) - delta(both, 0), within(1e-9));
    assertThat(last.estimatedParameters()).isEqualTo(8);
    assertThat(both.estimatedParameters()).isEqualTo(7);
    assertThat(last.logLikelihood()).isBetween(both.logLikelihood(), free.logLikelihood());
    assertThat(both.model().simulate(both.estimates(), 100, 1).size()).isEqualTo(100);
  }

  @Test
  void aLastWeightThatStandsOutIsPointedOut() {
    assertThat(Model.parse("larch(35) + edgeworth(4,6,8)").fit(Examples.djia()).warnings())
        .anyMatch(
            text -> text.contains("0.109 on lag 35") && text.contains("larch(35,5,tied-last)"));
    for (String model : new String[] {"larch(35)", "larch(60)", "larch(20) + t"}) {
      assertThat(Model.parse(model).fit(Examples.demGbp()).warnings())
          .noneMatch(text -> text.contains("last weight"));
    }
  }

  @Test
  void theTextHoldsTheTie() {
    Model model = Model.of(LongArch.lags(35).ends(LongArch.Ends.TIED_LAST).almonDegree(3));
    assertThat(model).hasToString("constant + larch(35,3,tied-last) + normal");
    assertThat(Model.parse(model.toString()))
        .isEqualTo(model)
        .isNotEqualTo(Model.parse("larch(35,3)"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Model.parse("larch(35,0,tied)"))
        .withMessageContaining("no polynomial");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Model.parse("larch(35,5,bound)"))
        .withMessageContaining("tied-last");
  }
}
