package dev.volfit.equation.internal;

import dev.volfit.equation.SmoothFunction;
import dev.volfit.equation.internal.Formula.Kind;
import dev.volfit.internal.kernel.Elementary;
import dev.volfit.internal.kernel.Kernels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Formulas of z and the parameters as a straight line of steps over columns. Each part is kept as
 * scale·column + shift, so arithmetic with the parameters costs nothing for each z. It is
 * immutable.
 */
public final class Program {
  /** The column of z, which also stands with a scale of 0 in what does not depend on z. */
  private static final int Z = 0;

  /**
   * A part of a formula, after its operands a and b. Unless it {@code runs}, its column is theirs.
   */
  private record Step(Formula formula, int a, int b, int column, boolean runs) {}

  private final List<Step> steps = new ArrayList<>();
  private final Map<Formula, Integer> places = new HashMap<>();
  private final int[] outputs;
  private int columns = 1;

  Program(List<Formula> formulas) {
    outputs = formulas.stream().mapToInt(this::place).toArray();
  }

  /** Returns the number of columns that a run needs. */
  public int columns() {
    return columns;
  }

  private int place(Formula f) {
    Integer known = places.get(f);
    if (known == null) {
      known = f.kind == Kind.START ? place(f.a()) : add(f);
      places.put(f, known);
    }
    return known;
  }

  private int add(Formula f) {
    // A function's derivatives are written beside its value.
    boolean derived = f.kind == Kind.FUNCTION && f.index > 0 && !f.isTimeless();
    int a =
        f.operands.isEmpty()
            ? -1
            : place(derived ? f.a().map(f.name, (SmoothFunction) f.content) : f.a());
    int b = f.operands.size() < 2 ? a : place(f.b());
    if (f.isTimeless() || f.kind == Kind.SHOCK) {
      steps.add(new Step(f, a, b, Z, false));
    } else if (derived) {
      steps.add(new Step(f, a, b, steps.get(a).column + f.index, false));
    } else if (isAffine(f, steps.get(a), steps.get(b))) {
      steps.add(new Step(f, a, b, steps.get(f.a().isTimeless() ? b : a).column, false));
    } else {
      steps.add(new Step(f, a, b, columns, true));
      columns += f.kind == Kind.FUNCTION ? 3 : 1;
    }
    return steps.size() - 1;
  }

  private static boolean isAffine(Formula f, Step a, Step b) {
    return switch (f.kind) {
      case SUM -> f.a().isTimeless() || f.b().isTimeless() || a.column == b.column;
      case PRODUCT -> f.a().isTimeless() || f.b().isTimeless();
      case QUOTIENT -> f.b().isTimeless();
      default -> false;
    };
  }

  /** Returns the program at these parameters. */
  public Run at(double[] parameters) {
    return new Run(parameters);
  }

  /** The program at given parameters. It is immutable: the columns are the caller's. */
  public final class Run {
    private final double[] scale = new double[steps.size()];
    private final double[] shift = new double[steps.size()];

    private Run(double[] parameters) {
      for (int k = 0; k < scale.length; k++) {
        Step step = steps.get(k);
        Formula f = step.formula;
        if (f.isTimeless()) {
          shift[k] = constant(step, parameters);
        } else if (step.runs || f.kind == Kind.SHOCK || f.kind == Kind.FUNCTION) {
          scale[k] = 1;
        } else {
          shift[k] = constant(step, parameters);
          scale[k] =
              switch (f.kind) {
                case SUM -> scale[step.a] + scale[step.b];
                case PRODUCT -> scale[step.a] * shift[step.b] + shift[step.a] * scale[step.b];
                default -> scale[step.a] / shift[step.b];
              };
        }
      }
    }

    private double constant(Step step, double[] parameters) {
      Formula f = step.formula;
      return switch (f.kind) {
        case NUMBER -> f.number();
        case PARAMETER -> parameters[f.index];
        case SUM -> shift[step.a] + shift[step.b];
        case PRODUCT -> shift[step.a] * shift[step.b];
        case QUOTIENT -> shift[step.a] / shift[step.b];
        case POWER -> Math.pow(shift[step.a], shift[step.b]);
        default ->
            Formula.number(shift[step.a])
                .function("", (SmoothFunction) f.content, f.index)
                .number();
      };
    }

    /** Runs the steps on the first n values of z, in {@link #columns()} columns. */
    public void run(double[] z, int n, double[][] columns) {
      columns[Z] = z;
      for (Step step : steps) {
        if (step.runs && step.formula.kind == Kind.FUNCTION) {
          function(step, columns, n);
        } else if (step.runs) {
          arithmetic(step, columns, n);
        }
      }
    }

    private void arithmetic(Step step, double[][] columns, int n) {
      double[] x = columns[steps.get(step.a).column];
      double[] y = columns[steps.get(step.b).column];
      double[] out = columns[step.column];
      double a = scale[step.a];
      double b = shift[step.a];
      double c = scale[step.b];
      double d = shift[step.b];
      switch (step.formula.kind) {
        case SUM -> sum(a, x, c, y, b + d, out, n);
        case PRODUCT -> product(a, x, b, c, y, d, out, n);
        case QUOTIENT -> quotient(a, x, b, c, y, d, out, n);
        default -> {
          if (d == 2) {
            product(a, x, b, a, x, b, out, n);
          } else {
            power(a, x, b, d, out, n);
          }
        }
      }
    }

    private void function(Step step, double[][] columns, int n) {
      SmoothFunction function = (SmoothFunction) step.formula.content;
      double[] x = columns[steps.get(step.a).column];
      double[] out = columns[step.column];
      double a = scale[step.a];
      double b = shift[step.a];
      if (function == Functions.LOG) {
        for (int t = 0; t < n; t++) {
          out[t] = Elementary.log(a * x[t] + b);
        }
      } else if (function == Functions.EXP) {
        for (int t = 0; t < n; t++) {
          out[t] = Elementary.exp(a * x[t] + b);
        }
      } else {
        double[] three = new double[3];
        for (int t = 0; t < n; t++) {
          function.evaluate(a * x[t] + b, three);
          out[t] = three[0];
          columns[step.column + 1][t] = three[1];
          columns[step.column + 2][t] = three[2];
        }
      }
    }

    /** Writes the first n values of an output after a run. */
    public void copy(int output, double[][] columns, int n, double[] out) {
      int k = outputs[output];
      double[] x = columns[steps.get(k).column];
      Program.sum(scale[k], x, 0, columns[Z], shift[k], out, n);
    }

    /** Returns their sum. */
    public double total(int output, double[][] columns, int n) {
      int k = outputs[output];
      return scale[k] * Kernels.sum(columns[steps.get(k).column], 0, n) + n * shift[k];
    }
  }

  private static void sum(
      double a, double[] x, double c, double[] y, double b, double[] out, int n) {
    for (int t = 0; t < n; t++) {
      out[t] = a * x[t] + c * y[t] + b;
    }
  }

  private static void product(
      double a, double[] x, double b, double c, double[] y, double d, double[] out, int n) {
    for (int t = 0; t < n; t++) {
      out[t] = (a * x[t] + b) * (c * y[t] + d);
    }
  }

  private static void quotient(
      double a, double[] x, double b, double c, double[] y, double d, double[] out, int n) {
    for (int t = 0; t < n; t++) {
      out[t] = (a * x[t] + b) / (c * y[t] + d);
    }
  }

  private static void power(double a, double[] x, double b, double exponent, double[] out, int n) {
    if (exponent == 0.5) {
      for (int t = 0; t < n; t++) {
        out[t] = Math.sqrt(a * x[t] + b);
      }
    } else {
      for (int t = 0; t < n; t++) {
        double base = a * x[t] + b;
        out[t] = base == 0 ? 0 : Elementary.exp(exponent * Elementary.log(base));
      }
    }
  }
}
