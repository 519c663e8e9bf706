package dev.volfit.cli;

import dev.volfit.io.internal.exporting.AtomicFiles;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.lang.reflect.Constructor;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** The standard streams, always in UTF-8, and the exit status so far. */
final class Console {
  private static final int FILE_TYPE_BITS = 0xf000;
  private static final int PIPE = 0x1000;

  private final InputStream in;
  private final Writer out;
  private final PrintStream err;
  private final boolean terminal;
  private Status status = Status.DONE;
  private boolean outputClosed;

  /** The length of the progress bar that is on the screen. */
  private int drawn;

  Console(InputStream in, OutputStream out, OutputStream err, boolean terminal) {
    this.in = in;
    this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
    this.terminal = terminal;
  }

  /** Only the launcher can tell whether standard error, in particular, is a terminal. */
  static Console system() {
    String terminal = System.getProperty("volfit.terminal");
    return new Console(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(standardError()),
        terminal == null ? isInteractive() : Boolean.parseBoolean(terminal));
  }

  /** The launcher filters descriptor 2, and passes the real standard error under another number. */
  private static FileDescriptor standardError() {
    Integer number = Integer.getInteger("volfit.stderr");
    if (number == null) {
      return FileDescriptor.err;
    }
    try {
      Constructor<FileDescriptor> numbered = FileDescriptor.class.getDeclaredConstructor(int.class);
      return numbered.trySetAccessible() ? numbered.newInstance(number) : FileDescriptor.err;
    } catch (ReflectiveOperationException e) {
      return FileDescriptor.err;
    }
  }

  /** From Java 22 on there may be a console without a terminal, and a method that tells. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isInteractive() {
    java.io.Console console = System.console();
    try {
      return console != null
          && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  InputStream in() {
    return in;
  }

  boolean isTerminal() {
    return terminal;
  }

  /** Tells whether standard output can take no more, so that work for it alone may stop. */
  synchronized boolean isOutputClosed() {
    return outputClosed;
  }

  void print(String text) {
    print(writer -> writer.write(text));
  }

  /** Writes to standard output. A reader that has gone, as {@code head} does, is no error. */
  synchronized void print(AtomicFiles.Content content) {
    if (outputClosed) {
      return;
    }
    draw("");
    try {
      content.writeTo(out);
      out.flush();
    } catch (IOException e) {
      outputClosed = true;
      if (!isClosedPipe(e)) {
        fail(new Failure(Status.UNUSABLE_DATA, "cannot write the output: " + e.getMessage()));
      }
    }
  }

  /** The system words its errors in the user's language, so the message alone does not tell. */
  private static boolean isClosedPipe(IOException failure) {
    try {
      return String.valueOf(failure.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")
          || ((Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE_BITS)
              == PIPE;
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  /** Writes whole lines to standard error. */
  synchronized void tell(String lines) {
    draw("");
    err.print(lines);
  }

  void fail(Failure failure) {
    tell("volfit: " + failure.message() + "\n");
    record(failure.status());
  }

  synchronized void record(Status outcome) {
    status = status.and(outcome);
  }

  synchronized Status status() {
    return status;
  }

  /** Replaces the progress bar; an empty one wipes it. */
  synchronized void draw(String bar) {
    if (drawn > 0 || !bar.isEmpty()) {
      String padding = " ".repeat(Math.max(0, drawn - bar.length()));
      err.print("\r" + bar + padding + (bar.isEmpty() ? "\r" : ""));
      drawn = bar.length();
    }
  }
}
