package dev.volfit.io;

import static dev.volfit.io.SavedFitsTest.VERSION_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.volfit.Fit;
import dev.volfit.io.internal.exporting.JsonText;
import dev.volfit.io.internal.exporting.Row;
import dev.volfit.io.internal.saving.Checksum;
import dev.volfit.io.internal.saving.JsonValue;
import dev.volfit.series.DataException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** Whatever the loader is given, it returns a sound fit or a {@link DataException}. */
class SavedFitsPropertiesTest {
  private static final String ORIGINAL = SavedFits.toJson(SavedFits.fromJson(VERSION_1));

  @Property(seed = "1", tries = 100)
  void arbitraryBytesAreRefused(@ForAll byte[] bytes) throws IOException {
    Path file = Files.write(Files.createTempFile("fit", ".json"), bytes);
    try {
      assertThatExceptionOfType(DataException.class)
          .isThrownBy(() -> SavedFits.load(file))
          .withMessageStartingWith(file.toString());
    } finally {
      Files.delete(file);
    }
  }

  @Property(seed = "2", tries = 250)
  void aChangedByteIsRefusedOrChangesNothing(@ForAll("places") int place, @ForAll byte value) {
    byte[] bytes = VERSION_1.getBytes(StandardCharsets.UTF_8);
    bytes[place] = value;
    try {
      Fit fit = SavedFits.fromJson(new String(bytes, StandardCharsets.UTF_8));
      assertThat(SavedFits.toJson(fit)).isEqualTo(ORIGINAL);
    } catch (DataException e) {
      assertThat(e).hasMessageStartingWith("the text ");
    }
  }

  @Property(seed = "3", tries = 100)
  void aTruncatedFileIsRefused(@ForAll("places") int length) {
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> SavedFits.fromJson(VERSION_1.substring(0, length)));
  }

  /** As another program might write it: one value is wrong, and the checksum is right. */
  @Property(seed = "4", tries = 400)
  void aWrongValueUnderARightChecksumIsRefusedOrUsable(
      @ForAll @IntRange(max = 9999) int place, @ForAll("values") String json) throws IOException {
    Row tree = JsonValue.read(new StringReader(VERSION_1)).row();
    tree.cells().remove("checksum");
    List<Consumer<Object>> setters = new ArrayList<>();
    collectSetters(tree, setters);
    setters.get(place % setters.size()).accept(JsonValue.read(new StringReader(json)).value());
    tree.add("checksum", Checksum.of(tree));
    Fit fit;
    try {
      fit = SavedFits.fromJson(Export.text(out -> JsonText.LOSSLESS.write(tree, out)));
    } catch (DataException e) {
      assertThat(e).hasMessageStartingWith("the text ");
      return;
    }
    assertThat(fit.summary()).contains("omega");
    assertThat(Export.of(fit).json()).contains("omega");
  }

  @Provide
  Arbitrary<Integer> places() {
    return Arbitraries.randomValue(random -> random.nextInt(VERSION_1.strip().length()));
  }

  @Provide
  Arbitrary<String> values() {
    return Arbitraries.of(
        "null",
        "true",
        "0",
        "-1",
        "0.5",
        "1e300",
        "\"Infinity\"",
        "\"\"",
        "\"larch(5000)\"",
        "[]",
        "[[1]]",
        "{}");
  }

  @SuppressWarnings("unchecked")
  private static void collectSetters(Object node, List<Consumer<Object>> setters) {
    if (node instanceof Row row) {
      row.cells()
          .forEach(
              (name, value) -> {
                setters.add(other -> row.add(name, other));
                collectSetters(value, setters);
              });
    } else if (node instanceof List<?> list && !list.isEmpty()) {
      setters.add(other -> ((List<Object>) list).set(0, other));
      collectSetters(list.get(0), setters);
    }
  }
}
