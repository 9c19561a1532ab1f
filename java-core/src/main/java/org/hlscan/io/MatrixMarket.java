package org.hlscan.io;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import org.hlscan.InvalidInputException;
import org.hlscan.io.NumberSyntax.Form;
import org.hlscan.study.Axis;
import org.hlscan.study.Block;
import org.hlscan.study.SparseRepeats;
import org.hlscan.support.Messages;

/** Reads the numbers of a Matrix Market file. A sparse one stays sparse. */
final class MatrixMarket {
  private static final String BANNER = "%%matrixmarket";

  private final Rows lines;
  private final NumberSyntax syntax;
  private final boolean sparse;
  private final boolean pattern;
  private final boolean symmetric;
  private final boolean skew;
  private final int rows;
  private final int columns;
  private final long declared;
  private final String sizeLine;

  // These grow with what is read: the declared size may be false.
  private int[] entryRows = new int[0];
  private int[] entryColumns = new int[0];
  private double[] values = new double[0];
  private int entries;

  static boolean recognises(Text text) {
    return text.head.regionMatches(true, 0, BANNER, 0, BANNER.length());
  }

  MatrixMarket(Text text, ReadOptions options) throws IOException {
    lines = Dialect.WHITE_SPACE.rows(text);
    syntax = new NumberSyntax(options.missing());
    String kind = String.join(" ", lines.next().texts()).toLowerCase(Locale.ROOT);
    String field = "(real|double|integer|unsigned-integer)";
    String kinds = "(coordinate pattern|(coordinate|array) " + field + ")";
    if (!kind.matches(BANNER + " matrix " + kinds + " (general|(skew-)?symmetric)")) {
      throw new InvalidInputException(
          lines.where(1)
              + ": "
              + Messages.quote(kind)
              + " is not a kind of matrix that can be read. Save it as real and general.");
    }
    sparse = kind.contains("coordinate");
    pattern = kind.contains("pattern");
    symmetric = kind.contains("symmetric");
    skew = kind.contains("skew");
    Row row = nextData();
    if (row == null) {
      throw new InvalidInputException(text.name + " ends before the size of its matrix.");
    }
    sizeLine = lines.where(row.line);
    int[] size = Counts.read(lines, row, sparse ? 3 : 2, "the size of the matrix");
    rows = size[0];
    columns = size[1];
    long triangle = rows * (rows + (skew ? -1L : 1L)) / 2;
    declared = sparse ? size[2] : symmetric ? triangle : (long) rows * columns;
    if (rows > FileLimits.ROWS) {
      throw FileLimits.exceeded(sizeLine, FileLimits.ROWS, "rows", "Split the matrix.");
    }
    if (columns > FileLimits.COLUMNS) {
      throw FileLimits.exceeded(sizeLine, FileLimits.COLUMNS, "columns", "Split the matrix.");
    }
    if (symmetric && rows != columns) {
      throw new InvalidInputException(sizeLine + ": a symmetric matrix must be square.");
    }
  }

  private Row nextData() throws IOException {
    Row row = lines.next();
    while (row != null && row.chars()[0] == '%') {
      row = lines.next();
    }
    return row;
  }

  Block read() throws IOException {
    long found = 0;
    int cells = !sparse ? 1 : pattern ? 2 : 3;
    for (Row row = nextData(); row != null; row = nextData(), found++) {
      if (row.size() != cells) {
        throw new InvalidInputException(
            lines.where(row.line)
                + " has "
                + Messages.count(row.size(), "cell")
                + ", but each entry of this matrix has "
                + cells
                + ". Correct it.");
      }
      int i = sparse ? index(row, 0, rows, "row") : 0;
      int j = sparse ? index(row, 1, columns, "column") : 0;
      double value = pattern ? 1 : value(row, cells - 1);
      add(i, j, value);
      if (symmetric && i != j) {
        add(j, i, skew ? -value : value);
      }
    }
    if (found != declared) {
      throw Counts.mismatch(sizeLine, declared, "value", found);
    }
    if (sparse) {
      return compress();
    }
    double[] all = symmetric ? mirrored() : Arrays.copyOf(values, entries);
    return Block.dense(all, rows, columns, Axis.COLUMNS);
  }

  /** An array gives its lower triangle column by column, without the diagonal if it is skew. */
  private double[] mirrored() {
    if ((long) rows * rows > FileLimits.MATRIX_ENTRIES) {
      throw FileLimits.exceeded(sizeLine, FileLimits.MATRIX_ENTRIES, "values", "Split it.");
    }
    double[] all = new double[rows * rows];
    for (int j = 0, k = 0; j < rows; j++) {
      for (int i = skew ? j + 1 : j; i < rows; i++, k++) {
        all[j * rows + i] = values[k];
        all[i * rows + j] = skew ? -values[k] : values[k];
      }
    }
    return all;
  }

  private int index(Row row, int cell, int size, String noun) {
    syntax.read(row, cell);
    int index = (int) syntax.value;
    if (index != syntax.value || index < 1 || index > size) {
      throw new InvalidInputException(
          lines.where(row.line)
              + ": "
              + Messages.quote(row.text(cell))
              + " is not a "
              + noun
              + " of the matrix, which are numbered from 1 to "
              + Messages.count(size)
              + ". Correct it.");
    }
    return index - 1;
  }

  private double value(Row row, int cell) {
    Form form = syntax.read(row, cell);
    if (form == Form.WORD || form == Form.COMMA || form == Form.THOUSANDS_OR_COMMA) {
      throw new InvalidInputException(
          lines.where(row.line)
              + ": "
              + Messages.quote(row.text(cell))
              + " is not a number with a decimal point. Correct it, or list it in `missing`.");
    }
    return syntax.isMissingCode(syntax.value) ? Double.NaN : syntax.value;
  }

  private void add(int row, int column, double value) {
    if (entries == values.length) {
      if (entries == FileLimits.MATRIX_ENTRIES) {
        throw FileLimits.exceeded(lines.name(), entries, "values", "Split it, or use Spark.");
      }
      long wanted = entries < declared ? Math.min(declared, 2L * entries + 1024) : 2L * entries + 1;
      int room = (int) Math.min(FileLimits.MATRIX_ENTRIES, wanted);
      values = Arrays.copyOf(values, room);
      entryRows = Arrays.copyOf(entryRows, sparse ? room : 0);
      entryColumns = Arrays.copyOf(entryColumns, sparse ? room : 0);
    }
    if (sparse) {
      entryRows[entries] = row;
      entryColumns[entries] = column;
    }
    values[entries++] = value;
  }

  /** Sorts the entries by row, which is by feature in the usual layout, by counting. */
  private Block compress() {
    int[] starts = new int[rows + 1];
    for (int k = 0; k < entries; k++) {
      starts[entryRows[k] + 1]++;
    }
    for (int row = 0; row < rows; row++) {
      starts[row + 1] += starts[row];
    }
    int[] next = starts.clone();
    int[] indices = new int[entries];
    double[] sorted = new double[entries];
    for (int k = 0; k < entries; k++) {
      int at = next[entryRows[k]]++;
      indices[at] = entryColumns[k];
      sorted[at] = values[k];
    }
    SparseRepeats.addUp(starts, indices, sorted, columns);
    return Block.sparse(starts, indices, sorted, rows, columns, Axis.ROWS);
  }
}
