package dev.volfit.portfolio.internal;

/**
 * A number for each parameter of the second step: their values, a direction or a row of the
 * Hessian. As a value, nu = 0 stands for the normal density.
 */
public record Point(double a, double b, double g, double nu) {
  static final Point ZERO = new Point(0, 0, 0, 0);

  double get(String name) {
    return switch (name) {
      case "a" -> a;
      case "b" -> b;
      case "g" -> g;
      default -> nu;
    };
  }

  Point plus(Point other) {
    return new Point(a + other.a, b + other.b, g + other.g, nu + other.nu);
  }

  /** Returns whether no shock moves the correlations, so that b has no effect. */
  public boolean isStill() {
    return a == 0 && g == 0;
  }
}
