package dev.volfit.validation.speed;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs another program to its end. */
final class Command {
  private static final int PATIENCE_SECONDS = 600;

  private Command() {}

  static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  /** Returns what the program printed, and throws if it is missing, fails or hangs. */
  static String run(Path folder, List<String> command) throws IOException {
    Path output = Files.createTempFile("volfit-speed", ".txt");
    try {
      return run(folder, command, output);
    } finally {
      Files.delete(output);
    }
  }

  private static String run(Path folder, List<String> command, Path output) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    builder.environment().put("OMP_NUM_THREADS", "1");
    builder.environment().put("OPENBLAS_NUM_THREADS", "1");
    builder.environment().put("LC_ALL", "C");
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        throw new IOException("no answer in " + PATIENCE_SECONDS + " s");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("stopped while running " + command.get(0));
    } finally {
      process.destroyForcibly();
    }
    String text = new String(Files.readAllBytes(output), StandardCharsets.UTF_8).strip();
    if (process.exitValue() != 0) {
      String end = text.substring(Math.max(0, text.length() - 160)).replaceAll("\\s+", " ");
      throw new IOException("exit status " + process.exitValue() + ": " + end);
    }
    return text;
  }
}
