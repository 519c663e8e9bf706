package dev.volfit.io.internal.reading.grid;

import dev.volfit.series.DataException;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Bytes that can be read more than once: a file, or a stream kept in memory or a scratch file. */
public final class Source implements Closeable {
  private static final int MOST_IN_MEMORY = 4 << 20;

  private byte[] bytes = new byte[0];
  private @Nullable Path file;
  private boolean scratch;

  private Source() {}

  public static Source of(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new DataException("this is a folder, not a file");
    }
    if (!Files.isRegularFile(file)) {
      try (InputStream pipe = Files.newInputStream(file)) {
        return of(pipe);
      }
    }
    Source source = new Source();
    source.file = file;
    return source;
  }

  public static Source of(InputStream stream) throws IOException {
    Source source = new Source();
    InputStream limited = LimitedInput.plain(stream);
    source.bytes = limited.readNBytes(MOST_IN_MEMORY);
    if (source.bytes.length == MOST_IN_MEMORY) {
      source.spill(limited);
    }
    return source;
  }

  public InputStream open() throws IOException {
    return file == null ? new ByteArrayInputStream(bytes) : Files.newInputStream(file);
  }

  public long size() throws IOException {
    return file == null ? bytes.length : Files.size(file);
  }

  /** Returns the bytes as a file of the operating system, which is what zip readers need. */
  Path file() throws IOException {
    if (file != null && file.getFileSystem().provider().getScheme().equals("file")) {
      return file;
    }
    try (InputStream rest = file == null ? InputStream.nullInputStream() : open()) {
      return spill(rest);
    }
  }

  private Path spill(InputStream rest) throws IOException {
    Path copy = Files.createTempFile("volfit-", ".tmp");
    try (OutputStream out = Files.newOutputStream(copy)) {
      out.write(bytes);
      rest.transferTo(out);
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(copy);
      throw e;
    }
    bytes = new byte[0];
    file = copy;
    scratch = true;
    return copy;
  }

  @Override
  public void close() throws IOException {
    if (scratch && file != null) {
      Files.deleteIfExists(file);
    }
  }
}
