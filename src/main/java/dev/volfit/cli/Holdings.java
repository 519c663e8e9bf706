package dev.volfit.cli;

import dev.volfit.internal.text.Term;
import dev.volfit.portfolio.Hedge;
import dev.volfit.portfolio.JointReturns;
import dev.volfit.portfolio.internal.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what a portfolio holds, and which other weights are asked for. */
final class Holdings {
  @Option(
      names = "--weights",
      paramLabel = "LIST",
      order = 5,
      description =
          "One for each series, as 0.6,0.4, or by name, as AA=0.6,KO=0.4; by default equal.")
  List<String> weights = new ArrayList<>();

  @Option(
      names = "--bounds",
      paramLabel = "LOW,HIGH",
      order = 13,
      description =
          "Also gives the weights of least variance within these; 0,1 forbids short sales.")
  @Nullable String bounds;

  @Option(
      names = "--hedge",
      paramLabel = "ASSET[=LIST]",
      order = 14,
      description =
          "Gives an asset's hedge with those listed, or with all the others; may be repeated.")
  List<String> hedges = new ArrayList<>();

  /** Returns a weight for each series; one that a list by name leaves out has 0. */
  double[] weights(List<String> names) {
    List<String> items = Lists.items(weights);
    double[] values = new double[names.size()];
    if (items.isEmpty() || items.equals(List.of("equal"))) {
      Arrays.fill(values, 1.0 / names.size());
    } else if (items.stream().allMatch(item -> item.contains("="))) {
      boolean[] given = new boolean[names.size()];
      for (String item : items) {
        int equals = item.lastIndexOf('=');
        int index = Names.indexOf(Term.unquote(item.substring(0, equals).strip()), names);
        if (given[index]) {
          throw new IllegalArgumentException("--weights names " + names.get(index) + " twice");
        }
        given[index] = true;
        values[index] =
            Lists.number(item.substring(equals + 1), "the weight of " + names.get(index));
      }
    } else if (items.size() == names.size()) {
      Arrays.setAll(values, i -> Lists.number(items.get(i), "each of --weights"));
    } else {
      throw new IllegalArgumentException(
          "--weights needs one number for each of the %s series (%s), or NAME=WEIGHT throughout; got %s"
              .formatted(names.size(), Names.some(names), items.size()));
    }
    return values;
  }

  Optional<double[]> boundedWeights(JointReturns next) {
    if (bounds == null) {
      return Optional.empty();
    }
    List<String> ends = Lists.items(List.of(bounds));
    if (ends.size() != 2) {
      throw new IllegalArgumentException(
          "--bounds takes two numbers, as 0,0.25; got '" + Term.echo(bounds) + "'");
    }
    return Optional.of(
        next.minimumVarianceWeights(
            Lists.number(ends.get(0), "the lower bound"),
            Lists.number(ends.get(1), "the upper bound")));
  }

  List<Hedge> hedges(JointReturns next) {
    return hedges.stream()
        .map(text -> text.split("=", 2))
        .map(
            sides ->
                next.hedge(
                    sides[0].strip(),
                    names(List.of(sides).subList(1, sides.length)).toArray(String[]::new)))
        .toList();
  }

  /** Reads lists of names, of which one with a comma is in double quotes. */
  static List<String> names(List<String> texts) {
    return Lists.items(texts).stream().map(Term::unquote).toList();
  }
}
