package dev.volfit.io.internal.saving;

import dev.volfit.io.internal.exporting.JsonText;
import dev.volfit.io.internal.exporting.Row;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.TreeSet;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The CRC-32 of what a JSON tree says, whatever its layout, order of keys and spelling of numbers.
 * It is part of the format of saved fits.
 */
public final class Checksum {
  private final CRC32 sum = new CRC32();
  private final ByteBuffer item = ByteBuffer.allocate(1 + Double.BYTES);

  private Checksum() {}

  public static String of(Row tree) {
    Checksum checksum = new Checksum();
    checksum.add(tree);
    return HexFormat.of().toHexDigits((int) checksum.sum.getValue());
  }

  private void add(@Nullable Object given) {
    Object value = JsonText.LOSSLESS.spell(given);
    if (value instanceof Row row) {
      add('o', row.cells().size());
      for (String name : new TreeSet<>(row.cells().keySet())) {
        add(name);
        add(row.cells().get(name));
      }
    } else if (value instanceof List<?> list) {
      add('a', list.size());
      list.forEach(this::add);
    } else if (value instanceof String text) {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      add('s', bytes.length);
      sum.update(bytes);
    } else if (value instanceof Number number) {
      // Adding 0 turns −0 into 0, as some JSON tools do.
      add('n', number.doubleValue() + 0.0);
    } else {
      add(value == null ? 'x' : 'b', Boolean.TRUE.equals(value) ? 1 : 0);
    }
  }

  private void add(char kind, double number) {
    sum.update(item.clear().put((byte) kind).putDouble(number).flip());
  }
}
