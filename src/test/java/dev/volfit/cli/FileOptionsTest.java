package dev.volfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Long files, marks that look like options, and outputs that would replace data. */
class FileOptionsTest {
  private static String text() throws IOException {
    return Files.readString(Path.of(Run.PRICES));
  }

  private static Run test(String input, String... options) {
    Stream<String> command = Stream.of("test", "-", "--check", "jarque-bera", "--format", "json");
    return Run.withInput(input, Stream.concat(command, Stream.of(options)).toArray());
  }

  @Test
  void aLongFileGivesOneKeyOrEach() throws IOException {
    double statistic = test(text()).number("diagnostics", 0, "statistic");
    String file =
        text()
            .replaceAll("(?m)^(\\d.*),(.*)", "$1,A,$2\n$1,B,1$2")
            .replace("date,", "date,ticker,");
    assertThat(test(file, "--key", "A").done().number("diagnostics", 0, "statistic"))
        .isEqualTo(statistic);

    Run each = test(file, "--all-columns", "--column", "close").done();
    assertThat(each.number(0, "diagnostics", 0, "statistic")).isEqualTo(statistic);
    assertThat(each.text(1, "column")).isEqualTo("B");

    assertThat(test(file).status()).isEqualTo(1);
    assertThat(test(text(), "--all-columns", "--column", "close").status()).isEqualTo(2);
  }

  @Test
  void anyTextMayMarkAMissingValue() throws IOException {
    String file = text() + "1984-01-02,--\n1984-01-03,-h\n";
    assertThat(test(file, "--missing=--", "--missing", "-h").done().err()).contains("2 missing");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--save", "--report"})
  void anOutputReplacesOnlyAnEarlierOutputOrAnEmptyFile(String option, @TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("other.csv");
    Object[] fit = {"fit", Run.PRICES, "--check", "none", option, file};
    for (String data : List.of(text(), "0.5\n-0.25\n", "{\"close\": [1.5, 2.5]}")) {
      Files.writeString(file, data);
      assertThat(Run.of(fit).err()).contains("holds data");
      assertThat(file).hasContent(data);
    }
    Files.writeString(file, "");
    Run.of(fit).done();
    Run.of(fit).done();
    assertThat(file).isNotEmptyFile();
  }
}
