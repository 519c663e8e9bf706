package dev.volfit.validation.convergence;

import dev.volfit.Model;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** One model on one series. */
record Case(Window window, Family family, Errors errors) {
  static final int MODELS = Family.values().length * Errors.values().length;

  /** Shares no factor with {@link #MODELS}, so a window's models never repeat. */
  private static final int STRIDE = 13;

  /** Returns a window's first so many models; asking for more keeps these. */
  static List<Case> rotation(Window window, int models) {
    int densities = Errors.values().length;
    return IntStream.range(0, models)
        .map(turn -> (window.number() + STRIDE * turn) % MODELS)
        .mapToObj(
            m -> new Case(window, Family.values()[m / densities], Errors.values()[m % densities]))
        .toList();
  }

  /** Returns a name such as {@code w017-egarch-t}, the same whatever the options. */
  String id() {
    return (window.id() + "-" + family.name() + "-" + errors.name()).toLowerCase(Locale.ROOT);
  }

  Model model() {
    return Model.parse(
        "constant + " + family.text() + " + " + errors.text() + " + search(thorough)");
  }
}
