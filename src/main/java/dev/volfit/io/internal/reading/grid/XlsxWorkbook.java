package dev.volfit.io.internal.reading.grid;

import dev.volfit.internal.Limits;
import dev.volfit.io.internal.reading.text.Cells;
import dev.volfit.io.internal.reading.text.NumberText;
import dev.volfit.io.internal.reading.text.Row;
import dev.volfit.io.internal.reading.text.Wording;
import dev.volfit.series.DataException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;

/**
 * An .xlsx workbook (ECMA-376), streamed with the JDK's XML parser. Only stored values are read,
 * never formulas, so neither their kind nor their number matters, and an empty cell costs nothing.
 */
final class XlsxWorkbook implements Workbook {
  /** Column XFD. */
  private static final int MOST_COLUMNS = 16_384;

  private final ZipFile zip;
  private final Map<String, ZipEntry> parts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final List<Sheet> sheets = new ArrayList<>();
  private final List<String> strings = new ArrayList<>();
  private final List<CellFormat> formats = new ArrayList<>();
  private boolean from1904;
  private boolean asksToBeCalculated;

  /** By sheet: whether all its formulas hold 0, as programs write who cannot calculate them. */
  private final Map<String, Boolean> onlyZeros = new HashMap<>();

  private record Link(String id, String type, String target) {}

  XlsxWorkbook(ZipFile zip) throws IOException {
    this.zip = zip;
    zip.stream().forEach(entry -> parts.put(entry.getName().replace('\\', '/'), entry));
    String book = target(links(""), "/officeDocument").orElse("xl/workbook.xml");
    if (book.endsWith(".bin")) {
      throw Container.unsupported("a binary (.xlsb) workbook");
    }
    List<Link> links = links(book);
    read(book, xml -> readBook(xml, links));
    readIfThere(target(links, "/sharedStrings").orElse(""), this::readStrings);
    readIfThere(target(links, "/styles").orElse(""), this::readFormats);
  }

  @Override
  public List<Sheet> sheets() {
    return sheets;
  }

  private void read(String part, XmlPart.Reading reading) throws IOException {
    ZipEntry entry = parts.get(part);
    if (entry == null) {
      throw Workbook.damaged(new NoSuchFileException(part));
    }
    XmlPart.read(zip, entry, reading);
  }

  private void readIfThere(String part, XmlPart.Reading reading) throws IOException {
    if (parts.containsKey(part)) {
      read(part, reading);
    }
  }

  /** Returns what a part refers to, by paths from the root of the archive. */
  private List<Link> links(String part) throws IOException {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    List<Link> links = new ArrayList<>();
    readIfThere(
        folder + "_rels/" + part.substring(folder.length()) + ".rels",
        xml -> {
          while (xml.next()) {
            String target = xml.attribute("Target", "").replace('\\', '/');
            String path = target.startsWith("/") ? target.substring(1) : folder + target;
            links.add(
                new Link(
                    xml.attribute("Id", ""),
                    xml.attribute("Type", ""),
                    path.replaceAll("[^/]+/\\.\\./|(?<![^/])\\./", "")));
          }
        });
    return links;
  }

  private static Optional<String> target(List<Link> links, String type) {
    return links.stream().filter(link -> link.type.endsWith(type)).map(Link::target).findFirst();
  }

  private void readBook(XmlPart xml, List<Link> links) throws XMLStreamException {
    Map<String, String> targets = new HashMap<>();
    links.forEach(link -> targets.put(link.id, link.target));
    while (xml.next()) {
      from1904 |= xml.is("workbookPr") && xml.flag("date1904");
      asksToBeCalculated |= xml.is("calcPr") && xml.flag("fullCalcOnLoad");
      if (xml.is("sheet")) {
        String part = targets.getOrDefault(xml.attribute("id", ""), "");
        boolean visible = xml.attribute("state", "visible").equals("visible");
        sheets.add(new Sheet(xml.attribute("name", ""), visible, visitor -> scan(part, visitor)));
      }
    }
  }

  private void readStrings(XmlPart xml) throws XMLStreamException {
    while (xml.next()) {
      if (xml.is("si")) {
        strings.add(xml.runs());
      }
    }
  }

  private void readFormats(XmlPart xml) throws XMLStreamException {
    Map<String, String> codes = new HashMap<>();
    while (xml.next() && !xml.is("cellXfs")) {
      if (xml.is("numFmt")) {
        codes.put(xml.attribute("numFmtId", ""), xml.attribute("formatCode", ""));
      }
    }
    while (xml.nextWithin("cellXfs")) {
      if (xml.is("xf")) {
        String id = xml.attribute("numFmtId", "0");
        formats.add(CellFormat.of(Integer.parseInt(id), codes.get(id)));
      }
    }
  }

  private void scan(String part, Predicate<Row> visitor) throws IOException {
    if (asksToBeCalculated && !onlyZeros.containsKey(part)) {
      read(part, xml -> onlyZeros.put(part, formulasHoldOnlyZeros(xml)));
    }
    boolean zeroIsNoValue = onlyZeros.getOrDefault(part, false);
    read(
        part,
        xml -> {
          int line = 0;
          while (xml.next()) {
            if (xml.is("row")) {
              line =
                  Math.max(
                      line + 1,
                      Math.min(Integer.parseInt(xml.attribute("r", "0")), Limits.OBSERVATIONS));
              if (!visitor.test(row(xml, line, zeroIsNoValue))) {
                return;
              }
            }
          }
        });
  }

  private static boolean formulasHoldOnlyZeros(XmlPart xml) throws XMLStreamException {
    boolean formula = false;
    while (xml.next()) {
      if (formula && xml.is("v") && !List.of("", "0").contains(xml.text())) {
        return false;
      }
      formula = xml.is("f");
    }
    return true;
  }

  private Row row(XmlPart xml, int line, boolean zeroIsNoValue) throws XMLStreamException {
    List<String> cells = new ArrayList<>();
    int column = 0;
    while (xml.nextWithin("row")) {
      if (xml.is("c")) {
        column = column(xml.attribute("r", ""), column + 1, line);
        String text = cell(xml, zeroIsNoValue);
        if (!text.isEmpty()) {
          cells.addAll(Collections.nCopies(Math.max(0, column - cells.size()), ""));
          cells.set(column - 1, text);
        }
      }
    }
    return new Row(line, cells);
  }

  /** Returns the column of a reference such as AB12, counted from 1. */
  private static int column(String reference, int otherwise, int line) {
    int column = 0;
    for (int i = 0; i < reference.length() && column <= MOST_COLUMNS; i++) {
      int letter = Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
      column = letter >= 1 && letter <= 26 ? 26 * column + letter : column;
    }
    column = column == 0 ? otherwise : column;
    if (column > MOST_COLUMNS) {
      throw new DataException(
          "line %s has a cell, %s, beyond a sheet's limit of %s columns"
              .formatted(line, Wording.quote(reference), MOST_COLUMNS));
    }
    return column;
  }

  private String cell(XmlPart xml, boolean zeroIsNoValue) throws XMLStreamException {
    String type = xml.attribute("t", "n");
    int style = Integer.parseInt(xml.attribute("s", "0"));
    boolean formula = false;
    String value = null;
    while (xml.nextWithin("c")) {
      formula |= xml.is("f");
      if (xml.is("v") || xml.is("is")) {
        value = xml.is("v") ? Row.trim(xml.text()) : xml.runs();
      }
    }
    if (value == null || value.isEmpty()) {
      boolean givesEmptyText = value != null && type.equals("str");
      return formula && !givesEmptyText ? Cells.UNCALCULATED : "";
    }
    if (formula && zeroIsNoValue) {
      return Cells.UNCALCULATED;
    }
    CellFormat format = style < formats.size() ? formats.get(style) : CellFormat.NUMBER;
    return switch (type) {
      case "s" -> format.text(strings.get(Integer.parseInt(value)));
      case "b" -> Boolean.toString(value.equals("1") || value.equals("true"));
      case "n" -> {
        double number = NumberText.parse(value, '.');
        yield Double.isNaN(number) ? value : format.text(number, from1904);
      }
      default -> format.text(value);
    };
  }
}
