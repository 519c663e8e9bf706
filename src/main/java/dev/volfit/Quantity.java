package dev.volfit;

import dev.volfit.estimation.inference.Measure;
import dev.volfit.estimation.inference.Measure.Kind;
import dev.volfit.internal.text.Legends;
import dev.volfit.internal.text.Numbers;
import dev.volfit.internal.text.Term;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A number that a fit estimates, and that {@link Fit#interval} gives an interval for. */
public final class Quantity {
  /** The family's own {@linkplain Persistence#value persistence}. */
  public static final Quantity PERSISTENCE = new Quantity(Measure.PERSISTENCE);

  /** The {@linkplain Persistence#feedback feedback}. */
  public static final Quantity FEEDBACK = new Quantity(Measure.FEEDBACK);

  /** The {@linkplain Persistence#halfLife half-life}. */
  public static final Quantity HALF_LIFE = new Quantity(new Measure(Kind.HALF_LIFE, ""));

  /** The {@linkplain Persistence#medianLag median lag}. */
  public static final Quantity MEDIAN_LAG = new Quantity(new Measure(Kind.MEDIAN_LAG, ""));

  /** The {@linkplain Persistence#longRunVariance long-run variance}. */
  public static final Quantity LONG_RUN_VARIANCE =
      new Quantity(new Measure(Kind.LONG_RUN_VARIANCE, ""));

  final Measure measure;

  private Quantity(Measure measure) {
    this.measure = measure;
  }

  /** Returns the parameter of this name. */
  public static Quantity parameter(String name) {
    return new Quantity(new Measure(Kind.PARAMETER, Objects.requireNonNull(name, "name")));
  }

  /** Returns the quantities that are not parameters. */
  public static List<Quantity> derived() {
    return List.of(FEEDBACK, MEDIAN_LAG, PERSISTENCE, HALF_LIFE, LONG_RUN_VARIANCE);
  }

  /**
   * Reads {@code persistence}, {@code feedback}, {@code half-life}, {@code median-lag} or {@code
   * long-run-variance}; any other text is the name of a parameter.
   */
  public static Quantity parse(String text) {
    String name = text.strip();
    return derived().stream()
        .filter(quantity -> quantity.toString().equalsIgnoreCase(name))
        .findFirst()
        .orElseGet(() -> parameter(name));
  }

  /** Returns a value of this quantity with the digits that mean something. */
  String write(double value) {
    return switch (measure.kind()) {
      case PERSISTENCE, FEEDBACK ->
          Math.abs(value) < 10 ? Numbers.fixed(value, 4) : Numbers.significant(value, 4);
      case HALF_LIFE, MEDIAN_LAG -> Legends.lag(value, false);
      case PARAMETER, LONG_RUN_VARIANCE -> Numbers.significant(value, 4);
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Quantity that && measure.equals(that.measure);
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** Returns the text that {@link #parse} reads. */
  @Override
  public String toString() {
    return measure.kind() == Kind.PARAMETER ? measure.parameter() : Term.spelling(measure.kind());
  }
}
