package dev.volfit.io.internal.reading.text;

import java.text.Normalizer;
import java.util.List;

/** The trimmed cells of one line of text, or one row of a sheet. Lines count from 1. */
public record Row(int line, List<String> cells) {
  public static final int MOST_CELLS = 100_000;

  /** No number, date or name is longer; the rest of such a cell is not kept. */
  public static final int LONGEST_CELL = 1_000;

  /** Returns a cell, which is empty beyond the end of the row. */
  public String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /** Returns the first cell that is not empty, if there is one. */
  public String lead() {
    for (String cell : cells) {
      if (!cell.isEmpty()) {
        return cell;
      }
    }
    return "";
  }

  public boolean isBlank() {
    return lead().isEmpty();
  }

  /** Returns the number of cells up to the last that is not empty. */
  public int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  public long filledCells() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** Strips white space of every kind, and the byte-order marks that joining files leaves. */
  public static String trim(String cell) {
    int start = 0;
    int end = Math.min(cell.length(), LONGEST_CELL);
    while (start < end && isPadding(cell.charAt(start))) {
      start++;
    }
    while (end > start && isPadding(cell.charAt(end - 1))) {
      end--;
    }
    return narrowed(cell.substring(start, end));
  }

  /** East Asian keyboards type digits and signs at full width. */
  private static String narrowed(String cell) {
    boolean wide =
        !cell.isEmpty()
            && cell.charAt(cell.length() - 1) >= '\uff10'
            && cell.charAt(cell.length() - 1) <= '\uff19';
    return wide ? Normalizer.normalize(cell, Normalizer.Form.NFKC) : cell;
  }

  private static boolean isPadding(char c) {
    return c <= ' '
        || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }
}
