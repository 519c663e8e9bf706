package dev.volfit.portfolio.internal;

import dev.volfit.internal.text.Term;

/** The recursions for Q. */
public enum Dynamics {
  CCC,
  DCC,
  CDCC,
  ADCC;

  @Override
  public String toString() {
    return Term.spelling(this);
  }
}
