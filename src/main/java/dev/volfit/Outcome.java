package dev.volfit;

import dev.volfit.series.Series;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What came of one fit among many: the fit, or the reason why there is none. */
public final class Outcome {
  private final String name;
  private final Model model;
  private final @Nullable Fit fit;
  private final @Nullable RuntimeException failure;

  private Outcome(String name, Model model, @Nullable Fit fit, @Nullable RuntimeException failure) {
    this.name = name;
    this.model = model;
    this.fit = fit;
    this.failure = failure;
  }

  /**
   * Loads a series and fits it, keeping any failure but an interruption.
   *
   * @param key names the outcome if the series cannot be loaded
   */
  static Outcome attempt(Model model, Object key, Supplier<Series> load) {
    Series series = null;
    try {
      series = Objects.requireNonNull(load.get(), "the series is null");
      return new Outcome(series.name(), model, model.fit(series), null);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      return new Outcome(series == null ? String.valueOf(key) : series.name(), model, null, e);
    }
  }

  /** Returns the name of the series, or the text of its key if it could not be loaded. */
  public String name() {
    return name;
  }

  /** Returns the model that was tried. */
  public Model model() {
    return model;
  }

  /** Returns the fit, converged or not, unless there is an {@link #error()}. */
  public Optional<Fit> fit() {
    return Optional.ofNullable(fit);
  }

  /** Returns why there is no fit, in words for the user. */
  public Optional<String> error() {
    return failure()
        .map(
            e ->
                e instanceof IllegalArgumentException && e.getMessage() != null
                    ? e.getMessage()
                    : e.toString());
  }

  /** Returns the warnings of the fit, or none if there is no fit. */
  public List<String> warnings() {
    return fit == null ? List.of() : fit.warnings();
  }

  Optional<RuntimeException> failure() {
    return Optional.ofNullable(failure);
  }

  @Override
  public String toString() {
    return name
        + ", "
        + model
        + ": "
        + error().orElse("fitted")
        + warnings().stream().map(warning -> "; warning: " + warning).collect(Collectors.joining());
  }
}
