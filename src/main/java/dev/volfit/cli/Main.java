package dev.volfit.cli;

import dev.volfit.Criterion;
import dev.volfit.diagnostics.Checks;
import dev.volfit.forecast.Innovations;
import dev.volfit.internal.text.Term;
import dev.volfit.io.DateOrder;
import dev.volfit.io.Input;
import dev.volfit.io.RowOrder;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code volfit} command: parses the arguments, runs a subcommand, and reports any failure. */
@Command(
    name = "volfit",
    description = "Fits volatility models to prices or returns by maximum likelihood.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "%nExamples:",
      "  volfit compare example:dem-gbp",
      "  volfit fit prices.csv --model \"gjr(1,1) + t\"",
      "  volfit fit --help",
      "%nExit status: 0 done, 1 unusable data or file, 2 wrong usage, 3 a fit did not converge."
    })
public final class Main {
  private static final int HELP_WIDTH = 100;
  private static final int HELP_OPTION_WIDTH = 26;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Shows this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Shows the version.")
  boolean version;

  private Main() {}

  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    // Apache POI logs through Log4j, which would otherwise complain that it has no provider.
    System.setProperty("log4j.provider", "org.apache.logging.log4j.simple.internal.SimpleProvider");
    Console console = Console.system();
    Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> console.fail(Failure.of(thrown)));
    System.exit(run(console, arguments));
  }

  static int run(Console console, String... arguments) {
    try {
      dispatch(console, arguments);
    } catch (ParameterException e) {
      console.fail(new Failure(Status.WRONG_USAGE, explain(e)));
    } catch (Exception | Error e) {
      console.fail(Failure.of(e));
    }
    return console.status().code();
  }

  private static Map<String, Supplier<Subcommand>> subcommands() {
    Map<String, Supplier<Subcommand>> all = new LinkedHashMap<>();
    all.put("test", TestCommand::new);
    all.put("fit", FitCommand::new);
    all.put("compare", CompareCommand::new);
    all.put("select", SelectCommand::new);
    all.put("forecast", ForecastCommand::new);
    all.put("filter", FilterCommand::new);
    all.put("follow", FollowCommand::new);
    all.put("backtest", BacktestCommand::new);
    all.put("simulate", SimulateCommand::new);
    all.put("portfolio", PortfolioCommand::new);
    all.put("models", ModelsCommand::new);
    return all;
  }

  private static void dispatch(Console console, String[] arguments) throws IOException {
    CommandLine root = parser(arguments);
    ParseResult parsed = root.parseArgs(arguments);
    CommandLine chosen =
        parsed.hasSubcommand() ? parsed.subcommand().commandSpec().commandLine() : root;
    if (root.isVersionHelpRequested()) {
      String version = Main.class.getPackage().getImplementationVersion();
      console.print("volfit " + Objects.toString(version, "(not packaged)") + "\n");
    } else if (root.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
      console.print(help(chosen));
    } else if (chosen.getCommand() instanceof Subcommand subcommand) {
      subcommand.run(console);
    } else {
      console.tell(help(root));
      console.record(Status.WRONG_USAGE);
    }
  }

  private static CommandLine parser(String[] arguments) {
    CommandLine root = new CommandLine(new Main());
    Map<String, Supplier<Subcommand>> subcommands = subcommands();
    // Reading a subcommand's annotations is a good part of a short run, so only one is read.
    if (arguments.length > 0 && subcommands.containsKey(arguments[0])) {
      subcommands.keySet().retainAll(List.of(arguments[0]));
    }
    subcommands.forEach((name, subcommand) -> root.addSubcommand(name, subcommand.get()));
    spellWithHyphens(root, Format.class);
    spellWithHyphens(root, Input.class);
    spellWithHyphens(root, DateOrder.class);
    spellWithHyphens(root, RowOrder.class);
    spellWithHyphens(root, Criterion.class);
    spellWithHyphens(root, Innovations.class);
    spellWithHyphens(root, FitCommand.Rows.class);
    spellWithHyphens(root, PortfolioResult.Rows.class);
    return root.setExpandAtFiles(false)
        .setUsageHelpWidth(HELP_WIDTH)
        .setUsageHelpLongOptionsMaxWidth(HELP_OPTION_WIDTH);
  }

  private static <E extends Enum<E>> void spellWithHyphens(CommandLine parser, Class<E> type) {
    List<String> words = Arrays.stream(type.getEnumConstants()).map(Term::spelling).toList();
    parser.registerConverter(
        type,
        text -> {
          int index = words.indexOf(text.toLowerCase(Locale.ROOT));
          if (index < 0) {
            throw new TypeConversionException(
                "'" + text + "' is not one of " + String.join(", ", words));
          }
          return type.getEnumConstants()[index];
        });
  }

  private static String help(CommandLine command) {
    command.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
    String help = command.getUsageMessage(Help.Ansi.OFF);
    boolean takesChecks = command.getCommandSpec().findOption("--check") != null;
    return takesChecks
        ? help + "\nChecks:\n  " + String.join("\n  ", Checks.spellings()) + "\n"
        : help;
  }

  private static String explain(ParameterException e) {
    List<String> similar =
        e instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
    return e.getMessage()
        + (similar.isEmpty() ? "" : "; did you mean " + String.join(" or ", similar) + "?")
        + "\nSee '"
        + e.getCommandLine().getCommandSpec().qualifiedName()
        + " --help'.";
  }
}
