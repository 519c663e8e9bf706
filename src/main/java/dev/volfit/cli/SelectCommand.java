package dev.volfit.cli;

import dev.volfit.Criterion;
import dev.volfit.Model;
import dev.volfit.Ranking;
import dev.volfit.Selection;
import dev.volfit.density.Density;
import dev.volfit.io.Export;
import dev.volfit.mean.Mean;
import dev.volfit.report.Report;
import dev.volfit.variance.Aparch;
import dev.volfit.variance.Egarch;
import dev.volfit.variance.Garch;
import dev.volfit.variance.Gjr;
import dev.volfit.variance.Narch;
import dev.volfit.variance.Ngarch;
import dev.volfit.variance.Tarch;
import dev.volfit.variance.Variance;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = {
      "Ranks a grid of orders, families and densities, or long ARCH's lags, by AIC or BIC.",
      "The candidates are those of --family, --lags and --model together."
    },
    footer = {
      "%nExamples:",
      "  volfit select prices.csv --family garch,gjr --orders 2,2 --density normal,t",
      "  volfit select prices.csv --lags 10:200:5 --report lags.html"
    })
final class SelectCommand extends Analysis {
  private static final List<String> USUAL_FAMILIES = List.of("garch", "gjr", "egarch");
  private static final List<String> USUAL_DENSITIES = List.of("normal", "t");

  @Option(
      names = "--family",
      paramLabel = "LIST",
      order = 1,
      description =
          "Of garch, gjr, egarch, aparch, narch, ngarch and tarch. Without any candidates: garch,gjr,egarch, each with normal,t.")
  List<String> families = new ArrayList<>();

  @Option(
      names = "--orders",
      paramLabel = "P,Q",
      order = 2,
      description = "The families' highest ARCH and GARCH orders; by default 2,2.")
  @Nullable String orders;

  @Option(
      names = "--lags",
      paramLabel = "FROM:TO[:STEP]",
      order = 3,
      description = "Long ARCH with each of these numbers of lags.")
  @Nullable String lags;

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      order = 4,
      description = MODEL_HELP + " May be repeated.")
  List<String> modelTexts = new ArrayList<>();

  @Option(
      names = "--mean",
      paramLabel = "LIST",
      order = 5,
      description = "Tries each candidate with each mean, such as constant,ar(1).")
  List<String> means = new ArrayList<>();

  @Option(
      names = "--density",
      paramLabel = "LIST",
      order = 6,
      description = "Tries each candidate with each density, such as normal,t.")
  List<String> densities = new ArrayList<>();

  @Option(
      names = "--criterion",
      paramLabel = "NAME",
      order = 7,
      description = "bic (the default) or aic.")
  Criterion criterion = Criterion.BIC;

  @Option(names = "--report", paramLabel = "FILE", order = 30, description = REPORT_HELP)
  @Nullable Path reportFile;

  @Override
  @Nullable Path report() {
    return reportFile;
  }

  @Override
  Task prepare() {
    boolean usual = families.isEmpty() && lags == null && modelTexts.isEmpty();
    Selection grid = Selection.of(candidates(usual)).criterion(criterion);
    if (!means.isEmpty()) {
      grid = grid.means(Lists.items(means).stream().map(SelectCommand::mean).toArray(Mean[]::new));
    }
    if (usual || !densities.isEmpty()) {
      List<String> texts = densities.isEmpty() ? USUAL_DENSITIES : Lists.items(densities);
      grid = grid.densities(texts.stream().map(Density::parse).toArray(Density[]::new));
    }
    Selection selection = grid;
    selection.candidates().forEach(this::withRegressors);
    return (series, threads, progress) -> {
      Ranking ranking = selection.threads(threads).progress(progress).rank(series);
      return new Result(
          ranking::summary,
          () -> Export.of(ranking),
          () -> Report.of(ranking.comparison()),
          ranking.warnings(),
          Status.ofConvergence(ranking.best().converged()));
    };
  }

  private List<Model> candidates(boolean usual) {
    List<Model> candidates = new ArrayList<>();
    int[] highest =
        orders == null
            ? new int[] {2, 2}
            : integers(orders, "\\d{1,9},\\d{1,9}", "--orders", "2,2");
    boolean usualFamilies = usual || (families.isEmpty() && orders != null);
    for (String family : usualFamilies ? USUAL_FAMILIES : Lists.items(families)) {
      candidates.addAll(Selection.orders(highest[0], highest[1], family(family)).candidates());
    }
    if (lags != null) {
      int[] range = integers(lags, "\\d{1,9}(:\\d{1,9}){1,2}", "--lags", "10:200:5");
      int step = range.length > 2 ? range[2] : 1;
      candidates.addAll(Selection.longArchLags(range[0], range[1], step).candidates());
    }
    modelTexts.forEach(text -> candidates.add(model(text)));
    return candidates.stream().distinct().toList();
  }

  private static int[] integers(String text, String form, String option, String example) {
    String compact = text.replace(" ", "");
    if (!compact.matches(form)) {
      throw new IllegalArgumentException(
          option + " is written as in " + example + ", got '" + text + "'");
    }
    return Arrays.stream(compact.split("[,:]", -1)).mapToInt(Integer::parseInt).toArray();
  }

  private static BiFunction<Integer, Integer, Variance> family(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "garch" -> Garch::of;
      case "gjr" -> Gjr::of;
      case "egarch" -> Egarch::of;
      case "aparch" -> Aparch::of;
      case "narch" -> Narch::of;
      case "ngarch" -> Ngarch::of;
      case "tarch" -> Tarch::of;
      default ->
          throw new IllegalArgumentException(
              "--family takes garch, gjr, egarch, aparch, narch, ngarch and tarch, got '"
                  + name
                  + "'; add any other candidate with --model");
    };
  }

  private static Mean mean(String text) {
    Model model = Model.parse(text + " + " + USUAL_MODEL);
    if (!model.equals(Model.parse(USUAL_MODEL).mean(model.mean()))) {
      throw new IllegalArgumentException("--mean takes means, such as ar(1), got '" + text + "'");
    }
    return model.mean();
  }
}
