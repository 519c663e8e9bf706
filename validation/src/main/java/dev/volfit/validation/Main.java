package dev.volfit.validation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command behind {@code validation/run}. It exits with 1 when a target is missed. */
@Command(
    name = "validation/run",
    description = {
      "Holds volfit against published results, and exits with 1 if a target is missed.",
      "A full run writes its page in validation/results. Any other run, and one that lacks data,"
          + " writes to validation/target."
    })
public final class Main implements Callable<Integer> {
  private static final Path ROOT = Path.of(System.getProperty("volfit.root", "."));

  @Option(names = "--quick", description = "Fewer replications and series: about a minute.")
  private boolean quick;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The data that are not distributed (default: ../shared/data).")
  private Path data = ROOT.resolve("../shared/data");

  @Option(names = "--output", paramLabel = "FILE", description = "Where the page goes instead.")
  private @Nullable Path output;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  private boolean help;

  @Parameters(paramLabel = "STUDY", description = "The studies to run (default: the papers).")
  private List<String> names = new ArrayList<>();

  private Main() {}

  public static void main(String[] args) throws Exception {
    Studies.Program program = args.length == 0 ? null : Studies.PROGRAMS.get(args[0]);
    if (program != null) {
      program.main(Arrays.copyOfRange(args, 1, args.length));
      return;
    }
    CommandLine command = new CommandLine(new Main());
    command.getCommandSpec().usageMessage().footer("", choices());
    System.exit(command.execute(args));
  }

  private static String choices() {
    return Page.format(
        "The papers: %s.%n%sAs the first argument, with options of their own: %s.",
        String.join(", ", Studies.PAPERS.studies().keySet()),
        Studies.BOOKS.entrySet().stream()
            .map(
                book ->
                    Page.format(
                        "%s, alone or with some of: %s.%n",
                        book.getKey(), String.join(", ", book.getValue().studies().keySet())))
            .collect(Collectors.joining()),
        String.join(", ", Studies.PROGRAMS.keySet()));
  }

  @Override
  public Integer call() throws IOException {
    String title = names.stream().filter(Studies.BOOKS::containsKey).findFirst().orElse("");
    names.remove(title);
    Book book = Studies.BOOKS.getOrDefault(title, Studies.PAPERS);
    for (String name : names) {
      if (!book.studies().containsKey(name)) {
        System.err.println("Unknown study '" + name + "'.\n" + choices());
        return CommandLine.ExitCode.USAGE;
      }
    }
    Settings settings = new Settings(quick, data, ROOT);
    Page page = new Page();
    for (String name : names.isEmpty() ? book.studies().keySet() : names) {
      long start = System.nanoTime();
      book.studies().get(name).run(settings, page);
      System.out.println(Page.format("%s (%.0f s)", name, (System.nanoTime() - start) / 1e9));
      page.takeMessages().forEach(line -> System.out.println("  " + line));
    }
    boolean published = names.isEmpty() && !quick && page.complete();
    Path folder = ROOT.resolve(published ? "validation/results" : "validation/target");
    Path file = output == null ? folder.resolve(book.file()) : output.toAbsolutePath();
    Files.createDirectories(file.getParent());
    Files.writeString(file, page.render(book.title(), book.introduction().apply(settings)));
    System.out.println("Wrote " + file);
    return page.missed() ? 1 : 0;
  }
}
