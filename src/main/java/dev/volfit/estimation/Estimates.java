package dev.volfit.estimation;

import dev.volfit.estimation.inference.Covariances;
import dev.volfit.optimize.Stage;
import dev.volfit.optimize.Status;
import java.util.List;
import java.util.Map;

/**
 * All that estimation leaves behind, in the data's units. Nobody changes the arrays.
 *
 * @param estimatedParameters the parameters less those fixed or tied by an equality
 * @param notes for each parameter without a standard error, the reason
 * @param saved whether they were read from a file, whose warnings include those that are otherwise
 *     worked out on first use
 * @param persistenceError the robust standard error of the persistence, or NaN
 */
public record Estimates(
    double[] values,
    double logLikelihood,
    Status status,
    List<Stage> stages,
    int estimatedParameters,
    Covariances covariances,
    Map<String, String> notes,
    List<String> activeConstraints,
    List<String> warnings,
    boolean saved,
    double persistence,
    double persistenceError,
    double longRunVariance) {}
