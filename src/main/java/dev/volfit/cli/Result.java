package dev.volfit.cli;

import dev.volfit.io.Export;
import dev.volfit.report.Report;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a command made of one series. Only the forms that are asked for get computed.
 *
 * @param warnings those that the text and the JSON carry, but that CSV has no place for
 * @param notes the same for what was decided on the way
 */
record Result(
    Supplier<String> text,
    Supplier<Export> export,
    @Nullable Supplier<Report> report,
    List<String> warnings,
    List<String> notes,
    Status status) {

  Result(
      Supplier<String> text,
      Supplier<Export> export,
      @Nullable Supplier<Report> report,
      List<String> warnings,
      Status status) {
    this(text, export, report, warnings, List.of(), status);
  }
}
