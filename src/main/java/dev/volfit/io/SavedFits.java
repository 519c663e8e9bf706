package dev.volfit.io;

import dev.volfit.Fit;
import dev.volfit.io.internal.exporting.AtomicFiles;
import dev.volfit.io.internal.saving.Envelope;
import dev.volfit.io.internal.saving.FitFormat;
import dev.volfit.series.DataException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Saves and loads fits as versioned JSON. A saved fit is whole, its series included, and forecasts
 * bit for bit as it did before. The results of its hooks are kept, but the hooks and a custom
 * optimiser are code, and are not.
 */
public final class SavedFits {
  private SavedFits() {}

  /** Writes a fit atomically: whatever happens, the file holds the old content or the new. */
  public static void save(Fit fit, Path file) throws IOException {
    AtomicFiles.write(file, out -> write(fit, out));
  }

  /**
   * Reads a fit.
   *
   * @throws DataException if the file is damaged, is no saved fit or is of a later version
   */
  public static Fit load(Path file) throws IOException {
    return Envelope.FIT.load(file, FitFormat::read);
  }

  /**
   * Does what {@link #save} does, without a checked exception.
   *
   * @throws UncheckedIOException if the file cannot be written
   */
  public static void write(Fit fit, Path file) {
    try {
      save(fit, file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Does what {@link #load} does, without a checked exception, as {@link DataReader} reads.
   *
   * @throws DataException if the file cannot be read, is damaged, is no saved fit or is of a later
   *     version
   */
  public static Fit read(Path file) {
    try {
      return load(file);
    } catch (NoSuchFileException e) {
      throw new DataException(file + ": there is no such file", e);
    } catch (IOException e) {
      throw new DataException(file + ": it cannot be read (" + e + ")", e);
    }
  }

  /** Returns the text that {@link #save} writes, to be kept elsewhere than in a file. */
  public static String toJson(Fit fit) {
    return Export.text(out -> write(fit, out));
  }

  /**
   * Reads a fit from its text.
   *
   * @throws DataException if the text is damaged, is no saved fit or is of a later version
   */
  public static Fit fromJson(String json) {
    return Envelope.FIT.read(json, FitFormat::read);
  }

  private static void write(Fit fit, Writer out) throws IOException {
    Envelope.FIT.write(FitFormat.write(fit), out);
  }
}
