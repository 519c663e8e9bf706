package dev.volfit.internal;

import dev.volfit.internal.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Takes named columns one at a time, and says how one follows from those before it. */
public final class Collinearity {
  /** A column with less than this share of its length left unexplained adds nothing. */
  private static final double UNEXPLAINED = 1e-6;

  private final List<String> names = new ArrayList<>();
  private final List<Double> lengths = new ArrayList<>();

  /** An orthonormal basis, and each of its vectors as a combination of the columns. */
  private final List<double[]> basis = new ArrayList<>();

  private final List<double[]> recipes = new ArrayList<>();
  private final int rows;

  /** Starts on so many rows, with a column of ones if the equation has a constant. */
  public Collinearity(int rows, boolean constant) {
    this.rows = rows;
    if (constant) {
      double[] ones = new double[rows];
      Arrays.fill(ones, 1);
      add("", ones, 0);
    }
  }

  /** Adds a column read from an index on, or returns a relation like "d1 + d2 is constant". */
  public Optional<String> add(String name, double[] values, int from) {
    double[] rest = Arrays.copyOfRange(values, from, from + rows);
    double length = Math.sqrt(Matrices.dot(rest, rest));
    double[] recipe = new double[basis.size() + 1];
    recipe[basis.size()] = 1;
    for (int m = 0; m < basis.size(); m++) {
      double coordinate = Matrices.dot(basis.get(m), rest);
      Matrices.addScaled(-coordinate, basis.get(m), rest);
      Matrices.addScaled(-coordinate, Arrays.copyOf(recipes.get(m), recipe.length), recipe);
    }
    double left = Math.sqrt(Matrices.dot(rest, rest));
    if (!(left > UNEXPLAINED * length)) {
      return Optional.of(relation(name, length, recipe));
    }
    double[][] scaled = Matrices.scaled(1 / left, new double[][] {rest, recipe});
    basis.add(scaled[0]);
    recipes.add(scaled[1]);
    names.add(name);
    lengths.add(length);
    return Optional.empty();
  }

  private String relation(String last, double length, double[] recipe) {
    StringBuilder sum = new StringBuilder();
    boolean constant = false;
    double first = 0;
    for (int m = 0; m < recipe.length; m++) {
      boolean earlier = m < names.size();
      String name = earlier ? names.get(m) : last;
      if (earlier && !(Math.abs(recipe[m]) * lengths.get(m) > UNEXPLAINED * length)) {
        continue;
      }
      if (name.isEmpty()) {
        constant = true;
        continue;
      }
      first = first == 0 ? recipe[m] : first;
      double weight = Double.parseDouble(Numbers.significant(recipe[m] / first, 4));
      sum.append(sum.isEmpty() ? "" : weight > 0 ? " + " : " - ")
          .append(Math.abs(weight) == 1 ? "" : Numbers.exact(Math.abs(weight)) + " ")
          .append(name);
    }
    return sum + (constant ? " is constant" : " is always 0");
  }
}
