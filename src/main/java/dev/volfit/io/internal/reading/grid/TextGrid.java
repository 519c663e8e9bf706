package dev.volfit.io.internal.reading.grid;

import dev.volfit.io.internal.reading.text.Row;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Delimited text as a grid. */
final class TextGrid implements Grid {
  private static final int SAMPLE_LINES = 1_000;
  private static final int SAMPLE_LINE_LENGTH = 2_000;
  private static final Pattern MARKUP = Pattern.compile("(?i)<(!doctype|html|\\?xml|table).*");
  private static final Pattern JSON =
      Pattern.compile("\\[?\\s*(\\{\\s*(\".*)?)?|\\[[-\\d\\[].*,.*");

  private static final String UNKNOWN_ENCODING =
      "the encoding could not be told, so names may be garbled: give it with --encoding";

  /** Opens the same bytes afresh on each call. */
  interface Bytes {
    InputStream open() throws IOException;
  }

  private final Bytes bytes;
  private final Charset encoding;
  private final Separator separator;
  private final boolean paddedQuotes;
  private final boolean garbled;
  private final Ending ending;
  private final List<String> notes;

  private TextGrid(
      Bytes bytes,
      Charset encoding,
      Separator separator,
      List<String> sample,
      List<String> earlierNotes)
      throws IOException {
    this.bytes = bytes;
    this.encoding = encoding;
    this.separator = separator;
    this.paddedQuotes = sample.stream().anyMatch(separator::padsQuotes);
    this.notes = new ArrayList<>(earlierNotes);
    this.garbled = sample.stream().anyMatch(line -> Encodings.isGarbled(line, encoding));
    this.ending = endingOf(tail(bytes, encoding));
    notes.add(garbled ? UNKNOWN_ENCODING : encoding.name());
    notes.add(separator.description());
  }

  static TextGrid of(Bytes bytes, ReadOptions options, List<String> notes) throws IOException {
    // Whatever breaks a limit is refused here, before any line is held in memory.
    try (InputStream in = bytes.open()) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    Charset encoding = options.encoding == null ? Encodings.detect(bytes) : options.encoding;
    List<String> sample = sample(bytes, encoding, options);
    if (!sample.isEmpty() && MARKUP.matcher(sample.get(0)).matches()) {
      throw Container.unsupported("a web page or XML, perhaps from a download that failed");
    }
    if (!sample.isEmpty() && JSON.matcher(sample.get(0)).matches()) {
      throw Container.unsupported("JSON");
    }
    Separator separator =
        options.separator == null ? SeparatorChoice.of(sample) : Separator.of(options.separator);
    return new TextGrid(bytes, encoding, separator, sample, notes);
  }

  /** Returns the beginnings of the first lines that are not blank. */
  private static List<String> sample(Bytes bytes, Charset encoding, ReadOptions options)
      throws IOException {
    List<String> lines = new ArrayList<>();
    try (BufferedReader text = open(bytes, encoding)) {
      for (int number = 1; number <= options.lastLine && lines.size() < SAMPLE_LINES; number++) {
        String line = text.readLine();
        if (line == null) {
          break;
        }
        if (number >= options.firstLine && !line.isBlank()) {
          lines.add(line.substring(0, Math.min(line.length(), SAMPLE_LINE_LENGTH)));
        }
      }
    }
    return lines;
  }

  /** Returns the last characters of the text. */
  private static String tail(Bytes bytes, Charset encoding) throws IOException {
    StringBuilder tail = new StringBuilder();
    char[] buffer = new char[1 << 14];
    try (BufferedReader text = open(bytes, encoding)) {
      for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
        tail.delete(0, Math.max(0, tail.length() - SAMPLE_LINE_LENGTH)).append(buffer, 0, count);
      }
    }
    return tail.toString();
  }

  private Ending endingOf(String tail) {
    String text = tail.stripTrailing();
    String line = text.substring(Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1);
    int quote = line.lastIndexOf('"');
    boolean opens =
        quote == 0
            || (quote > 0 && (" " + separator.character()).indexOf(line.charAt(quote - 1)) >= 0);
    if (opens
        && line.length() < SAMPLE_LINE_LENGTH
        && line.chars().filter(c -> c == '"').count() % 2 == 1) {
      return Ending.IN_A_QUOTE;
    }
    return tail.endsWith("\n") || tail.endsWith("\r") ? Ending.WHOLE : Ending.IN_A_LINE;
  }

  private static BufferedReader open(Bytes bytes, Charset encoding) throws IOException {
    BufferedReader text = new BufferedReader(new InputStreamReader(bytes.open(), encoding));
    text.mark(1);
    if (text.read() != '\ufeff') {
      text.reset();
    }
    return text;
  }

  @Override
  public void scan(Predicate<Row> visitor) throws IOException {
    try (BufferedReader text = open(bytes, encoding)) {
      separator.split(text, paddedQuotes, visitor);
    }
  }

  @Override
  public List<String> notes() {
    return notes;
  }

  @Override
  public Optional<String> flaw() {
    return garbled ? Optional.of(UNKNOWN_ENCODING) : Optional.empty();
  }

  @Override
  public Ending ending() {
    return ending;
  }

  @Override
  public Separator separator() {
    return separator;
  }
}
