package dev.volfit.diagnostics.internal;

import dev.volfit.diagnostics.Residuals;

/** The residuals of a fit, with what the library's own tests need to allow for its estimation. */
public final class FittedResiduals extends Residuals {
  public final FittedModel model;

  public FittedResiduals(FittedModel model) {
    super(model.standardizedResiduals());
    this.model = model;
  }
}
