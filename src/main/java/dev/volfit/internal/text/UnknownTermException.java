package dev.volfit.internal.text;

/** Says that model text has a term that is neither built in nor has a provider. */
public final class UnknownTermException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public final String term;

  /** Creates the refusal, with the terms that are known. */
  public UnknownTermException(Term term, String choices) {
    super(
        "unknown term '%s' in the model. %s. A term of your own needs its provider on the class path"
            .formatted(term, choices));
    this.term = term.toString();
  }
}
