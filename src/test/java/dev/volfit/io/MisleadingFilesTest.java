package dev.volfit.io;

import static dev.volfit.io.SampleFiles.READER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volfit.Model;
import dev.volfit.series.DataException;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The first 300 Dow Jones closes, in layouts whose names or order invite a wrong reading. */
class MisleadingFilesTest {
  private static final Path FOLDER = SampleFiles.FOLDER.resolve("misleading");

  @ParameterizedTest
  @CsvSource({
    "clean.csv, close",
    "date-in-three-columns.txt, Adjclose",
    "ddmmyyyy.csv, Kurs",
    "year-mon-day.txt, rate",
    "crsp-split.csv, RET",
    "crsp-midpoints.csv, PRC",
    "crsp-code.csv, RET",
    "bid-ask.csv, Bid",
    "log-price.csv, log_price",
    "total-return-index.csv, DOW JONES INDUSTRIALS - TOT RETURN IND",
    "pre-close.csv, close",
    "bars-without-header.csv, column 6",
    "tabs-and-spaces.txt, Close",
    "gbk.csv, 收盘",
    "bundesbank.csv, BBEX3.D.XXX",
    "long.csv, AAA"
  })
  void eachGivesTheFitOfTheCleanFile(String file, String name) {
    Reading reading =
        (file.equals("long.csv") ? READER.key(name) : READER).read(FOLDER.resolve(file));
    assertThat(reading.series().name()).isEqualTo(name);
    assertThat(reading.warnings()).isEmpty();
    assertThat(Model.parse("garch").fit(reading.series()).logLikelihood())
        .isCloseTo(-459.18291, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({
    "percent.xlsx, percent.csv",
    "iso-dates.xlsx, plain.xlsx",
    "shared-formula.xlsx, plain.xlsx"
  })
  void aWorkbookGivesTheValuesOfItsTwin(String file, String twin) {
    assertThat(READER.read(FOLDER.resolve(file)).series().values())
        .hasSize(299)
        .containsExactly(READER.read(FOLDER.resolve(twin)).series().values(), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "ticker-named-low.csv, --column",
    "cut-download.csv, line 301",
    "uncached-formulas.xlsx, no stored value",
    "long.csv, --key",
    "far-cell.xlsx, 16384 columns"
  })
  void aDoubtIsRefusedByName(String file, String cause) {
    assertThatThrownBy(() -> READER.read(FOLDER.resolve(file)))
        .isInstanceOf(DataException.class)
        .hasMessageContaining(cause);
  }
}
