package dev.volfit.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Keeps the files that a command writes from harming its inputs, or its printed result. */
final class Outputs {
  private Outputs() {}

  private static final int BYTES_EXAMINED = 1 << 16;

  /** What shows a file to be a report, a saved fit or a result in JSON. */
  private static final Pattern EARLIER_OUTPUT =
      Pattern.compile(
          "(?s)\\A<!DOCTYPE html>.*?script-src 'sha256-"
              + "|\\A[\\s\\[]*\\{.*?\"(format\"\\s*:\\s*\"volfit|model\"\\s*:)");

  /** Text with fewer numbers than this is no table. */
  private static final int FEWEST_NUMBERS = 3;

  interface Writing {
    void to(Path file) throws IOException;
  }

  /** Refuses, before any work, an output that is also an input, another output or data. */
  static void requireApart(List<Path> outputs, List<String> inputs) throws IOException {
    for (int i = 0; i < outputs.size(); i++) {
      Path output = outputs.get(i);
      if (output.toString().equals("-")) {
        throw new IllegalArgumentException("name a file to write; to print, use --format");
      }
      for (String input : inputs) {
        if (Files.isRegularFile(output)
            && isSame(output, input.equals("-") ? "/dev/stdin" : input)) {
          throw new IllegalArgumentException(
              output + " is an input, and would be overwritten; name another file");
        }
      }
      if (Files.isRegularFile(output) && Files.isReadable(output) && holdsData(output)) {
        throw new IllegalArgumentException(
            output
                + " holds data, and would be overwritten; name another file, or remove it first");
      }
      for (Path other : outputs.subList(0, i)) {
        if (isSame(output, other.toString())) {
          throw new IllegalArgumentException(
              output + " is named for two outputs; name another file");
        }
      }
    }
  }

  /** Whatever has numbers in it, or is packed, counts as data, whether or not it can be read. */
  private static boolean holdsData(Path file) throws IOException {
    String start;
    try (InputStream in = Files.newInputStream(file)) {
      start = new String(in.readNBytes(BYTES_EXAMINED), StandardCharsets.ISO_8859_1);
    }
    long numbers = Pattern.compile("\\d+").matcher(start).results().count();
    return !EARLIER_OUTPUT.matcher(start).find()
        && (numbers >= FEWEST_NUMBERS || start.indexOf('\0') >= 0);
  }

  private static boolean isSame(Path file, String name) throws IOException {
    try {
      Path other = Path.of(name);
      return (Files.exists(file) && Files.exists(other))
          ? Files.isSameFile(file, other)
          : file.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    } catch (InvalidPathException notAFile) {
      return false;
    }
  }

  /** Writes a file once the result has been printed. A failure does not stop the other files. */
  static void write(Console console, Path file, Writing writing) {
    try {
      writing.to(file);
    } catch (IOException | RuntimeException e) {
      Failure cause = Failure.of(e);
      String reason = cause.message().replace(file + ": ", "");
      console.fail(new Failure(cause.status(), "could not write " + file + ": " + reason));
    }
  }
}
