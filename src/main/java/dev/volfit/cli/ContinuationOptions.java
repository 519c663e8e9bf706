package dev.volfit.cli;

import dev.volfit.forecast.Continuation;
import picocli.CommandLine.Option;

/** The options that say how data join the sample of a saved fit, where dates should not decide. */
final class ContinuationOptions {
  @Option(
      names = "--continue",
      order = 20,
      description =
          "Goes on from the end of the saved fit's sample, as dated data that follow it do.")
  boolean continues;

  @Option(
      names = "--restart",
      order = 21,
      description = "The data are another series, so start from the saved fit's presample.")
  boolean restarts;

  Continuation continuation() {
    if (continues && restarts) {
      throw new IllegalArgumentException("give --continue or --restart, not both");
    }
    if (continues) {
      return Continuation.CONTINUE;
    }
    return restarts ? Continuation.RESTART : Continuation.DETECT;
  }
}
