package dev.volfit.cli;

import dev.volfit.Model;
import dev.volfit.access.Fits;
import dev.volfit.io.DataReader;
import dev.volfit.io.DateOrder;
import dev.volfit.io.Input;
import dev.volfit.io.RowOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Stack;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options that choose data, and that override what the reader decides. */
final class DataOptions {
  @Option(
      names = "--column",
      paramLabel = "NAME",
      description = "The column to read, by name or number.")
  @Nullable String column;

  @Option(
      names = "--all-columns",
      description =
          "Takes each column, or each key of a long file, in parallel; a bad one fails alone.")
  boolean allColumns;

  @Option(
      names = "--key",
      paramLabel = "VALUE",
      description = "The series to read from a long file (date, ticker, price).")
  @Nullable String key;

  @Option(
      names = "--key-column",
      paramLabel = "NAME",
      description = "The column that names a long file's series, or none.")
  @Nullable String keyColumn;

  @Option(
      names = "--input",
      paramLabel = "KIND",
      description =
          "prices, which become 100 × log differences; returns, taken as they are; log-prices; or simple-returns, as fractions.")
  @Nullable Input input;

  @Option(
      names = "--drop-outliers",
      paramLabel = "K",
      description = "Drops returns beyond K standard deviations.")
  @Nullable Double outlierLimit;

  @Option(names = "--encoding", paramLabel = "NAME", description = "Such as UTF-8 or windows-1251.")
  @Nullable String encoding;

  @Option(
      names = "--separator",
      paramLabel = "CHAR",
      description = "One character, or tab, or space.")
  @Nullable String separator;

  @Option(names = "--decimal-mark", paramLabel = "CHAR", description = "point or comma.")
  @Nullable String decimalMark;

  @Option(
      names = "--missing",
      paramLabel = "MARK",
      parameterConsumer = AnyText.class,
      description = "A further mark for missing values; may be repeated.")
  List<String> missing = new ArrayList<>();

  @Option(names = "--date-column", paramLabel = "NAME", description = "The column with the dates.")
  @Nullable String dateColumn;

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "day-first, month-first or year-first.")
  @Nullable DateOrder dateOrder;

  @Option(
      names = "--row-order",
      paramLabel = "ORDER",
      description = "by-date; or oldest-first or newest-first, ignoring dates.")
  @Nullable RowOrder rowOrder;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of a workbook, or the file in a zip archive.")
  @Nullable String sheet;

  @Option(
      names = "--table",
      paramLabel = "N",
      description = "Which of a file's tables; by default the longest.")
  @Nullable Integer table;

  @Option(names = "--first-line", paramLabel = "N", description = "Ignores the lines above.")
  @Nullable Integer firstLine;

  @Option(names = "--last-line", paramLabel = "N", description = "Ignores the lines below.")
  @Nullable Integer lastLine;

  @Option(
      names = "--header",
      negatable = true,
      description = "Whether the first line that is read names the columns.")
  @Nullable Boolean header;

  /** Takes the next argument even if it looks like an option, as the mark {@code --} does. */
  static final class AnyText implements IParameterConsumer {
    @Override
    public void consumeParameters(Stack<String> arguments, ArgSpec option, CommandSpec command) {
      if (arguments.isEmpty()) {
        throw new ParameterException(command.commandLine(), "--missing needs a mark");
      }
      List<String> marks = new ArrayList<>(option.<List<String>>getValue());
      marks.add(arguments.pop());
      option.setValue(marks);
    }
  }

  /** Returns a reader of the returns and of the columns that the models name. */
  DataReader reader(List<Model> models) {
    Stream<String> regressors = models.stream().flatMap(model -> model.regressorNames().stream());
    Stream<String> measures =
        models.stream().flatMap(model -> Fits.layout(model).equation.measure().stream());
    DataReader reader =
        DataReader.withDefaults()
            .regressors(regressors.toArray(String[]::new))
            .withoutGaps(measures.toArray(String[]::new))
            .missing(missing.toArray(String[]::new));
    reader = set(reader, column, DataReader::column);
    reader = set(reader, key, DataReader::key);
    reader = set(reader, keyColumn, DataReader::keyColumn);
    reader = set(reader, input, DataReader::input);
    reader = set(reader, encoding, (to, name) -> to.encoding(charset(name)));
    reader = set(reader, separator, (to, text) -> to.separator(character("--separator", text)));
    reader =
        set(reader, decimalMark, (to, text) -> to.decimalMark(character("--decimal-mark", text)));
    reader = set(reader, dateColumn, DataReader::dateColumn);
    reader = set(reader, dateOrder, DataReader::dateOrder);
    reader = set(reader, rowOrder, DataReader::rowOrder);
    reader = set(reader, sheet, DataReader::sheet);
    reader = set(reader, table, DataReader::table);
    reader = set(reader, firstLine, DataReader::firstLine);
    reader = set(reader, lastLine, DataReader::lastLine);
    return set(reader, header, DataReader::header);
  }

  private static <T> DataReader set(
      DataReader reader, @Nullable T value, BiFunction<DataReader, T, DataReader> option) {
    return value == null ? reader : option.apply(reader, value);
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "there is no encoding '" + name + "'; try UTF-8, UTF-16LE or windows-1252", e);
    }
  }

  private static char character(String option, String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      case "comma" -> ',';
      case "semicolon" -> ';';
      case "point" -> '.';
      default -> {
        if (text.length() != 1) {
          throw new IllegalArgumentException(option + " takes one character, got '" + text + "'");
        }
        yield text.charAt(0);
      }
    };
  }
}
