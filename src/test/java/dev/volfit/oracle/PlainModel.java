package dev.volfit.oracle;

import java.util.List;
import java.util.Optional;

/** Model text as the oracle reads it, without the library's parser: terms joined by " + ". */
public record PlainModel(String text) {
  private static final List<String> VARIANCES =
      List.of(
          "garch",
          "arch",
          "gjr",
          "egarch",
          "aparch",
          "igarch",
          "ewma",
          "figarch",
          "harch",
          "cgarch",
          "larch",
          "narch",
          "ngarch",
          "tarch",
          "realized",
          "qgarch");
  private static final List<String> DENSITIES =
      List.of("normal", "t", "ged", "skewt", "edgeworth", "jsu", "nig", "split-normal");

  Optional<String> term(List<String> names) {
    return List.of(text.split(" \\+ ")).stream().filter(t -> names.contains(name(t))).findFirst();
  }

  static String name(String term) {
    return term.replaceFirst("\\(.*", "");
  }

  /** Returns the arguments of the term with one of these names; none if there is no such term. */
  List<String> arguments(String... names) {
    return term(List.of(names)).map(PlainModel::argumentsOf).orElse(List.of());
  }

  static List<String> argumentsOf(String term) {
    int open = term.indexOf('(');
    return open < 0 ? List.of() : List.of(term.substring(open + 1, term.length() - 1).split(","));
  }

  static List<Integer> orders(String term) {
    return argumentsOf(term).stream().filter(a -> a.matches("\\d+")).map(Integer::valueOf).toList();
  }

  boolean hasConstant() {
    return term(List.of("zero")).isEmpty();
  }

  int arOrder() {
    return arguments("ar", "arma").stream().findFirst().map(Integer::valueOf).orElse(0);
  }

  int maOrder() {
    return arguments("arma").stream().skip(1).findFirst().map(Integer::valueOf).orElse(0);
  }

  String variance() {
    return term(VARIANCES).orElseThrow();
  }

  String density() {
    return term(DENSITIES).orElse("normal");
  }
}
