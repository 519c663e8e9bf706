package dev.volfit.io.internal.reading.grid;

import dev.volfit.io.internal.reading.text.Row;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * A cursor over one XML part of an .xlsx workbook. It knows elements and attributes by their local
 * names, which the standard's strict and transitional namespaces share.
 */
final class XmlPart {
  private final XMLStreamReader xml;

  interface Reading {
    void from(XmlPart part) throws XMLStreamException;
  }

  private XmlPart(XMLStreamReader xml) {
    this.xml = xml;
  }

  static void read(ZipFile zip, ZipEntry entry, Reading reading) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    // Without a DTD the only entities are such as &amp;, of which later JDKs allow too few.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    try (InputStream in = zip.getInputStream(entry)) {
      reading.from(new XmlPart(factory.createXMLStreamReader(in)));
    } catch (XMLStreamException | NumberFormatException | IndexOutOfBoundsException e) {
      throw Workbook.damaged(e);
    }
  }

  /** Moves to the next element, and tells whether there is one. */
  boolean next() throws XMLStreamException {
    return nextWithin("");
  }

  /** Moves to the next element, and tells whether that came before the end of {@code parent}. */
  boolean nextWithin(String parent) throws XMLStreamException {
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
      if (event == XMLStreamConstants.END_ELEMENT && is(parent)) {
        return false;
      }
    }
    return false;
  }

  boolean is(String name) {
    return xml.getLocalName().equals(name);
  }

  String attribute(String name, String otherwise) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), otherwise);
  }

  boolean flag(String name) {
    return List.of("1", "true").contains(attribute(name, ""));
  }

  String text() throws XMLStreamException {
    return xml.getElementText();
  }

  /** Returns the text of a string that may come in runs, without its phonetic readings. */
  String runs() throws XMLStreamException {
    String parent = xml.getLocalName();
    StringBuilder text = new StringBuilder();
    boolean phonetic = false;
    while (nextWithin(parent)) {
      phonetic |= is("rPh");
      if (is("t") && !phonetic && text.length() < Row.LONGEST_CELL) {
        text.append(text());
      }
    }
    return Row.trim(text.toString().replace("_x000D_", ""));
  }
}
