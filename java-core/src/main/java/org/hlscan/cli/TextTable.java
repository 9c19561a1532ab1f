package org.hlscan.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.hlscan.io.write.Table;
import org.hlscan.request.Arguments;
import org.hlscan.support.Messages;

/** Lines up some columns of a table for the eye: text to the left, rounded numbers to the right. */
final class TextTable {
  private static final int LONGEST_NAME = 40;

  private TextTable() {}

  static void print(Table table, List<String> names, int digits, PrintWriter out) {
    List<StringBuilder> lines = new ArrayList<>();
    for (int line = 0; line <= table.rows(); line++) {
      lines.add(new StringBuilder());
    }
    for (Table.Field field : table.fields()) {
      if (!names.contains(field.name())) {
        continue;
      }
      List<String> cells = new ArrayList<>(List.of(field.name()));
      for (int row = 0; row < table.rows(); row++) {
        cells.add(cell(field, row, digits));
      }
      int width = cells.stream().mapToInt(String::length).max().orElseThrow();
      for (int line = 0; line < cells.size(); line++) {
        String cell = cells.get(line);
        String gap = " ".repeat(width - cell.length());
        lines.get(line).append(field instanceof Table.Texts ? cell + gap : gap + cell).append("  ");
      }
    }
    lines.forEach(line -> out.println(line.toString().stripTrailing()));
  }

  private static String cell(Table.Field field, int row, int digits) {
    if (field.at(row) instanceof Double number) {
      if (field.name().equals("auc")) {
        return String.format(Locale.ROOT, "%.3f", number);
      }
      return field.name().startsWith("p_") ? probability(number) : rounded(number, digits);
    }
    if (field.at(row) instanceof Boolean flag) {
      return Arguments.spell(flag);
    }
    String text = Console.printable(Objects.toString(field.at(row), "NA"));
    return text.length() <= LONGEST_NAME ? text : text.substring(0, LONGEST_NAME - 3) + "...";
  }

  private static String probability(double p) {
    return p > 0 && p < 1e-3 ? String.format(Locale.ROOT, "%.1e", p) : rounded(p, 2);
  }

  /** Keeps trailing zeros, so that a column of like numbers lines up, and all whole digits. */
  private static String rounded(double value, int digits) {
    double size = Math.abs(value);
    if (Double.isNaN(value) || size < 1e-6 || size >= 1e15) {
      return Double.isNaN(value) ? "NA" : Messages.number(value, digits);
    }
    BigDecimal exact = new BigDecimal(value);
    BigDecimal brief = exact.round(new MathContext(digits));
    int decimals = Math.max(0, digits - brief.precision() + brief.scale());
    return exact.setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }
}
