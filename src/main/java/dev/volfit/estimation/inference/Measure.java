package dev.volfit.estimation.inference;

import dev.volfit.estimation.search.Problem;
import dev.volfit.likelihood.internal.Layout;
import java.util.function.Function;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * A number that follows from a model's parameters.
 *
 * @param parameter the name of a parameter, and empty for the other kinds
 */
public record Measure(Kind kind, String parameter) {
  public static final Measure PERSISTENCE = new Measure(Kind.PERSISTENCE, "");
  public static final Measure FEEDBACK = new Measure(Kind.FEEDBACK, "");

  /** The kinds of measure. */
  public enum Kind {
    PARAMETER,
    PERSISTENCE,
    FEEDBACK,
    HALF_LIFE,
    MEDIAN_LAG,
    LONG_RUN_VARIANCE
  }

  /** Returns whether the measure is positive, and grows without end as a shock comes to last. */
  public boolean needsDecay() {
    return kind == Kind.HALF_LIFE || kind == Kind.MEDIAN_LAG || kind == Kind.LONG_RUN_VARIANCE;
  }

  /** Returns whether the measure sums up the response, and so is simulated wherever that is. */
  public boolean isOfResponse() {
    return kind == Kind.FEEDBACK || kind == Kind.MEDIAN_LAG;
  }

  /** Returns the closed form, in the data's units, at the points near a maximum. */
  Function<double[], Gradient> in(Inference inference) {
    Problem problem = inference.problem;
    Layout layout = problem.layout;
    return switch (kind) {
      case PARAMETER -> {
        int index = layout.indexOf(parameter);
        yield point -> layout.toReported(point, problem.units)[index];
      }
      case PERSISTENCE -> point -> inference.decay.persistence(Layout.variables(point));
      case FEEDBACK -> new LinearResponse(layout)::feedback;
      case HALF_LIFE -> point -> inference.decay.halfLife(Layout.variables(point));
      case MEDIAN_LAG -> new LinearResponse(layout)::medianLag;
      case LONG_RUN_VARIANCE -> point -> longRunVariance(inference, Layout.variables(point));
    };
  }

  /** Returns the long-run variance with the regressors at their means, in the data's units. */
  static Gradient longRunVariance(Inference inference, Gradient[] point) {
    Problem problem = inference.problem;
    Gradient shift =
        point[0].newInstance(inference.decay.reduced && problem.target.isEmpty() ? Double.NaN : 0);
    for (int j = problem.layout.regressorOffset; j < problem.layout.densityOffset; j++) {
      shift = shift.add(point[j].multiply(problem.regressorMean(j)));
    }
    double scale = problem.units.scale();
    return problem.layout.longRunVariance(point, shift).multiply(scale).multiply(scale);
  }
}
