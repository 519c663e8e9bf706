package dev.volfit.validation.speed;

import dev.volfit.Fit;
import dev.volfit.Model;
import dev.volfit.series.Series;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Fits one model to many files in a JVM of its own. It uses only the API of release 1.0.0, so the
 * same class times that release and this one.
 */
public final class PanelFits {
  /** What a series took in its fastest lap, and where its fit ended. */
  record Result(double seconds, double logLikelihood, boolean converged, double delta) {}

  private PanelFits() {}

  /** Takes the model, the milliseconds to warm up for and again to measure for, and the files. */
  public static void main(String[] arguments) throws IOException {
    Model model = Model.parse(arguments[0]);
    long span = Long.parseLong(arguments[1]) * 1_000_000;
    List<Series> panel = new ArrayList<>();
    for (int i = 2; i < arguments.length; i++) {
      panel.add(Sample.read(Path.of(arguments[i])));
    }
    long start = System.nanoTime();
    for (int n = 0; System.nanoTime() - start < span; n++) {
      model.fit(panel.get(n % panel.size())).parameters();
    }
    double[] seconds = new double[panel.size()];
    Arrays.fill(seconds, Double.POSITIVE_INFINITY);
    Fit[] fits = new Fit[seconds.length];
    start = System.nanoTime();
    do {
      for (int n = 0; n < fits.length; n++) {
        long before = System.nanoTime();
        fits[n] = model.fit(panel.get(n));
        fits[n].parameters();
        seconds[n] = Math.min(seconds[n], (System.nanoTime() - before) / 1e9);
      }
    } while (System.nanoTime() - start < span);
    for (int n = 0; n < fits.length; n++) {
      Fit fit = fits[n];
      double delta = fit.parameterNames().contains("delta") ? fit.estimate("delta") : Double.NaN;
      System.out.println(
          "fit " + seconds[n] + " " + fit.logLikelihood() + " " + fit.converged() + " " + delta);
    }
  }

  /** Runs this build on the samples, or the library in another jar. */
  static List<Result> run(String model, List<Sample> samples, int millis, @Nullable Path library)
      throws IOException {
    Stream<String> entries = Stream.of(System.getProperty("java.class.path"));
    String classPath =
        String.join(
            File.pathSeparator,
            Stream.concat(Stream.ofNullable(library).map(Path::toString), entries).toList());
    List<String> command = new ArrayList<>(List.of(Command.java()));
    command.addAll(Forks.Kernels.SCALAR.jvmOptions());
    command.addAll(List.of("-cp", classPath, PanelFits.class.getName(), model, "" + millis));
    samples.forEach(sample -> command.add(sample.file().toString()));
    return Command.run(Path.of("").toAbsolutePath(), command)
        .lines()
        .filter(line -> line.startsWith("fit "))
        .map(line -> line.split(" "))
        .map(
            cells ->
                new Result(
                    Double.parseDouble(cells[1]),
                    Double.parseDouble(cells[2]),
                    Boolean.parseBoolean(cells[3]),
                    Double.parseDouble(cells[4])))
        .toList();
  }

  static double total(List<Result> results) {
    return results.stream().mapToDouble(Result::seconds).sum();
  }

  /** Returns for each series the faster of two runs. */
  static List<Result> faster(List<Result> one, List<Result> other) {
    return IntStream.range(0, one.size())
        .mapToObj(n -> one.get(n).seconds() < other.get(n).seconds() ? one.get(n) : other.get(n))
        .toList();
  }
}
