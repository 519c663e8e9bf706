package dev.volfit.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.volfit.internal.text.Term;
import dev.volfit.series.Examples;
import dev.volfit.series.Series;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckTextTest {

  @Test
  void everySpellingIsUnderTheContract() {
    List<String> listed =
        DiagnosticContractTest.TESTS.stream().map(test -> Term.parse(test.name()).name()).toList();
    assertThat(Checks.spellings().stream().map(usage -> usage.split("\\(", -1)[0]))
        .filteredOn(name -> !listed.contains(name))
        .containsExactly("variance-shift", "wald", "bootstrap");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "rodriguez-ruiz(24, exact, 7, abs); rodriguez-ruiz(24,exact)",
        "rodriguez-ruiz(exact, squares); rodriguez-ruiz(squares,exact)",
        "mcleod-li(10,squares); mcleod-li(10)",
        "chi-square(69,-3.4,3.4); chi-square",
        "bootstrap( Li-Mak(5), 499, 1); bootstrap(li-mak(5))",
        "bootstrap(chi-square,499,-7); bootstrap(chi-square,499,-7)",
        "ljung-box(); ljung-box"
      })
  void textHasOneCanonicalForm(String text, String name) {
    assertThat(Diagnostic.parse(text)).hasToString(name).isEqualTo(Diagnostic.parse(name));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "ljung(3); unknown check 'ljung'",
        "ljung-box(0); lags of ljung-box must be from 1 to 5000",
        "ljung-box(2.5); whole number",
        "ljung-box(ten); write ljung-box([lags])",
        "ljung-box(3; expected a name or name(arguments)",
        "mcleod-li(5,abs,squares); cannot read",
        "rodriguez-ruiz(12,12); from 0 to 11",
        "rodriguez-ruiz(2000,exact); from 1 to 1000",
        "bera-higgins(1,0); step",
        "chi-square(1); cells",
        "chi-square(10,3); cannot read",
        "chi-square(10,3,-3); range",
        "variance-breaks(5); between 0 and 1",
        "bootstrap; write bootstrap(check",
        "bootstrap(nyblom,0); replications",
        "bootstrap(bootstrap(nyblom)); cannot hold another"
      })
  void mistakesAreNamed(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Diagnostic.parse(text))
        .withMessageContaining(message);
  }

  @Test
  void anyTextGivesATestThatParsesBackOrAClearError() {
    String[] pieces = {"", "3", "24", "-1", "0.05", "1e999", "abs", "exact", "nyblom", "(", "\""};
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 5_000; trial++) {
      String name = Checks.spellings().get(trial % Checks.spellings().size()).split("\\(", -1)[0];
      String text =
          Term.write(
              name,
              random.ints(random.nextInt(4), 0, pieces.length).mapToObj(i -> pieces[i]).toList());
      Diagnostic test;
      try {
        test = Diagnostic.parse(text);
      } catch (IllegalArgumentException e) {
        assertThat(e).isExactlyInstanceOf(IllegalArgumentException.class).message().isNotBlank();
        continue;
      }
      assertThat(Diagnostic.parse(test.name())).as(text).isEqualTo(test);
    }
  }

  @Test
  void lagsThatAreNotGivenShrinkWithTheSample() {
    Diagnostic test = Diagnostic.parse("rodriguez-ruiz(exact)");
    assertThat(test.test(Examples.djia()).lags()).isEqualTo(24);
    Series few = Examples.djia().slice(0, 60);
    assertThat(test.test(few).check("rodriguez-ruiz(12,exact)"))
        .isEqualTo(Diagnostic.parse("rodriguez-ruiz(12,exact)").test(few));
  }
}
