package dev.volfit.io.internal.reading.grid;

import dev.volfit.internal.Limits;
import dev.volfit.series.DataException;
import java.io.IOException;
import java.io.InputStream;

/** Passes bytes on, and refuses them as soon as they break a stated limit. */
public final class LimitedInput extends InputStream {
  /** Leaves room for an empty line after every row. */
  private static final int MOST_LINES = 2 * Limits.OBSERVATIONS + 10_000;

  /** Tables of numbers shrink 3 to 30 times; only endless repetition shrinks this much. */
  private static final int GREATEST_SHRINKAGE = 200;

  private static final long ALWAYS_ALLOWED_BYTES = 32 << 20;

  private final InputStream in;
  private final boolean markup;
  private final long mostBytes;
  private long bytes;
  private int lineBytes;
  private int lineFeeds;
  private int returns;

  private LimitedInput(InputStream in, boolean markup, long mostBytes) {
    this.in = in;
    this.markup = markup;
    this.mostBytes = mostBytes;
  }

  static InputStream plain(InputStream in) {
    return new LimitedInput(in, false, Limits.UNPACKED_BYTES);
  }

  static InputStream unpacked(InputStream in, long packedBytes) {
    return new LimitedInput(in, false, allowance(packedBytes));
  }

  /** For XML, which has no lines: what is limited instead is the text between two tags. */
  static InputStream markup(InputStream in, long mostBytes) {
    return new LimitedInput(in, true, mostBytes);
  }

  /** Returns the most that an archive of this size may unpack to. */
  static long allowance(long packedBytes) {
    long proportional = Math.min(packedBytes, Limits.UNPACKED_BYTES) * GREATEST_SHRINKAGE;
    return Math.min(Limits.UNPACKED_BYTES, Math.max(ALWAYS_ALLOWED_BYTES, proportional));
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 1 ? one[0] & 0xff : -1;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    Limits.stopIfInterrupted();
    int count = in.read(buffer, offset, length);
    for (int i = offset; i < offset + count; i++) {
      byte next = buffer[i];
      if (markup ? next == '<' : next == '\n' || next == '\r') {
        lineBytes = 0;
        lineFeeds += next == '\n' ? 1 : 0;
        returns += next == '\r' ? 1 : 0;
      } else if (++lineBytes > Limits.LINE_BYTES) {
        String what = markup ? "a cell" : "line " + (lines() + 1);
        throw new DataException(
            what + " is longer than the limit of " + (Limits.LINE_BYTES >> 20) + " MB");
      }
    }
    bytes += Math.max(count, 0);
    if (bytes > mostBytes) {
      throw new DataException(
          "the data exceed the limit on size: "
              + (Limits.UNPACKED_BYTES >> 30)
              + " GB unpacked, and at most "
              + GREATEST_SHRINKAGE
              + " times the packed size");
    }
    if (lines() > MOST_LINES) {
      throw tooManyRows();
    }
    return count;
  }

  public static DataException tooManyRows() {
    return new DataException("there are more rows than the limit of " + Limits.OBSERVATIONS);
  }

  private int lines() {
    return Math.max(lineFeeds, returns);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
