package org.hlscan.io;

import static org.hlscan.io.NumberSyntax.Form.COMMA;
import static org.hlscan.io.NumberSyntax.Form.PLAIN;
import static org.hlscan.io.NumberSyntax.Form.POINT;
import static org.hlscan.io.NumberSyntax.Form.POINT_OR_THOUSANDS;
import static org.hlscan.io.NumberSyntax.Form.THOUSANDS_OR_COMMA;

import java.util.List;
import org.hlscan.io.NumberSyntax.Form;
import org.hlscan.support.Messages;

/** Decides from all of a table's numbers whether 1,234 and 1.234 have decimals or thousands. */
final class DecimalMark {
  /** One 1,23 among thousands of 1,234 is a typo, and must not divide them all by 1000. */
  private static final int CELLS_SETTLED_BY_ONE = 100;

  private final Rows rows;
  private final List<ColumnCells> columns;
  private final boolean given;
  private final boolean comma;
  private final boolean certain;

  /**
   * Weighs the evidence.
   *
   * @param columns the columns that hold mostly numbers
   * @param option the user's decimal mark, or null
   */
  DecimalMark(Rows rows, List<ColumnCells> columns, String option) {
    this.rows = rows;
    this.columns = columns;
    this.given = option != null;
    this.comma = given ? option.equals(",") : count(COMMA) > count(POINT);
    this.certain = given || isSettled();
  }

  private boolean isSettled() {
    long proof = count(comma ? COMMA : POINT);
    long open = count(THOUSANDS_OR_COMMA) + (comma ? count(POINT_OR_THOUSANDS) : 0);
    if (proof > 0) {
      return open <= CELLS_SETTLED_BY_ONE * proof;
    }
    // Whole numbers beside numbers that all have exactly three "decimals" suggest thousands.
    if (open > 0) {
      return rows.separator() == ',' && besideWholeNumbers(THOUSANDS_OR_COMMA);
    }
    return rows.separator() == ','
        || (rows.separator() != ';' && !besideWholeNumbers(POINT_OR_THOUSANDS));
  }

  private long count(Form form) {
    long count = 0;
    for (ColumnCells column : columns) {
      count += column.count(form);
    }
    return count;
  }

  private boolean besideWholeNumbers(Form form) {
    for (ColumnCells column : columns) {
      if (column.count(form) > 0 && column.count(PLAIN) > 0) {
        return true;
      }
    }
    return false;
  }

  boolean isComma() {
    return comma && certain;
  }

  /** Returns the number that 1.234 or 1,234, read with a decimal point, is with a comma. */
  static double withComma(double withPoint) {
    return Math.abs(withPoint) < 1000 ? Math.rint(withPoint * 1000) : withPoint / 1000;
  }

  /** Returns why a column's numbers cannot be trusted, or null if they can. */
  String doubt(ColumnCells column) {
    Form wrong = comma ? POINT : COMMA;
    if (column.count(wrong) > 0) {
      return cell(column, wrong)
          + " is not a number, as the decimal mark is a "
          + (comma ? "comma" : "point")
          + (given ? " by `decimal`" : example(comma ? COMMA : POINT))
          + ". Correct it.";
    }
    Form open = column.count(THOUSANDS_OR_COMMA) > 0 ? THOUSANDS_OR_COMMA : POINT_OR_THOUSANDS;
    if (certain || column.count(open) == 0) {
      return null;
    }
    String digits = column.firstText(open);
    String asDecimals = digits.replace(',', '.');
    String asThousands = digits.replace(",", "").replace(".", "");
    return cell(column, open)
        + " could mean "
        + (open == THOUSANDS_OR_COMMA ? asThousands : asDecimals)
        + " (`decimal=.`) or "
        + (open == THOUSANDS_OR_COMMA ? asDecimals : asThousands)
        + " (`decimal=,`), and the other numbers do not settle it. Give one of the two.";
  }

  private String cell(ColumnCells column, Form form) {
    return rows.where(column.firstLine(form))
        + ", column "
        + column.heading()
        + ": "
        + Messages.quote(column.firstText(form));
  }

  private String example(Form form) {
    for (ColumnCells column : columns) {
      if (column.count(form) > 0) {
        return " elsewhere ("
            + Messages.quote(column.firstText(form))
            + " on "
            + rows.lineWord()
            + " "
            + column.firstLine(form)
            + ")";
      }
    }
    return "";
  }
}
