package org.hlscan.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.hlscan.InvalidInputException;
import org.hlscan.io.NumberSyntax.Form;
import org.hlscan.study.Block;
import org.hlscan.study.Column;
import org.hlscan.study.Frame;
import org.hlscan.support.Messages;

/** Collects a table's rows into columns, at eight bytes for each number. */
final class TableBody {
  private static final int SLAB_CELLS = 1 << 15;

  private final Rows source;
  private final ReadOptions options;
  private final NumberSyntax syntax;
  private final ColumnCells[] columns;
  private final int fewestCells;
  private final int headerLine;
  private final int slabRows;
  private final List<double[]> slabs = new ArrayList<>();
  private double[] slab;
  private int[] lines = new int[64];
  private int rows;

  /** Whether `header_line` and `last_line` apply to this table, as they do not to a sheet. */
  boolean offersLines;

  /**
   * Starts a table.
   *
   * @param fewestCells how many cells a row must have, empty ones too
   * @param headerLine the line that a ragged row is compared with
   */
  TableBody(
      Rows source,
      ReadOptions options,
      List<ColumnCells> columns,
      int fewestCells,
      int headerLine) {
    this.source = source;
    this.options = options;
    this.syntax = new NumberSyntax(options.missing());
    this.columns = columns.toArray(new ColumnCells[0]);
    this.fewestCells = fewestCells;
    this.headerLine = headerLine;
    this.slabRows = Math.max(1, SLAB_CELLS / columns.size());
  }

  void add(Row row, boolean holdsLabels) {
    add(row, holdsLabels, FileLimits.ROWS);
  }

  boolean fits(Row row) {
    return row.size() >= fewestCells && row.extent() <= columns.length;
  }

  void add(Row row, boolean holdsLabels, int mostRows) {
    if (rows > 0 && row.line > lines[rows - 1] + 1) {
      checkLastRowForOpenQuote();
    }
    if (!fits(row)) {
      throw ragged(row);
    }
    if (rows == mostRows) {
      throw FileLimits.exceeded(source.name(), mostRows, "rows", "Split it, or use Spark.");
    }
    int start = rows % slabRows * columns.length;
    if (start == 0) {
      slab = new double[slabRows * columns.length];
      slabs.add(slab);
    }
    for (int j = 0; j < columns.length; j++) {
      slab[start + j] = columns[j].add(row, rows, syntax, holdsLabels);
    }
    if (rows == lines.length) {
      lines = Arrays.copyOf(lines, 2 * rows);
    }
    lines[rows++] = row.line;
  }

  /**
   * A stray quote runs on to the next one. If that is in the same column, the row has the right
   * width, and the rows in between would be lost without a word.
   */
  private void checkLastRowForOpenQuote() {
    for (ColumnCells column : columns) {
      String word = column.word(rows - 1);
      if (word != null && holdsRows(word)) {
        throw openQuote(lines[rows - 1], column);
      }
    }
  }

  private boolean holdsRows(String cell) {
    if (source.separator() == 0 || cell.indexOf('\n') < 0) {
      return false;
    }
    int separators = 0;
    boolean prose = source.separator() != '\t';
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) == source.separator()) {
        separators++;
        prose &= i + 1 == cell.length() || cell.charAt(i + 1) <= ' ';
      }
    }
    return separators >= columns.length - 1 && !(prose && separators > 0);
  }

  private InvalidInputException openQuote(int line, ColumnCells column) {
    return new InvalidInputException(
        source.where(line)
            + ", column "
            + column.heading()
            + ": a quote (\") opens here and runs over the following lines. Close or remove it.");
  }

  private InvalidInputException ragged(Row row) {
    for (int j = 0; j < Math.min(row.size(), columns.length); j++) {
      if (holdsRows(row.text(j))) {
        return openQuote(row.line, columns[j]);
      }
    }
    boolean tooFew = row.size() < fewestCells;
    return new InvalidInputException(
        source.where(row.line)
            + " has "
            + Messages.count(tooFew ? row.size() : row.extent(), "cell")
            + ", but by "
            + source.lineWord()
            + " "
            + headerLine
            + " the table has "
            + Messages.count(tooFew ? fewestCells : columns.length, "column")
            + (tooFew
                ? ". It ends before column "
                    + columns[row.size()].heading()
                    + ": add the missing cells, empty if need be, or remove the line."
                : ". Remove the extra cells or give them headings"
                    + (source.separator() == 0 ? "." : "; quote a cell that holds a separator."))
            + (offersLines && (rows < Head.ROWS || !tooFew)
                ? " If the table starts further down, give `header_line`."
                : "")
            + (offersLines && rows > 1
                ? " If it ends above that "
                    + source.lineWord()
                    + ", give `last_line="
                    + lines[rows - 1]
                    + "`."
                : ""));
  }

  /** Counts the columns before this position that {@link #finish} returns. */
  int columnsBefore(int position) {
    return (int) Arrays.stream(columns).limit(position).filter(cells -> !cells.isVoid()).count();
  }

  int rows() {
    return rows;
  }

  /** Returns a frame's builder with the rows' positions, and no columns yet. */
  Frame.Builder frame() {
    return Frame.builder(source.name(), rows).lines(source.lineWord(), Arrays.copyOf(lines, rows));
  }

  /** Settles the decimal mark and returns the columns, but for those with nothing in them. */
  List<Column> finish() {
    if (rows == 0) {
      throw new InvalidInputException(source.name() + " has headings, but no rows under them.");
    }
    checkLastRowForOpenQuote();
    int lastRows = (rows - 1) % slabRows + 1;
    slabs.set(slabs.size() - 1, Arrays.copyOf(slab, lastRows * columns.length));
    DecimalMark mark = new DecimalMark(source, witnesses(), options.decimal());
    Block block = Block.stacked(slabs, columns.length);
    List<Column> result = new ArrayList<>();
    for (ColumnCells cells : columns) {
      if (mark.isComma()) {
        rereadWithComma(cells);
      }
      if (!cells.isVoid()) {
        String doubt = mark.doubt(cells);
        result.add(doubt == null ? cells.toColumn(block) : cells.toColumn(block).doubted(doubt));
      }
    }
    return result;
  }

  /** Names such as 70.03364 in the first column say nothing of how the numbers are written. */
  private List<ColumnCells> witnesses() {
    List<ColumnCells> witnesses = new ArrayList<>();
    for (ColumnCells column : columns) {
      boolean commas = column.count(Form.COMMA) + column.count(Form.THOUSANDS_OR_COMMA) > 0;
      boolean mayBeNames = column.position == 0 && columns.length > 1 && !commas;
      if (column.isMostlyNumbers(rows) && !mayBeNames) {
        witnesses.add(column);
      }
    }
    return witnesses;
  }

  private void rereadWithComma(ColumnCells column) {
    BitSet open = column.dependOnMark();
    for (int row = open.nextSetBit(0); row >= 0; row = open.nextSetBit(row + 1)) {
      double[] values = slabs.get(row / slabRows);
      int at = row % slabRows * columns.length + column.position;
      double value = DecimalMark.withComma(values[at]);
      values[at] = syntax.isMissingCode(value) ? Double.NaN : value;
    }
  }
}
