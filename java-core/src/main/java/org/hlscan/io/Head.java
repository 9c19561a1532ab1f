package org.hlscan.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;

/** A table's first rows, held back so that its header can be found; then all of its rows. */
final class Head implements Rows {
  static final int ROWS = 100;

  /** Of a wide table, only about this many cells are held, and then a few rows of data. */
  private static final int CELLS = 400_000;

  private static final int MOST_CELLS = 20_000_000;
  private static final int FEWEST_ROWS = 4;

  /** Only the last of many comments can be a header, so the earlier ones need not be held. */
  private static final int COMMENTS = 1000;

  /** The rows that were read ahead, comments among them. */
  final List<Row> rows = new ArrayList<>();

  private final Rows rest;
  private final int lastLine;
  private int position;

  /** Reads ahead from the first line on. A last line of 0 is the end of the file. */
  Head(Rows rest, int firstLine, int lastLine) throws IOException {
    this.lastLine = lastLine;
    this.rest = rest;
    int content = 0;
    int wide = 0;
    long cells = 0;
    while (content < ROWS && (cells < CELLS || wide < FEWEST_ROWS) && rows.size() < 2 * COMMENTS) {
      Row row = read();
      if (row == null) {
        break;
      }
      if (row.line < firstLine) {
        continue;
      }
      if (!row.startsAsComment()) {
        // Instruments write hundreds of settings, each a name and a value, above their tables.
        content += row.extent() > 2 || NumberSyntax.isNumber(row, 0) ? 1 : 0;
        cells += row.size();
        // Rows that describe the columns stand above the headings of the first ones.
        wide += cells >= (row.isEmpty(0) ? MOST_CELLS : CELLS) ? 1 : 0;
      } else if (cells == 0 && rows.size() == COMMENTS && row.filled() < 3) {
        rows.remove(COMMENTS - 1);
      }
      rows.add(row.copy());
    }
    if (rows.isEmpty() && firstLine > 1) {
      throw new InvalidInputException(
          name()
              + " has nothing from "
              + lineWord()
              + " "
              + firstLine
              + " on. Check `header_line`.");
    }
  }

  private Row read() throws IOException {
    Row row = rest.next();
    return row != null && lastLine > 0 && row.line > lastLine ? null : row;
  }

  /** Returns the commonest number of cells in a row; in a tie, that of the later rows. */
  static int usualSize(List<Row> rows) {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = 0;
    for (Row row : rows) {
      int count = counts.getOrDefault(row.size(), 0) + 1;
      counts.put(row.size(), count);
      int best = counts.getOrDefault(usual, 0);
      // Titles and footnotes are single cells, and may outnumber the rows of a small table.
      if (row.size() > 1 ? count >= best || (usual == 1 && count > 2) : usual <= 1) {
        usual = row.size();
      }
    }
    return usual;
  }

  /** Makes {@link #next} go on from this position in {@link #rows}. */
  void continueAt(int index) {
    position = index;
  }

  @Override
  public Row next() throws IOException {
    return position < rows.size() ? rows.get(position++) : read();
  }

  @Override
  public List<Note> notes() {
    return rest.notes();
  }

  @Override
  public String name() {
    return rest.name();
  }

  @Override
  public char separator() {
    return rest.separator();
  }
}
