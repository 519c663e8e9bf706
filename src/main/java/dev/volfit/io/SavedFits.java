package dev.volfit.io;

import com.google.gson.stream.MalformedJsonException;
import dev.volfit.Fit;
import dev.volfit.access.FitState;
import dev.volfit.access.Fits;
import dev.volfit.internal.Limits;
import dev.volfit.internal.text.Numbers;
import dev.volfit.io.internal.exporting.AtomicFiles;
import dev.volfit.io.internal.exporting.JsonText;
import dev.volfit.io.internal.exporting.Row;
import dev.volfit.io.internal.saving.Checksum;
import dev.volfit.io.internal.saving.FitFormat;
import dev.volfit.io.internal.saving.JsonValue;
import dev.volfit.series.DataException;
import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Saves and loads fits as versioned JSON. A saved fit is whole, its series included, and forecasts
 * bit for bit as it did before. The results of its hooks are kept, but the hooks and a custom
 * optimiser are code, and are not.
 */
public final class SavedFits {
  private static final String FORMAT = "volfit-fit";
  private static final int VERSION = 1;
  private static final Pattern POSITION = Pattern.compile(" at line \\d+ column \\d+");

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
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "is a folder; name a file");
    }
    if (Files.size(file) > Limits.UNPACKED_BYTES) {
      throw new DataException(
          file + " is larger than a saved fit may be, " + Limits.UNPACKED_BYTES + " bytes");
    }
    try (Reader in = Files.newBufferedReader(file)) {
      return read(in, file.toString());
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
    try {
      return read(new StringReader(json), "the text");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void write(Fit fit, Writer out) throws IOException {
    Row tree = new Row().add("format", FORMAT).add("version", VERSION).addAll(FitFormat.write(fit));
    JsonText.LOSSLESS.write(tree.add("checksum", Checksum.of(tree)), out);
  }

  private static Fit read(Reader in, String source) throws IOException {
    JsonValue root = parse(in, source);
    if (!(root.value() instanceof Row row && FORMAT.equals(row.cells().get("format")))) {
      throw new DataException(
          "%s is not a saved fit, which has \"format\": \"%s\"; write one with --save or SavedFits.save"
              .formatted(source, FORMAT));
    }
    if (row.cells().get("version") instanceof Double version && version > VERSION) {
      throw new DataException(
          "%s has format version %s, from a later volfit; this one reads version %s, so upgrade it"
              .formatted(source, Numbers.exact(version), VERSION));
    }
    try {
      return restore(root);
    } catch (IllegalArgumentException e) {
      throw new DataException(source + " is damaged: " + e.getMessage(), e);
    }
  }

  private static JsonValue parse(Reader in, String source) throws IOException {
    String unreadable = source + " is damaged or is not a saved fit: ";
    try {
      return JsonValue.read(in);
    } catch (EOFException e) {
      throw new DataException(unreadable + "it ends too soon" + position(e), e);
    } catch (MalformedJsonException e) {
      throw new DataException(unreadable + "it is not valid JSON" + position(e), e);
    } catch (CharacterCodingException e) {
      throw new DataException(unreadable + "it is not text in UTF-8", e);
    } catch (DataException e) {
      throw new DataException(unreadable + e.getMessage(), e);
    }
  }

  /** The rest of the parser's message is advice for those who program it. */
  private static String position(IOException e) {
    Matcher position = POSITION.matcher(String.valueOf(e.getMessage()));
    return position.find() ? position.group() : "";
  }

  private static Fit restore(JsonValue root) {
    if (root.member("version").count() != VERSION) {
      throw root.member("version").wrong(Integer.toString(VERSION));
    }
    FitState state = FitFormat.read(root);
    String checksum = root.member("checksum").text();
    root.row().cells().remove("checksum");
    if (!checksum.equals(Checksum.of(root.row()))) {
      throw new DataException("its content has changed since it was saved, as its checksum shows");
    }
    Fit fit = Fits.restore(state);
    // The density checks its parameters, and the variances need the model's regressors.
    fit.distribution();
    if (!Arrays.stream(fit.variances()).allMatch(h -> h > 0 && h < Double.POSITIVE_INFINITY)) {
      throw new DataException("its estimates do not give its series positive, finite variances");
    }
    return fit;
  }
}
