package dev.volfit.io;

import dev.volfit.io.internal.exporting.AtomicFiles;
import dev.volfit.io.internal.saving.Envelope;
import dev.volfit.io.internal.saving.PortfolioFormat;
import dev.volfit.portfolio.PortfolioFit;
import dev.volfit.series.DataException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;

/**
 * Saves and loads a portfolio's fit as versioned JSON. The file holds each margin as {@link
 * SavedFits} does, its series included, and forecasts bit for bit as the fit did.
 */
public final class SavedPortfolios {
  private SavedPortfolios() {}

  /** Writes a fit atomically: whatever happens, the file holds the old content or the new. */
  public static void save(PortfolioFit fit, Path file) throws IOException {
    AtomicFiles.write(file, out -> write(fit, out));
  }

  /**
   * Reads a fit.
   *
   * @throws DataException if the file is damaged, is no saved portfolio or is of a later version
   */
  public static PortfolioFit load(Path file) throws IOException {
    return Envelope.PORTFOLIO.load(file, PortfolioFormat::read);
  }

  /** Returns the text that {@link #save} writes, to be kept elsewhere than in a file. */
  public static String toJson(PortfolioFit fit) {
    return Export.text(out -> write(fit, out));
  }

  /**
   * Reads a fit from its text.
   *
   * @throws DataException if the text is damaged, is no saved portfolio or is of a later version
   */
  public static PortfolioFit fromJson(String json) {
    return Envelope.PORTFOLIO.read(json, PortfolioFormat::read);
  }

  private static void write(PortfolioFit fit, Writer out) throws IOException {
    Envelope.PORTFOLIO.write(PortfolioFormat.write(fit), out);
  }
}
