package dev.volfit.io;

import static dev.volfit.io.SampleFiles.DATES;
import static dev.volfit.io.SampleFiles.PRICES;
import static dev.volfit.io.SampleFiles.READER;
import static dev.volfit.io.SampleFiles.assertDatedReturns;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.volfit.series.DataException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Workbooks, gzip and zip, and the limits on size. */
class PackedFilesTest {
  private static final byte[] CLEAN = SampleFiles.text("same/clean.csv").getBytes(UTF_8);

  static byte[] workbook() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      book.newWorksheet("Notes").value(0, 0, "Closing prices");
      Worksheet sheet = book.newWorksheet("Daily");
      sheet.value(0, 1, "Dow Jones");
      sheet.value(2, 1, "Day");
      sheet.value(2, 2, "DJI");
      for (int i = 0; i < PRICES.length; i++) {
        sheet.value(403 - i, 1, DATES.get(i));
        sheet.style(403 - i, 1).format("dd/mm/yyyy").set();
        sheet.value(403 - i, 2, PRICES[i]);
        sheet.style(403 - i, 2).format("#,##0.0 \"dollars\";[Red]0").set();
      }
      Worksheet other = book.newWorksheet("Other");
      other.value(0, 0, -1.125);
      other.value(1, 0, 2);
    }
    return bytes.toByteArray();
  }

  static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(content);
    }
    return bytes.toByteArray();
  }

  private static byte[] zip(byte[] content, String... names) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (String name : names) {
        out.putNextEntry(new ZipEntry(name));
        out.write(content);
      }
    }
    return bytes.toByteArray();
  }

  private static Reading read(DataReader reader, byte[] bytes) {
    return reader.read(new ByteArrayInputStream(bytes));
  }

  private static void assertRefused(byte[] bytes, String message) {
    assertThatThrownBy(() -> read(READER, bytes))
        .isInstanceOf(DataException.class)
        .hasMessageContaining(message);
  }

  @Test
  void readsTheSheetThatHasData() throws IOException {
    Reading reading = read(READER, workbook());
    assertDatedReturns(reading);
    assertThat(reading.summary()).contains("sheet 'Daily'");
    assertThat(read(READER.sheet("other"), workbook()).series().values())
        .containsExactly(-1.125, 2);
    assertThatThrownBy(() -> read(READER.sheet("x"), workbook()))
        .hasMessageContaining("'Notes', 'Daily'");
  }

  @Test
  void readsAWorkbookThatHasNoStyles(@TempDir Path folder) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile in = new ZipFile(Files.write(folder.resolve("a.xlsx"), workbook()).toFile());
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (ZipEntry part : in.stream().toList()) {
        if (!part.getName().contains("styles")) {
          out.putNextEntry(new ZipEntry(part.getName()));
          String xml = new String(in.getInputStream(part).readAllBytes(), UTF_8);
          out.write(xml.replaceAll("<[^<>]*styles[^<>]*>| s=\"\\d+\"", "").getBytes(UTF_8));
        }
      }
    }
    assertDatedReturns(read(READER, bytes.toByteArray()));
  }

  @Test
  void namesTheLibraryForOldWorkbooksWhenItIsMissing() throws Exception {
    List<URL> jars = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      if (!entry.contains("poi-")) {
        jars.add(Path.of(entry).toUri().toURL());
      }
    }
    try (URLClassLoader loader =
        new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Class<?> type = loader.loadClass(DataReader.class.getName());
      Object reader = type.getMethod("withDefaults").invoke(null);
      var read = type.getMethod("read", InputStream.class);
      assertThat(read.invoke(reader, new ByteArrayInputStream(CLEAN)).toString())
          .contains("400 returns");
      assertThat(read.invoke(reader, new ByteArrayInputStream(workbook())).toString())
          .contains("400 returns");
      assertThatThrownBy(
              () -> read.invoke(reader, new ByteArrayInputStream(WorkbooksTest.xls(true))))
          .cause()
          .hasMessageContaining("org.apache.poi:poi");
    }
  }

  @Test
  void unpacksGzipAndZip() throws IOException {
    assertDatedReturns(read(READER, gzip(CLEAN)));
    assertDatedReturns(read(READER, zip(CLEAN, "a.csv", "__MACOSX/._a.csv")));
    assertDatedReturns(read(READER.sheet("b.csv"), zip(CLEAN, "a.csv", "b.csv")));
    assertRefused(zip(CLEAN, "a.csv", "b.csv"), "'a.csv', 'b.csv'");
  }

  @Test
  void refusesWhatIsCutShortOrOfAnotherFormat() throws IOException {
    assertRefused(Arrays.copyOf(gzip(CLEAN), 1_000), "cut short");
    assertRefused(Arrays.copyOf(workbook(), 3_000), "cut short");
    assertRefused(zip(CLEAN, "[Content_Types].xml"), "damaged");
    assertRefused(new byte[] {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0}, ".xls");
  }

  @Test
  void refusesWhatUnpacksBeyondTheLimit() throws IOException {
    byte[] endless = "<c>1.5000</c>\n".repeat(2_500_000).getBytes(UTF_8);
    assertRefused(gzip(endless), "limit on size");
    assertRefused(zip(endless, "[Content_Types].xml"), "limit on size");
  }

  @Test
  void refusesALineThatNeverEnds() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return '1';
          }
        };
    assertThatThrownBy(() -> READER.read(endless))
        .hasMessageContaining("line 1 is longer than the limit of 16 MB");
    assertRefused("1,".repeat(200_000).getBytes(UTF_8), "more cells than the limit");
  }

  @Test
  void aLongStreamIsReadToItsEnd() {
    String rows = ("-0.5" + " ".repeat(1_000) + "\n").repeat(5_000);
    assertThat(SampleFiles.read(rows + "7").series().values()).hasSize(5_001).endsWith(-0.5, 7);
  }

  @Test
  void stopsWhenInterrupted() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> read(READER, CLEAN)).isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }
}
