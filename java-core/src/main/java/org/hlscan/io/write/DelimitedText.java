package org.hlscan.io.write;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;

/** Writes a table as CSV or TSV that R, pandas and spreadsheets all read as it was meant. */
final class DelimitedText {
  private static final int FLUSH_AT = 1 << 15;
  private static final Pattern SIGNED_NUMBER =
      Pattern.compile("[+-](\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  private DelimitedText() {}

  static void write(Table table, char separator, Writer out) throws IOException {
    List<Table.Field> fields = table.fields();
    StringBuilder text = new StringBuilder();
    for (Table.Field field : fields) {
      appendText(field.name(), text);
      text.append(separator);
    }
    text.setCharAt(text.length() - 1, '\n');
    for (int row = 0; row < table.rows(); row++) {
      appendRow(fields, row, separator, text);
      if (text.length() >= FLUSH_AT) {
        out.append(text);
        text.setLength(0);
      }
    }
    out.append(text);
  }

  private static void appendRow(
      List<Table.Field> fields, int row, char separator, StringBuilder text) {
    for (Table.Field field : fields) {
      if (field instanceof Table.Numbers numbers) {
        NumberText.append(numbers.values().applyAsDouble(row), text);
      } else if (field instanceof Table.Integers integers) {
        text.append(integers.values().applyAsInt(row));
      } else if (field instanceof Table.Flags flags) {
        text.append(flags.values().test(row) ? "TRUE" : "FALSE");
      } else {
        appendText(((Table.Texts) field).values().apply(row), text);
      }
      text.append(separator);
    }
    text.setCharAt(text.length() - 1, '\n');
  }

  private static void appendText(String cell, StringBuilder text) {
    if (cell == null) {
      text.append("NA");
      return;
    }
    // Quotes do not stop a spreadsheet from running a formula; a leading apostrophe does.
    String safe = isFormula(cell) ? "'" + cell : cell;
    if (needsQuotes(safe)) {
      text.append('"').append(safe.replace("\"", "\"\"")).append('"');
    } else {
      text.append(safe);
    }
  }

  /** A name such as -1.5, a chemical shift, is no formula and stays as it is. */
  private static boolean isFormula(String cell) {
    String bare = cell.stripLeading();
    return !bare.isEmpty()
        && "=+-@".indexOf(bare.charAt(0)) >= 0
        && !SIGNED_NUMBER.matcher(bare).matches();
  }

  /**
   * Every usual separator is quoted, whichever is ours: a spreadsheet may split on another, and
   * start a formula there. R's read.table takes an apostrophe for a quote and # for a comment.
   */
  private static boolean needsQuotes(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c < ' ' || c == '"' || c == ',' || c == ';' || c == '\'' || c == '#') {
        return true;
      }
    }
    return cell.isEmpty() || cell.equals("NA") || cell.startsWith(" ") || cell.endsWith(" ");
  }
}
