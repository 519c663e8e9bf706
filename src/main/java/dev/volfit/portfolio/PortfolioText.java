package dev.volfit.portfolio;

import dev.volfit.diagnostics.Checks;
import dev.volfit.internal.text.Numbers;
import dev.volfit.internal.text.Paragraph;
import dev.volfit.internal.text.Table;
import dev.volfit.optimize.Stage;
import dev.volfit.optimize.Status;
import dev.volfit.portfolio.internal.PortfolioTables;
import dev.volfit.portfolio.internal.Recipe;
import dev.volfit.series.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Writes a portfolio's fit, risk and backtest as pages of text. */
final class PortfolioText {
  private static final int LABEL_WIDTH = 13;
  private static final int MOST_ROWS = 50;
  private static final int ROWS_OF_MANY = 15;
  private static final int MOST_IN_MATRIX = 10;

  private final StringBuilder text = new StringBuilder();

  private PortfolioText() {}

  static String of(PortfolioFit fit) {
    PortfolioText page = new PortfolioText();
    page.line("Data", fit.history().sample().toString());
    page.line("First step", "each series alone: " + PortfolioTables.marginModel(fit));
    page.assetTable(PortfolioTables.margins(fit));
    page.line("Second step", "their correlations: " + fit.correlation());
    page.line("Method", method(fit.parts().step.recipe()));
    if (!fit.parameterNames().isEmpty()) {
      page.line(
          "Search",
          "%s after %s iterations"
              .formatted(
                  fit.status() == Status.CONVERGED
                      ? "converged"
                      : "NOT CONVERGED (" + fit.status() + ")",
                  fit.stages().stream().mapToInt(Stage::iterations).sum()));
      page.table(PortfolioTables.estimates(fit));
      page.text.append(Paragraph.of("", PortfolioTables.aboutErrors()));
    }
    page.text.append('\n');
    page.line(
        "Both steps",
        PortfolioTables.showsLikelihood(fit)
            ? PortfolioTables.likelihood(fit)
            : "with so many series the log-likelihood is slow, and is computed only on request");
    page.text.append('\n').append(Checks.summary(PortfolioTables.checks(fit)));
    return page.ending(fit.warnings());
  }

  private static String method(Recipe recipe) {
    return (recipe.composite()
            ? "the composite likelihood of neighbouring pairs"
            : "the full likelihood")
        + (recipe.shrink() ? ", with the target shrunk" : "");
  }

  static String of(PortfolioRisk risk) {
    PortfolioText page = new PortfolioText();
    PortfolioForecast forecast = risk.forecast();
    page.text.append("Risk of the portfolio from ").append(forecast.origin()).append('\n');
    page.stepTables(PortfolioTables.steps(risk));
    page.text.append(Paragraph.of("", PortfolioTables.aboutSteps(risk)));
    forecast.history().notes().forEach(note -> page.text.append(Paragraph.of("", note)));
    page.text.append("\nThe assets at step 1\n");
    page.assetTable(PortfolioTables.assets(risk));
    if (forecast.names().size() <= MOST_IN_MATRIX) {
      page.text.append("Their correlations at step 1\n");
      page.table(matrix(forecast.names(), forecast.step(1).correlation()));
    }
    return page.ending(risk.warnings());
  }

  private static List<List<String>> matrix(List<String> names, double[][] correlation) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(new ArrayList<>(List.of("")));
    rows.get(0).addAll(names.subList(0, names.size() - 1));
    for (int i = 1; i < names.size(); i++) {
      rows.add(new ArrayList<>(List.of(names.get(i))));
      for (int j = 0; j < i; j++) {
        rows.get(i).add(Numbers.fixed(correlation[i][j], 3));
      }
    }
    return rows;
  }

  static String of(PortfolioBacktest backtest) {
    PortfolioText page = new PortfolioText();
    Series returns = backtest.returns();
    page.line(
        "Backtest",
        "%s one-step forecasts, %s to %s, %s"
            .formatted(
                returns.size(),
                returns.label(0),
                returns.label(returns.size() - 1),
                backtest.design()));
    page.text.append('\n').append(backtest.record().summary());
    return page.ending(backtest.warnings());
  }

  /** Sets the columns of the sums, if any, under the steps' own, to keep within the page. */
  private void stepTables(List<List<String>> rows) {
    int own = PortfolioTables.COLUMNS_OF_A_STEP;
    table(rows.stream().map(row -> row.subList(0, own)).toList());
    if (rows.get(0).size() > own) {
      text.setLength(text.length() - 1);
      table(
          rows.stream()
              .map(row -> Stream.concat(row.stream().limit(2), row.stream().skip(own)).toList())
              .toList());
    }
  }

  private void assetTable(List<List<String>> rows) {
    int assets = rows.size() - 1;
    table(assets > MOST_ROWS ? rows.subList(0, 1 + ROWS_OF_MANY) : rows);
    if (assets > MOST_ROWS) {
      text.insert(text.length() - 1, "and " + (assets - ROWS_OF_MANY) + " more\n");
    }
  }

  private void table(List<List<String>> rows) {
    Table table = new Table();
    rows.forEach(table::row);
    text.append('\n').append(table).append('\n');
  }

  private void line(String label, String content) {
    text.append(Paragraph.of(label + " ".repeat(LABEL_WIDTH - label.length()), content));
  }

  private String ending(List<String> warnings) {
    text.setLength(text.toString().stripTrailing().length());
    text.append(warnings.isEmpty() ? "\n" : "\n\n");
    warnings.forEach(warning -> line("Warning", warning));
    return text.toString();
  }
}
