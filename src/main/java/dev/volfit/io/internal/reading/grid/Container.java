package dev.volfit.io.internal.reading.grid;

import dev.volfit.io.internal.reading.text.Wording;
import dev.volfit.series.DataException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Tells a file's format by its first bytes, never by its name, and opens the grids inside. */
public final class Container implements Closeable {
  private static final String GZIP = "\u001f\u008b";
  private static final String ZIP = "PK\u0003\u0004";
  private static final String XLS = "\u00d0\u00cf\u0011\u00e0";
  private static final Map<String, String> OTHER_FORMATS =
      Map.of(
          "%PDF-", "a PDF document",
          "PAR1", "a Parquet file",
          "ARROW1", "an Arrow file",
          "BZh9", "packed with bzip2",
          "\u00fd7zXZ", "packed with xz",
          "(\u00b5/\u00fd", "packed with Zstandard",
          "7z\u00bc\u00af", "packed with 7-Zip");

  private final List<Closeable> opened = new ArrayList<>();
  private final Source source;
  private final ReadOptions options;

  public Container(Source source, ReadOptions options) {
    this.source = source;
    this.options = options;
  }

  /** Returns the one grid of a text file, or the sheets of a workbook that might be meant. */
  public List<Grid> grids() throws IOException {
    String start;
    try (InputStream in = source.open()) {
      start = new String(in.readNBytes(8), StandardCharsets.ISO_8859_1);
    }
    OTHER_FORMATS.forEach(
        (signature, format) -> {
          if (start.startsWith(signature)) {
            throw unsupported(format);
          }
        });
    if (start.startsWith(ZIP)) {
      return archive();
    }
    if (start.startsWith(XLS)) {
      return oldWorkbook();
    }
    if (options.sheet != null) {
      throw new DataException("this is not a workbook, so it has no sheets; leave out --sheet");
    }
    long size = source.size();
    TextGrid.Bytes bytes =
        start.startsWith(GZIP)
            ? () -> LimitedInput.unpacked(gunzip(), size)
            : () -> LimitedInput.plain(source.open());
    return List.of(TextGrid.of(bytes, options, List.of()));
  }

  static DataException unsupported(String format) {
    return new DataException("this is " + format + "; save the data as CSV or .xlsx");
  }

  private InputStream gunzip() throws IOException {
    InputStream packed = source.open();
    try {
      return new GZIPInputStream(packed, 1 << 16);
    } catch (IOException e) {
      packed.close();
      throw e;
    }
  }

  private List<Grid> archive() throws IOException {
    ZipFile zip = new ZipFile(source.file().toFile(), StandardCharsets.ISO_8859_1);
    opened.add(zip);
    List<String> files = fileNames(zip);
    if (files.contains("[Content_Types].xml")) {
      return workbook(zip, files);
    }
    if (files.contains("content.xml")) {
      throw unsupported("an OpenDocument file");
    }
    String name = options.sheet == null && files.size() == 1 ? files.get(0) : options.sheet;
    if (name == null || !files.contains(name)) {
      throw new DataException(
          "choose one of the archive's files with --sheet: " + Wording.list(files));
    }
    long size = source.size();
    TextGrid.Bytes bytes =
        () -> LimitedInput.unpacked(zip.getInputStream(zip.getEntry(name)), size);
    return List.of(TextGrid.of(bytes, options, List.of("unpacked " + Wording.quote(name))));
  }

  private static List<String> fileNames(ZipFile zip) {
    return zip.stream()
        .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("__MACOSX/"))
        .map(ZipEntry::getName)
        .toList();
  }

  /** Some parts are kept in memory, so their true sizes are checked first. */
  private List<Grid> workbook(ZipFile zip, List<String> parts) throws IOException {
    long allowance = LimitedInput.allowance(source.size());
    for (String part : parts) {
      try (InputStream in =
          LimitedInput.markup(zip.getInputStream(zip.getEntry(part)), allowance)) {
        allowance -= in.transferTo(OutputStream.nullOutputStream());
      }
    }
    return new XlsxWorkbook(zip).grids(options.sheet);
  }

  private List<Grid> oldWorkbook() throws IOException {
    try {
      // On the class path, the library is not among the modules that this one reads.
      Class<?> library = Class.forName("org.apache.poi.EncryptedDocumentException");
      Container.class.getModule().addReads(library.getModule());
      return XlsWorkbook.open(source.file()).grids(options.sheet);
    } catch (ClassNotFoundException | LinkageError e) {
      throw new DataException(
          "reading an .xls workbook needs the optional dependency org.apache.poi:poi, version 5 or"
              + " later; add it (on the module path also --add-modules org.apache.poi.poi), or save"
              + " the data as CSV or .xlsx",
          e);
    }
  }

  @Override
  public void close() throws IOException {
    for (Closeable resource : opened) {
      resource.close();
    }
  }
}
