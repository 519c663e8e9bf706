package dev.volfit.validation.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Another program's fit. Its script reads the data and fits once, then times the rounds with its
 * own clock, so that neither its start nor its reading is counted.
 *
 * @param program {@code gretl} or an R package
 * @param call fits the series {@code y}, standard errors included
 * @param logLikelihood reads the log-likelihood of that fit
 */
record Peer(String program, String call, String logLikelihood) {
  static final Peer GRETL = new Peer("gretl", "garch 1 1 ; y const --quiet", "$lnl");
  static final Peer TSERIES =
      new Peer("tseries", "garch(y, order = c(1, 1), trace = FALSE)", "logLik(fit)");
  static final Peer FGARCH = fGarch("~garch(1, 1)", "norm");
  static final Peer FGARCH_T = fGarch("~garch(1, 1)", "std");
  static final Peer FGARCH_APARCH = fGarch("~aparch(1, 1)", "norm");

  private static final String GRETL_SCRIPT =
      """
      set verbose off
      open "%1$s" --quiet
      setobs 1 1 --special-time-series
      catch %2$s
      scalar reached = $error ? NA : %3$s
      string result = sprintf("result %%.10f", reached)
      loop %4$d
        scalar fits = 0
        scalar spent = 0
        set stopwatch
        loop while spent < %5$d / 1000
          catch %2$s
          fits += 1
          spent += $stopwatch
        endloop
        result ~= sprintf(" %%g", spent / fits)
      endloop
      printf "\\n%%s\\n", result
      """;

  private static final String R_SCRIPT =
      """
      suppressMessages(library(%6$s))
      options(warn = -1)
      y <- scan("%1$s", skip = 1, quiet = TRUE)
      fit <- %2$s
      rounds <- replicate(%4$d, {
        fits <- 0
        spent <- 0
        start <- as.numeric(Sys.time())
        while (spent < %5$d / 1000) {
          %2$s
          fits <- fits + 1
          spent <- as.numeric(Sys.time()) - start
        }
        spent / fits
      })
      cat("result", sprintf("%%.10f", %3$s), unlist(rounds), "\\n")
      """;

  private static Peer fGarch(String formula, String density) {
    String call = "garchFit(%s, data = y, cond.dist = \"%s\", trace = FALSE)";
    return new Peer("fGarch", call.formatted(formula, density), "-fit@fit$llh");
  }

  /** Writes the script beside the sample, and returns the command that runs it there. */
  List<String> command(Sample sample, Effort effort) throws IOException {
    boolean gretl = equals(GRETL);
    String script =
        String.format(
            Locale.ROOT,
            gretl ? GRETL_SCRIPT : R_SCRIPT,
            sample.file().getFileName(),
            call,
            logLikelihood,
            effort.rounds(),
            effort.roundMillis(),
            program);
    String file = gretl ? "fit.inp" : "fit.R";
    Files.writeString(sample.file().resolveSibling(file), script);
    return gretl ? List.of("gretlcli", "-b", file) : List.of("Rscript", file);
  }

  String debian() {
    return equals(GRETL) ? program : "r-cran-" + program.toLowerCase(Locale.ROOT);
  }

  Timing time(Sample sample, Effort effort) throws IOException {
    String result =
        Command.run(sample.file().getParent(), command(sample, effort))
            .lines()
            .filter(line -> line.startsWith("result "))
            .findFirst()
            .orElseThrow(() -> new IOException("it printed no result"));
    double[] numbers =
        Arrays.stream(result.strip().split(" +")).skip(1).mapToDouble(Peer::number).toArray();
    double seconds = Timing.fastest(Arrays.copyOfRange(numbers, 1, numbers.length));
    return new Timing(program, seconds, numbers[0], Double.NaN, Double.NaN);
  }

  String version(Path folder) throws IOException {
    List<String> command =
        equals(GRETL)
            ? List.of("gretlcli", "--version")
            : List.of("Rscript", "-e", "cat(format(packageVersion('" + program + "')))");
    String line = Command.run(folder, command).lines().findFirst().orElse("");
    return program + " " + line.substring(line.lastIndexOf(' ') + 1);
  }

  private static double number(String text) {
    return text.matches("-?\\d.*") ? Double.parseDouble(text) : Double.NaN;
  }
}
