package dev.volfit.diagnostics;

import dev.volfit.internal.text.Term;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A restriction Σ coefficient·parameter = value, with its text less the spaces. */
record LinearHypothesis(String text, Map<String, Double> coefficients, double value) {
  private static final String NUMBER = "(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?";
  private static final String NAME = "\\p{L}[\\p{L}\\p{N}_.]*+|(?:\"[^\"]*+\")++";

  /** A sign, and then a number, a name, or a number times a name. */
  private static final Pattern SUMMAND =
      Pattern.compile(
          "\\s*+([+-]?)\\s*+(?:("
              + NUMBER
              + ")\\s*+(?:\\*\\s*+(?=[\\p{L}\"]))?)?("
              + NAME
              + ")?\\s*+");

  static LinearHypothesis parse(String text) {
    List<String> sides = Term.split(text, '=');
    Map<String, Double> coefficients = new LinkedHashMap<>();
    StringBuilder tidy = new StringBuilder();
    double value = 0;
    for (int side = 0; side < sides.size(); side++) {
      Matcher summand = SUMMAND.matcher(sides.get(side));
      int end = sides.get(side).length();
      tidy.append(side == 0 ? "" : "=");
      for (int at = 0; at == 0 || at < end; at = summand.end()) {
        summand.region(at, end).lookingAt();
        String sign = summand.group(1);
        String number = summand.group(2);
        String name = summand.group(3);
        double size = number == null ? 1 : Double.parseDouble(number);
        boolean joined = at == 0 || !sign.isEmpty();
        if (side > 1 || !joined || (number == null && name == null) || Double.isInfinite(size)) {
          throw unreadable(text);
        }
        double onTheLeft = sign.equals("-") == (side == 0) ? -size : size;
        tidy.append(sign).append(number == null ? "" : number);
        if (name == null) {
          value -= onTheLeft;
        } else {
          coefficients.merge(Term.unquote(name), onTheLeft, Double::sum);
          tidy.append(number == null ? "" : "*").append(name);
        }
      }
    }
    if (coefficients.values().stream().allMatch(coefficient -> coefficient == 0)) {
      throw unreadable(text);
    }
    return new LinearHypothesis(tidy + (sides.size() == 1 ? "=0" : ""), coefficients, value);
  }

  private static IllegalArgumentException unreadable(String text) {
    return new IllegalArgumentException(
        "cannot read the restriction '"
            + Term.echo(text)
            + "'; write one that is linear in the parameters, such as alpha1+0.5*gamma1+beta1=1");
  }

  /**
   * Returns the coefficients of these parameters; case is ignored unless a name matches exactly.
   */
  double[] row(List<String> names) {
    double[] row = new double[names.size()];
    coefficients.forEach(
        (name, coefficient) -> {
          String known = names.stream().filter(name::equalsIgnoreCase).findFirst().orElse(name);
          int index = names.indexOf(names.contains(name) ? name : known);
          if (index < 0) {
            throw new IllegalArgumentException(
                "the model has no parameter '" + name + "'; it has " + String.join(", ", names));
          }
          row[index] += coefficient;
        });
    return row;
  }

  @Override
  public String toString() {
    return text;
  }
}
