package org.hlscan.io.write;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Writes a table as CSV or TSV that R, pandas and spreadsheets all read as it was meant. */
final class DelimitedText implements QuoteStrategy {
  private static final Pattern SIGNED_NUMBER =
      Pattern.compile("[+-](\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  /** Whether the cell being written is text, in which NA is a name and not a missing value. */
  private boolean isText;

  /**
   * The columns of numbers that are not all whole. Polars takes a column's type from its first
   * rows, so 2 is written 2.0 in these.
   */
  private final Set<Table.Field> fractional = Collections.newSetFromMap(new IdentityHashMap<>());

  private DelimitedText(Table table) {
    for (Table.Field field : table.fields()) {
      if (field instanceof Table.Numbers numbers
          && IntStream.range(0, table.rows())
              .mapToDouble(numbers.values())
              .anyMatch(value -> !Double.isNaN(value) && !NumberText.isWhole(value))) {
        fractional.add(field);
      }
    }
  }

  static void write(Table table, char separator, Writer out) throws IOException {
    DelimitedText cells = new DelimitedText(table);
    CsvWriter csv =
        CsvWriter.builder()
            .fieldSeparator(separator)
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(cells)
            .build(out);
    try {
      for (int row = -1; row < table.rows(); row++) {
        CsvWriter.CsvWriterRecord line = csv.writeRecord();
        for (Table.Field field : table.fields()) {
          line.writeField(row < 0 ? cells.text(field.name()) : cells.value(field, row));
        }
        line.endRecord();
      }
      csv.flush();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private String value(Table.Field field, int row) {
    isText = false;
    if (field instanceof Table.Numbers numbers) {
      double value = numbers.values().applyAsDouble(row);
      return NumberText.of(value)
          + (NumberText.isWhole(value) && fractional.contains(field) ? ".0" : "");
    }
    if (field instanceof Table.Integers integers) {
      return Integer.toString(integers.values().applyAsInt(row));
    }
    if (field instanceof Table.Flags flags) {
      return flags.values().test(row) ? "TRUE" : "FALSE";
    }
    return text(((Table.Texts) field).values().apply(row));
  }

  private String text(String cell) {
    isText = cell != null;
    // Quotes do not stop a spreadsheet from running a formula; a leading apostrophe does.
    return cell == null ? "NA" : isFormula(cell) ? "'" + cell : cell;
  }

  @Override
  public boolean quoteEmpty(int line, int field) {
    return true;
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
  @Override
  public boolean quoteValue(int line, int field, String cell) {
    for (int i = 0; isText && i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c < ' ' || c == ',' || c == ';' || c == '\'' || c == '#') {
        return true;
      }
    }
    return isText && (cell.equals("NA") || cell.startsWith(" ") || cell.endsWith(" "));
  }
}
