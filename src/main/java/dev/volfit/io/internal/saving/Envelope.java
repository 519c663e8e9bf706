package dev.volfit.io.internal.saving;

import com.google.gson.stream.MalformedJsonException;
import dev.volfit.internal.Limits;
import dev.volfit.internal.text.Numbers;
import dev.volfit.internal.text.Term;
import dev.volfit.internal.text.UnknownTermException;
import dev.volfit.io.internal.exporting.JsonText;
import dev.volfit.io.internal.exporting.Row;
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
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What every saved file has around its content: its format, its version and a checksum. */
public enum Envelope {
  FIT("--save or SavedFits.save", "'volfit forecast --fit' or SavedFits.load"),
  PORTFOLIO(
      "'volfit portfolio --save' or SavedPortfolios.save",
      "'volfit portfolio --fit' or SavedPortfolios.load");

  private static final int VERSION = 1;
  private static final Pattern POSITION = Pattern.compile(" at line \\d+ column \\d+");

  private final String writer;
  private final String reader;

  /** Reads the members of a file, and returns what builds on them once the checksum holds. */
  public interface Content<T> {
    Supplier<T> read(JsonValue root);
  }

  Envelope(String writer, String reader) {
    this.writer = writer;
    this.reader = reader;
  }

  private String kind() {
    return "saved " + Term.spelling(this);
  }

  private String format() {
    return "volfit-" + Term.spelling(this);
  }

  public void write(Row content, Writer out) throws IOException {
    Row tree = new Row().add("format", format()).add("version", VERSION).addAll(content);
    JsonText.LOSSLESS.write(tree.add("checksum", Checksum.of(tree)), out);
  }

  public <T> T load(Path file, Content<T> content) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "is a folder; name a file");
    }
    if (Files.size(file) > Limits.UNPACKED_BYTES) {
      throw new DataException(
          file + " is larger than a " + kind() + " may be, " + Limits.UNPACKED_BYTES + " bytes");
    }
    try (Reader in = Files.newBufferedReader(file)) {
      return read(in, file.toString(), content);
    }
  }

  public <T> T read(String json, Content<T> content) {
    try {
      return read(new StringReader(json), "the text", content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private <T> T read(Reader in, String source, Content<T> content) throws IOException {
    JsonValue root = parse(in, source);
    Row row = root.value() instanceof Row members ? members : new Row();
    requireFormat(String.valueOf(row.cells().get("format")), source);
    if (row.cells().get("version") instanceof Double version && version > VERSION) {
      throw new DataException(
          "%s has format version %s, from a later volfit; this one reads version %s, so upgrade it"
              .formatted(source, Numbers.exact(version), VERSION));
    }
    try {
      return restore(root, content);
    } catch (UnknownTermException e) {
      throw new DataException(
          "%s needs the term '%s', which is unknown here; put its provider on the class path, or upgrade volfit"
              .formatted(source, e.term),
          e);
    } catch (IllegalArgumentException e) {
      throw new DataException(source + " is damaged: " + e.getMessage(), e);
    }
  }

  private void requireFormat(String found, String source) {
    for (Envelope other : values()) {
      if (other != this && other.format().equals(found)) {
        throw new DataException(
            "%s is a %s, not a %s; open it with %s"
                .formatted(source, other.kind(), kind(), other.reader));
      }
    }
    if (!format().equals(found)) {
      throw new DataException(
          "%s is not a %s, which has \"format\": \"%s\"; write one with %s"
              .formatted(source, kind(), format(), writer));
    }
  }

  private JsonValue parse(Reader in, String source) throws IOException {
    String unreadable = source + " is damaged or is not a " + kind() + ": ";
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

  private static <T> T restore(JsonValue root, Content<T> content) {
    if (root.member("version").count() != VERSION) {
      throw root.member("version").wrong(Integer.toString(VERSION));
    }
    Supplier<T> whole = content.read(root);
    String checksum = root.member("checksum").text();
    root.row().cells().remove("checksum");
    if (!checksum.equals(Checksum.of(root.row()))) {
      throw new DataException("its content has changed since it was saved, as its checksum shows");
    }
    return whole.get();
  }
}
