package dev.volfit.validation.convergence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volfit.Fit;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulated cases whose highest maximum has a tiny basin, each with the rivals' best point. */
class HardestSimulatedCasesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          s018-harch-normal | 1.6861132413613274E-5 4.480087901623413E-6 3.236124464448082 0.3640231243204855 0.0
          s027-larch-normal | -0.06322233451278716 2.2372561155225952E-11 5.8089361210522465 -5.929811724046788 0.15559201806238893 -0.038676268425688366 0.004133840968211634 -1.7660396541410633E-4 2.616355043171963E-6
          s012-cgarch-t | 0.0023812603327093627 1.1015489875798869E-11 0.8516430526949255 -1.2776513663677595E-50 0.9989920243651178 0.0 3.126400406056964
          s068-narch-edgeworth | -0.016076809143901267 284.8033178765243 0.22270197389155552 0.2526652453317268 0.23841327170769291 0.010014103815811349 0.2810070220762802 0.05790288811003929 0.006817882873282536
          s022-ngarch-edgeworth | 0.2426848390537261 55.81975390893681 0.17689499032485262 0.37361656893312095 0.01370212654309051 0.35465284874323016 0.07058984730773646 0.00824417638982344
          s054-ngarch-t | -0.0036736048723128617 8.96380164178347E99 0.11761841359276383 0.8823785530077631 0.03317376080053172 3.333900929277275
          s069-harch-edgeworth | 0.07118474988345468 0.03900986058285269 1.3928016430746928 0.2524851458498225 0.22548373115251047 0.34547885538096385 0.0689969672782584 0.008308036172066319
          """)
  void theDefaultFitIsAsHighAsTheRival(String id, String rival) {
    Case subject =
        Case.rotation(HardCase.window(Integer.parseInt(id.substring(1, 4))), Case.MODELS).stream()
            .filter(candidate -> candidate.id().equals(id))
            .findFirst()
            .orElseThrow();
    Surface surface = new Surface(subject);
    double height =
        surface
            .at(Arrays.stream(rival.split(" ")).mapToDouble(Double::parseDouble).toArray())
            .value();
    Fit fit = subject.model().fit(subject.window().series());
    assertThat(height).isFinite();
    assertThat(surface.at(fit.estimates()).value())
        .isGreaterThan(height - Trial.TOLERANCE)
        .isCloseTo(fit.logLikelihood(), within(1e-3));
  }
}
