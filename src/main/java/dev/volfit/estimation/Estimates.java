package dev.volfit.estimation;

import dev.volfit.Covariance;
import dev.volfit.optimize.Stage;
import dev.volfit.optimize.Status;
import java.util.List;
import java.util.Map;

/**
 * All that estimation leaves behind, in the data's units. Nobody changes the arrays.
 *
 * @param estimatedParameters the parameters less those fixed or tied by an equality
 * @param covariances one matrix of each kind: zero in a pinned parameter's row, and NaN throughout
 *     where the kind does not exist
 * @param notes for each parameter without a standard error, the reason
 * @param persistenceError the robust standard error of the persistence, or NaN
 */
public record Estimates(
    double[] values,
    double logLikelihood,
    Status status,
    List<Stage> stages,
    int estimatedParameters,
    Map<Covariance, double[][]> covariances,
    Map<String, String> notes,
    List<String> activeConstraints,
    List<String> warnings,
    double persistence,
    double persistenceError,
    double longRunVariance) {}
