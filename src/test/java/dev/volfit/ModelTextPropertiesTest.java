package dev.volfit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.volfit.internal.text.UnknownTermException;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;

class ModelTextPropertiesTest {
  @Property(seed = "1", tries = 3000)
  void anyTextGivesAModelThatRoundTripsOrAClearError(@ForAll("texts") String text) {
    Model model;
    try {
      model = Model.parse(text);
    } catch (IllegalArgumentException refusal) {
      assertThat(refusal)
          .isOfAnyClassIn(IllegalArgumentException.class, UnknownTermException.class);
      assertThat(refusal.getMessage()).isNotBlank();
      return;
    }
    assertThat(Model.parse(model.toString())).isEqualTo(model);
  }

  @Provide
  Arbitrary<String> texts() {
    Arbitrary<String> name =
        Arbitraries.of(
            ("garch arch larch narch gjr egarch aparch igarch ewma figarch harch cgarch zero ar arma t"
                    + " edgeworth regressors variance-regressors in-mean presample fix start targeting")
                .split(" "));
    Arbitrary<String> argument =
        Arbitraries.frequencyOf(
            Tuple.of(6, Arbitraries.integers().between(0, 6).map(String::valueOf)),
            Tuple.of(
                2,
                Arbitraries.of(
                    "-1",
                    "2147483647",
                    "-2147483648",
                    "1e999",
                    "NaN",
                    "",
                    "mu=0.5",
                    "\"a,\"\"b\"",
                    "\"\"")),
            Tuple.of(1, Arbitraries.strings().ofMaxLength(4)));
    Arbitrary<String> term =
        Combinators.combine(name, argument.list().ofMaxSize(3))
            .as((word, arguments) -> word + "(" + String.join(",", arguments) + ")");
    return Arbitraries.oneOf(
        term.list().ofMaxSize(3).map(terms -> String.join("+", terms)),
        term.map(one -> "garch(1,1)+" + one),
        Arbitraries.strings().all());
  }
}
