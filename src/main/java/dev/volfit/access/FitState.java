package dev.volfit.access;

import dev.volfit.Model;
import dev.volfit.diagnostics.DiagnosticResult;
import dev.volfit.estimation.Estimates;
import dev.volfit.series.Series;
import java.util.List;

/** Everything that a fit is made from; the rest of it is computed from these on demand. */
public record FitState(
    Model model, Series series, Estimates estimates, List<DiagnosticResult> diagnostics) {}
