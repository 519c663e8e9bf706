package dev.volfit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.volfit.optimize.Search;
import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Windows on which one climb stops at a lower maximum. Each rival point is the best that the
 * convergence study found from random starts.
 */
class HardestCasesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          djia | 1813 | 250 | figarch(1,1) + normal | 0.12232584542539653 0.44201161007678685 0.15862917376001162 0.4446040044234423 0.0
          djia | 1590 | 250 | narch(1,1) + normal | 0.06387338590654323 10.434907588241886 0.00698584415383679 0.9869762118787974 0.01
          djia | 1407 | 500 | narch(3) + normal | 0.05771078292537978 1.0064783194719815 0.03546227735874537 0.0033626477999170712 0.053934049639176286 0.01
          djia | 1590 | 250 | garch(1,1) + normal | 0.087314722999004 0.9833640037624124 0.014219330287031118 0.0
          dem-gbp | 512 | 1000 | aparch(1,1) + normal | -0.007874527234427076 2.2187533525185568E-7 6.707887375446048E-4 0.0030984254705107056 0.9252620586813278 8.0
          dem-gbp | 157 | 1000 | egarch(1,1) + edgeworth(4,6,8) | 0.006751474423520637 -0.02404142825335831 0.17169792582090257 -0.0402466620274562 0.9771570767486144 0.10419428917782 0.019582598238489558 0.0020457005981871163
          """)
  void theThoroughSearchIsAsHighAsTheRival(
      String data, int first, int length, String text, String rival) {
    Series whole = data.equals("djia") ? Examples.djia() : Examples.demGbp();
    Series window = whole.slice(first, first + length);
    Model model = Model.parse(text).search(Search.THOROUGH);
    double[] point = Arrays.stream(rival.split(" ")).mapToDouble(Double::parseDouble).toArray();
    double height = model.likelihood(window).value(point);
    Fit fit = model.fit(window);
    assertThat(height).isFinite();
    assertThat(fit.converged()).isTrue();
    assertThat(fit.logLikelihood()).isGreaterThan(height - 0.01);
  }
}
