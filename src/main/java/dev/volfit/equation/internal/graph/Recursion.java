package dev.volfit.equation.internal.graph;

import dev.volfit.internal.kernel.Kernels;
import java.util.ArrayList;
import java.util.List;

/** xₜ = Σ constants + Σ coefficient·source(t − lag), where a source may be x itself. */
public final class Recursion extends Signal {
  private record Term(Scalar coefficient, Signal source, int lag) {}

  private final List<Scalar> constantList = new ArrayList<>();
  private final List<Term> termList = new ArrayList<>();
  private Scalar[] constants = {};
  private Term[] terms = {};
  private LinearFilter filter = new LinearFilter(0);
  private double zeroBelow;

  Recursion(Graph graph) {
    super(graph);
  }

  public Recursion add(Scalar constant) {
    constantList.add(constant);
    inputs.add(constant);
    return this;
  }

  public Recursion add(Signal source) {
    return add(graph.constant(1), source, 0);
  }

  public Recursion add(Scalar coefficient, Signal source, int lag) {
    termList.add(new Term(coefficient, source, lag));
    inputs.add(coefficient);
    reads(source, lag);
    return this;
  }

  /** Takes values this small for the exact zeros that they would be without rounding. */
  public void zeroBelow(double size) {
    zeroBelow = size;
  }

  @Override
  boolean bends() {
    for (Term term : termList) {
      if (term.coefficient.varies() && term.source.varies()) {
        return true;
      }
    }
    return false;
  }

  @Override
  void allocate() {
    super.allocate();
    constants = constantList.toArray(constants);
    terms = termList.toArray(terms);
    filter = new LinearFilter(2 * terms.length);
    uniform = varies();
    for (Term term : terms) {
      uniform &= !term.coefficient.varies() && !term.source.varies();
    }
  }

  @Override
  void computeValue() {
    startFilter();
    for (Scalar constant : constants) {
      filter.add(constant.value);
    }
    for (Term term : terms) {
      if (term.source != this) {
        filter.add(term.coefficient.value, term.source.values, term.lag);
      }
    }
    filter.run(values, graph.start, graph.end);
    for (int i = graph.start; zeroBelow > 0 && i < graph.end; i++) {
      values[i] = Math.abs(values[i]) < zeroBelow ? 0 : values[i];
    }
  }

  @Override
  void valueAt(int i) {
    double sum = 0;
    for (Scalar constant : constants) {
      sum += constant.value;
    }
    for (Term term : terms) {
      sum += term.coefficient.value * term.source.values[i - term.lag];
    }
    values[i] = Math.abs(sum) < zeroBelow ? 0 : sum;
  }

  @Override
  void computeTangents() {
    for (int j : parameters) {
      startFilter();
      for (Scalar constant : constants) {
        filter.add(constant.gradient[j]);
      }
      for (Term term : terms) {
        filter.add(term.coefficient.gradient[j], term.source.values, term.lag);
        if (term.source != this) {
          filter.add(term.coefficient.value, tangentOf(term.source, j), term.lag);
        }
      }
      filter.run(tangent(j), graph.start, graph.end);
    }
  }

  @Override
  void link(Loop links) {
    for (Term term : terms) {
      links.add(this, term.source, term.lag, term.coefficient.value, NO_COLUMN);
    }
  }

  private void startFilter() {
    filter.clear();
    for (Term term : terms) {
      if (term.source == this && !loopsWith(this)) {
        filter.feedBack(term.coefficient.value, term.lag);
      }
    }
  }

  @Override
  void pushAdjoint() {
    startFilter();
    filter.runTransposed(adjoints, graph.start, graph.end);
    for (Term term : terms) {
      if (term.source != this && adjointsOf(term.source).length > 0) {
        int lag = term.lag;
        double[] target = term.source.adjoints;
        Kernels.BEST.addScaled(
            term.coefficient.value, adjoints, -lag, target, graph.start - lag, graph.end - lag);
      }
    }
  }

  @Override
  void addCurvature(Curvature hessian) {
    for (Scalar constant : constants) {
      if (constant.curved) {
        constant.adjoint += Kernels.sum(adjoints, graph.start, graph.end);
      }
    }
    int length = graph.end - graph.start;
    for (Term term : terms) {
      hessian.addBilinear(
          term.coefficient, adjoints, graph.start, term.source, graph.start - term.lag, length);
    }
  }
}
