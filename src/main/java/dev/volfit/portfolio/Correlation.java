package dev.volfit.portfolio;

import dev.volfit.internal.text.Term;
import dev.volfit.portfolio.internal.Dynamics;
import dev.volfit.portfolio.internal.Recipe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The second step of a {@link PortfolioModel}: how the correlations Rₜ of the standardised
 * residuals zₜ move, their joint density, and how both are estimated. Rₜ is Qₜ scaled to a unit
 * diagonal, where
 *
 * <pre>
 * Q₁ = C,   Qₜ₊₁ = (1 − a − b)C − gN̄ + a xₜxₜ′ + g nₜnₜ′ + bQₜ,   nₜ = min(zₜ, 0)
 * </pre>
 *
 * <p>C is the mean of xₜxₜ′ scaled to a unit diagonal, and N̄ the mean of nₜnₜ′. Unless {@link
 * #full()} or {@link #composite()} is chosen, up to 50 series are estimated by the full likelihood,
 * and more by the composite one with shrinkage. It is immutable.
 */
public final class Correlation {
  /** Beyond so many series the full likelihood is slow, and understates a. */
  static final int MANY = 50;

  private static final String USAGE =
      "write ccc, dcc, cdcc or adcc, and then any of + t, + full or + composite, and + shrink";

  private enum Method {
    AUTOMATIC,
    FULL,
    COMPOSITE
  }

  private final Dynamics dynamics;
  private final boolean studentT;
  private final Method method;
  private final boolean shrink;

  private Correlation(Dynamics dynamics, boolean studentT, Method method, boolean shrink) {
    this.dynamics = dynamics;
    this.studentT = studentT;
    this.method = method;
    this.shrink = shrink;
  }

  private static Correlation of(Dynamics dynamics) {
    return new Correlation(dynamics, false, Method.AUTOMATIC, false);
  }

  static Correlation of(Recipe recipe) {
    Method method = recipe.composite() ? Method.COMPOSITE : Method.FULL;
    return new Correlation(recipe.dynamics(), recipe.studentT(), method, recipe.shrink());
  }

  /** Returns constant correlations (Bollerslev 1990): a = b = g = 0 and x = z. */
  public static Correlation ccc() {
    return of(Dynamics.CCC);
  }

  /** Returns dynamic conditional correlations (Engle 2002): g = 0 and x = z. */
  public static Correlation dcc() {
    return of(Dynamics.DCC);
  }

  /** Returns the corrected DCC (Aielli 2013): g = 0 and xᵢ = √qᵢᵢ zᵢ, which makes C consistent. */
  public static Correlation cdcc() {
    return of(Dynamics.CDCC);
  }

  /** Returns the asymmetric DCC (Cappiello, Engle and Sheppard 2006), with x = z. */
  public static Correlation adcc() {
    return of(Dynamics.ADCC);
  }

  /**
   * Reads terms joined by {@code +} in any order, case and spacing, such as {@code "cdcc + t +
   * composite"}. Without a recursion it is {@code dcc}.
   *
   * @throws IllegalArgumentException if a term is unknown or contradicts another
   */
  public static Correlation parse(String text) {
    List<String> words = Term.parseSum(text).stream().map(Correlation::word).toList();
    Set<String> left = new HashSet<>(words);
    String recursion = choice(left, "dcc", "ccc", "cdcc", "adcc");
    Correlation parsed =
        new Correlation(
            Dynamics.valueOf(recursion.toUpperCase(Locale.ROOT)),
            choice(left, "normal", "t").equals("t"),
            switch (choice(left, "", "full", "composite")) {
              case "full" -> Method.FULL;
              case "composite" -> Method.COMPOSITE;
              default -> Method.AUTOMATIC;
            },
            left.remove("shrink"));
    if (!left.isEmpty()) {
      String unknown = words.stream().filter(left::contains).findFirst().orElseThrow();
      throw new IllegalArgumentException(
          "'" + Term.echo(unknown) + "' is no term of a correlation model; " + USAGE);
    }
    return parsed;
  }

  /** The order (1,1), which other programs ask for, is the only one. */
  private static String word(Term term) {
    boolean usualOrder = term.name().endsWith("dcc") && term.arguments().equals(List.of("1", "1"));
    return usualOrder ? term.name() : term.toString();
  }

  /** Takes out the one of these words that was given, and otherwise returns the first. */
  private static String choice(Set<String> words, String... options) {
    List<String> given = Arrays.stream(options).filter(words::remove).toList();
    if (given.size() > 1) {
      throw new IllegalArgumentException(
          "a correlation model cannot be both " + given.get(0) + " and " + given.get(1));
    }
    return given.isEmpty() ? options[0] : given.get(0);
  }

  /** Returns this model with a multivariate t, whose degrees of freedom nu are estimated. */
  public Correlation studentT() {
    return new Correlation(dynamics, true, method, shrink);
  }

  /** Returns this model estimated by the full likelihood, for up to 200 series. */
  public Correlation full() {
    return new Correlation(dynamics, studentT, Method.FULL, shrink);
  }

  /**
   * Returns this model estimated by the sum of the likelihoods of neighbouring pairs (Pakel,
   * Shephard, Sheppard and Engle 2021). The estimates depend on the order of the series.
   */
  public Correlation composite() {
    return new Correlation(dynamics, studentT, Method.COMPOSITE, shrink);
  }

  /** Returns this model with the eigenvalues of C shrunk (Ledoit and Wolf 2020). */
  public Correlation shrink() {
    return new Correlation(dynamics, studentT, method, true);
  }

  /** Returns the parameters: those of a, b, g and nu that the model has. */
  public List<String> parameterNames() {
    return recipe(2).parameterNames();
  }

  Recipe recipe(int series) {
    boolean many = method == Method.AUTOMATIC && series > MANY;
    return new Recipe(dynamics, studentT, many || method == Method.COMPOSITE, many || shrink);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Correlation && toString().equals(other.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** Returns the text, from which {@link #parse} gives an equal model. */
  @Override
  public String toString() {
    List<String> terms = new ArrayList<>(List.of(dynamics.toString(), studentT ? "t" : "normal"));
    if (method != Method.AUTOMATIC) {
      terms.add(Term.spelling(method));
    }
    if (shrink) {
      terms.add("shrink");
    }
    return String.join(" + ", terms);
  }
}
