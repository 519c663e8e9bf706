package dev.volfit.io.internal.reading.grid;

import dev.volfit.io.internal.reading.text.Cells;
import dev.volfit.io.internal.reading.text.Times;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a cell's format makes of its number. */
enum CellFormat {
  NUMBER,
  PERCENT,
  DATE;

  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
  private static final Pattern DATE_CODE = Pattern.compile("(?i)[ydh]|mm");
  private static final Pattern THREE_DECIMALS = Pattern.compile("-?\\d{1,3}\\.\\d{3}");
  private static final int DAYS_FROM_1900_TO_1904 = 1462;

  /** The digits that a spreadsheet keeps; those beyond are left by dividing by 100. */
  private static final MathContext SHOWN = new MathContext(15);

  /** Reads a format's code, or if it has none, its number in the standard. */
  static CellFormat of(int id, @Nullable String code) {
    String signs = code == null ? "" : LITERALS.matcher(code).replaceAll("");
    boolean builtInDate =
        (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
    if (builtInDate || DATE_CODE.matcher(signs).find()) {
      return DATE;
    }
    return id == 9 || id == 10 || signs.contains("%") ? PERCENT : NUMBER;
  }

  /** A number typed as text among percentages is a fraction like its neighbours. */
  String text(String typed) {
    double value = this == PERCENT && !typed.contains("%") ? Cells.eitherNumber(typed) : Double.NaN;
    return Double.isNaN(value) ? typed : text(value, false);
  }

  String text(double value, boolean from1904) {
    if (this == DATE && value >= 0 && value < Times.LAST_SERIAL) {
      return value < 1
          ? Times.toDateTime(Times.ofSerial(value)).toLocalTime().toString()
          : Times.label(Times.ofSerial(value + (from1904 ? DAYS_FROM_1900_TO_1904 : 0)));
    }
    if (!Double.isFinite(value)) {
      return "#NUM!";
    }
    BigDecimal number = BigDecimal.valueOf(value);
    BigDecimal shown = this == PERCENT ? number.round(SHOWN).movePointRight(2) : number;
    String digits = shown.stripTrailingZeros().toPlainString();
    // A fourth decimal shows that the point does not separate thousands.
    String plain = THREE_DECIMALS.matcher(digits).matches() ? digits + "0" : digits;
    return this == PERCENT ? plain + "%" : plain;
  }
}
