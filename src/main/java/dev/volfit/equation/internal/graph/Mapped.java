package dev.volfit.equation.internal.graph;

/** A {@link Rule} applied at each time. */
final class Mapped extends Pointwise {
  private final Rule rule;
  private final Rule.Partials partials = new Rule.Partials();

  Mapped(Rule rule, Signal a, Signal b) {
    super(a, b);
    this.rule = rule;
  }

  @Override
  void allocate() {
    super.allocate();
    boolean binary = a != b && b.varies();
    da = columnIf(true);
    daa = columnIf(rule != Rule.ABSOLUTE && rule != Rule.STANDARDIZED);
    db = columnIf(binary);
    dab = columnIf(binary);
    dbb = columnIf(binary);
  }

  @Override
  void computeValue() {
    for (int i = graph.start; i < graph.end; i++) {
      valueAt(i);
    }
  }

  @Override
  void valueAt(int i) {
    values[i] = rule.value(a.values[i], b.values[i]);
  }

  @Override
  void computePartials() {
    for (int i = graph.start; i < graph.end; i++) {
      rule.partials(a.values[i], b.values[i], values[i], partials);
      da[i] = partials.a;
      if (daa.length > 0) {
        daa[i] = partials.aa;
      }
      if (db.length > 0) {
        db[i] = partials.b;
        dab[i] = partials.ab;
        dbb[i] = partials.bb;
      }
    }
  }
}
