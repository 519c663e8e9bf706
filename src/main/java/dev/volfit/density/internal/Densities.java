package dev.volfit.density.internal;

import dev.volfit.density.Density;
import dev.volfit.density.EdgeworthSargan;
import dev.volfit.internal.text.Providers;
import dev.volfit.internal.text.Term;
import java.util.List;
import java.util.Optional;

/** What the rest of the library needs of a density beyond its exported API. */
public final class Densities {
  private static final String SPELLINGS = "normal, t, ged, skewt, jsu, nig, edgeworth(4,6,8)";

  private Densities() {}

  /** Returns a new kernel, for one fit. */
  public static DensityKernel kernel(Density density) {
    return new Family(density).kernel();
  }

  /** Returns E[|z|^power] over z &lt; 0 or over z &gt; 0 at the parameters η, with its partials. */
  public static HalfMoment halfMoment(
      Density density, double[] eta, double power, boolean negative) {
    return new Family(density).shape(eta).halfMoment(power, negative);
  }

  /** Returns the density terms of model text, for error messages. */
  public static String spellings() {
    return SPELLINGS + Providers.spellings(Density.class);
  }

  /** Returns the user's own density that a term names, if it names one. */
  public static Optional<Density> provided(Term term) {
    return Providers.find(Density.class, term, Density::withArguments);
  }

  /** Returns the built-in density that a term of model text names, if it names one. */
  public static Optional<Density> fromTerm(Term term) {
    return switch (term.name()) {
      case "normal" -> withoutArguments(term, Density.normal());
      case "t" -> withoutArguments(term, Density.studentT());
      case "ged" -> withoutArguments(term, Density.ged());
      case "skewt" -> withoutArguments(term, Density.skewedT());
      case "jsu" -> withoutArguments(term, Density.johnsonSu());
      case "nig" -> withoutArguments(term, Density.normalInverseGaussian());
      case "edgeworth" -> Optional.of(EdgeworthSargan.terms(term.integers()));
      default -> Optional.empty();
    };
  }

  private static Optional<Density> withoutArguments(Term term, Density density) {
    List<String> names = density.parameterNames();
    term.expect(
        density
            + (names.isEmpty() ? "" : ", with + fix(" + names.get(0) + "=...) to hold its shape"),
        0);
    return Optional.of(density);
  }
}
