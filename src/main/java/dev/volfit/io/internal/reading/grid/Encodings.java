package dev.volfit.io.internal.reading.grid;

import dev.volfit.io.internal.reading.text.Names;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Finds the encoding of a text. */
final class Encodings {
  private static final int SAMPLE_BYTES = 4096;

  /** UTF-32 comes first, since its little-endian mark begins with that of UTF-16. */
  private static final List<Charset> MARKED =
      List.of(
          Charset.forName("UTF-32LE"),
          Charset.forName("UTF-32BE"),
          StandardCharsets.UTF_16LE,
          StandardCharsets.UTF_16BE,
          StandardCharsets.UTF_8);

  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final List<String> CODE_PAGES =
      List.of(
          "GB18030",
          "Big5",
          "windows-31j",
          "EUC-JP",
          "x-windows-949",
          "windows-1251",
          "KOI8-R",
          "windows-1250",
          "windows-1254");

  private static final Pattern BETWEEN_NAMES = Pattern.compile("\\P{L}+");
  private static final Pattern GARBLED = Pattern.compile("[^\\p{ASCII}]{3}");

  private Encodings() {}

  static Charset detect(TextGrid.Bytes bytes) throws IOException {
    byte[] start;
    try (InputStream in = bytes.open()) {
      start = in.readNBytes(SAMPLE_BYTES);
    }
    for (Charset charset : MARKED) {
      byte[] mark = "\ufeff".getBytes(charset);
      if (Arrays.equals(start, 0, Math.min(start.length, mark.length), mark, 0, mark.length)) {
        return charset;
      }
    }
    int[] zeros = new int[2];
    for (int i = 0; i < start.length; i++) {
      zeros[i % 2] += start[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) > start.length / 4) {
      return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    if (zeros[0] + zeros[1] > 0) {
      throw Container.unsupported("a binary file, not text");
    }
    return isUtf8(bytes) ? StandardCharsets.UTF_8 : codePage(start);
  }

  /** Returns the code page in which the start of a text has the most known names of columns. */
  private static Charset codePage(byte[] start) {
    Charset best = WESTERN;
    long most = knownNames(start, best);
    for (String name : CODE_PAGES) {
      long known = Charset.isSupported(name) ? knownNames(start, Charset.forName(name)) : 0;
      if (known > most) {
        best = Charset.forName(name);
        most = known;
      }
    }
    return best;
  }

  private static long knownNames(byte[] start, Charset charset) {
    return BETWEEN_NAMES
        .splitAsStream(new String(start, charset))
        .filter(word -> word.chars().anyMatch(c -> c > '~') && Names.isKnown(word))
        .count();
  }

  /** Tells whether a line looks like another script read as Western letters. */
  static boolean isGarbled(String line, Charset charset) {
    return charset.equals(WESTERN) && GARBLED.matcher(line).find();
  }

  private static boolean isUtf8(TextGrid.Bytes bytes) throws IOException {
    try (Reader text = new InputStreamReader(bytes.open(), StandardCharsets.UTF_8.newDecoder())) {
      text.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}
