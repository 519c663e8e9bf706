package dev.volfit.cli;

import dev.volfit.internal.text.Numbers;
import dev.volfit.internal.text.Paragraph;
import dev.volfit.internal.text.Table;
import dev.volfit.io.internal.exporting.CsvText;
import dev.volfit.io.internal.exporting.JsonText;
import dev.volfit.io.internal.exporting.PortfolioRows;
import dev.volfit.io.internal.exporting.Row;
import dev.volfit.portfolio.Hedge;
import dev.volfit.portfolio.PortfolioBacktest;
import dev.volfit.portfolio.PortfolioFit;
import dev.volfit.portfolio.PortfolioRisk;
import dev.volfit.portfolio.internal.PortfolioTables;
import dev.volfit.report.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * All that the portfolio command was asked for, in each of its forms.
 *
 * @param bounded the weights of least variance within bounds
 */
record PortfolioResult(
    PortfolioRisk risk,
    Optional<double[]> bounded,
    List<Hedge> hedges,
    Optional<PortfolioBacktest> backtest,
    boolean asksLikelihood) {

  /** What the lines of CSV are. */
  enum Rows {
    STEPS,
    ASSETS,
    PARAMETERS,
    DATES,
    BACKTEST,
    PATH
  }

  void print(Console console, Format format, Rows rows) {
    switch (format) {
      case TEXT -> console.print(text());
      case JSON -> console.print(out -> JsonText.PLAIN.write(tree(), out));
      case CSV -> {
        console.print(out -> CsvText.write(List.of(table(rows)), out));
        risk.forecast().history().notes().forEach(note -> console.tell(note + "\n"));
        List<String> warnings = new ArrayList<>(PortfolioRows.warnings(risk));
        backtest.ifPresent(one -> warnings.addAll(one.warnings()));
        warnings.stream().distinct().forEach(warning -> console.tell("Warning: " + warning + "\n"));
      }
    }
  }

  private String text() {
    PortfolioFit fit = risk.forecast().fit();
    List<String> parts = new ArrayList<>(List.of(fit.summary()));
    if (asksLikelihood && !PortfolioTables.showsLikelihood(fit)) {
      parts.add(Paragraph.of("As requested, ", PortfolioTables.likelihood(fit)));
    }
    parts.add(risk.summary());
    bounded.ifPresent(weights -> parts.add(boundedText(weights)));
    hedges.forEach(hedge -> parts.add(Paragraph.of("Hedge at step 1: ", hedge.toString())));
    backtest.ifPresent(one -> parts.add(one.summary()));
    return String.join("\n", parts);
  }

  private String boundedText(double[] weights) {
    Table table = new Table().row("Asset", "Weight");
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] != 0) {
        table.row(risk.forecast().fit().names().get(i), Numbers.fixed(weights[i], 4));
      }
    }
    return "The least volatility within the bounds at step 1 is %s, from holding\n\n%s"
        .formatted(Numbers.significant(risk.forecast().step(1).volatility(weights), 5), table);
  }

  private Row tree() {
    Row tree = PortfolioRows.whole(risk, asksLikelihood);
    bounded.ifPresent(weights -> tree.add("boundedWeights", Row.numbers(weights)));
    if (!hedges.isEmpty()) {
      tree.add("hedges", hedges.stream().map(PortfolioRows::whole).toList());
    }
    backtest.ifPresent(one -> tree.add("backtest", PortfolioRows.whole(one)));
    return tree;
  }

  private List<Row> table(Rows rows) {
    return switch (rows) {
      case STEPS -> PortfolioRows.steps(risk);
      case ASSETS -> assets();
      case PARAMETERS -> PortfolioRows.parameterLines(risk.forecast().fit());
      case DATES -> PortfolioRows.dates(risk.forecast().history());
      case BACKTEST -> PortfolioRows.forecasts(backtest.orElseThrow());
      case PATH -> PortfolioRows.returns(risk.forecast().simulate(risk.seed()));
    };
  }

  private List<Row> assets() {
    List<Row> lines = List.copyOf(PortfolioRows.assets(risk));
    for (int i = 0; bounded.isPresent() && i < lines.size(); i++) {
      lines.get(i).add("boundedWeight", bounded.get()[i]);
    }
    return lines;
  }

  /** The report of the risk has the backtest with the estimates held, but not a rolling one. */
  Report report(boolean rolling) {
    return rolling ? Report.of(risk).and(Report.of(backtest.orElseThrow())) : Report.of(risk);
  }
}
