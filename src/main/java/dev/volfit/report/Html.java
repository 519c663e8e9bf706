package dev.volfit.report;

import java.util.List;

/**
 * Builds a report's body. Every method takes plain text and escapes it, so nothing that comes from
 * the data can become markup.
 */
final class Html {
  private final StringBuilder markup = new StringBuilder();

  /** A headline number. */
  record Figure(String label, String value, String remark) {}

  /** A table's cell; {@code style} is a class of the style sheet, or empty. */
  record Cell(String text, String style) {
    static Cell number(String text) {
      return new Cell(text, "");
    }

    static Cell words(String text) {
      return new Cell(text, "words");
    }

    static Cell code(String text) {
      return new Cell(text, "code");
    }

    static Cell marked(String text, boolean marked, String style) {
      return new Cell(text, marked ? style : "");
    }
  }

  Html title(String kind, String title, String subtitle) {
    markup.append("<header>");
    element("p", "kind", kind).element("h1", "", title).element("p", "subtitle", subtitle);
    return raw("</header>\n");
  }

  Html heading(String text) {
    return element("h2", "", text);
  }

  Html note(String text) {
    return element("p", "note", text);
  }

  /** Adds sentences that the reader should not miss. */
  Html findings(List<String> sentences) {
    return sentences.isEmpty() ? this : element("p", "", String.join(" ", sentences));
  }

  Html figures(Figure... figures) {
    raw("<div class=\"figures\">");
    for (Figure figure : figures) {
      raw("<div>").element("span", "", figure.label()).element("b", "", figure.value());
      element("span", "", figure.remark()).raw("</div>");
    }
    return raw("</div>\n");
  }

  Html warnings(List<String> warnings) {
    if (!warnings.isEmpty()) {
      raw("<ul class=\"warnings\">");
      warnings.forEach(warning -> element("li", "", warning));
      raw("</ul>\n");
    }
    return this;
  }

  /** Adds a table of at least one row; a heading is set like the first cell under it. */
  Html table(List<String> headings, List<List<Cell>> rows) {
    raw("<div class=\"table\"><table><thead><tr>");
    for (int i = 0; i < headings.size(); i++) {
      boolean left = List.of("words", "code").contains(rows.get(0).get(i).style());
      element("th", left ? "words" : "", headings.get(i));
    }
    raw("</tr></thead><tbody>");
    for (List<Cell> row : rows) {
      raw("<tr>");
      row.forEach(cell -> element("td", cell.style(), cell.text()));
      raw("</tr>\n");
    }
    return raw("</tbody></table></div>\n");
  }

  /** Adds charts side by side, two to a row; one alone takes the whole width. */
  Html charts(List<Chart> charts) {
    if (charts.isEmpty()) {
      return this;
    }
    raw("<div class=\"charts\">");
    for (Chart chart : charts) {
      raw("<figure><figcaption>").element("b", "", chart.title());
      element("span", "", chart.caption()).raw("</figcaption>");
      raw("<div class=\"chart\" role=\"img\" aria-label=\"" + escape(chart.title()) + "\"></div>");
      raw("<script type=\"application/json\">" + chart.json() + "</script></figure>\n");
    }
    return raw("</div>\n");
  }

  Html chart(Chart chart) {
    return charts(List.of(chart));
  }

  /** Adds preformatted text that opens on a click. */
  Html folded(String label, String text) {
    return raw("<details>")
        .element("summary", "", label)
        .element("pre", "", text)
        .raw("</details>\n");
  }

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private Html element(String tag, String style, String text) {
    String attribute = style.isEmpty() ? "" : " class=\"" + style + "\"";
    return raw("<" + tag + attribute + ">" + escape(text) + "</" + tag + ">");
  }

  private Html raw(String text) {
    markup.append(text);
    return this;
  }

  @Override
  public String toString() {
    return markup.toString();
  }
}
