package org.hlscan.io;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import org.hlscan.InvalidInputException;

/**
 * How a text file separates its cells.
 *
 * @param mergesSeparators whether a run of spaces and tabs is one separator
 * @param spacesBeforeQuotes whether quoted cells are padded, as in {@code 1, "a"}
 */
record Dialect(char separator, boolean mergesSeparators, boolean spacesBeforeQuotes) {
  static final Dialect TABS = new Dialect('\t', false, false);
  static final Dialect WHITE_SPACE = new Dialect(' ', true, false);

  /** Rarest in a cell first: a tie goes to the earlier one. */
  private static final String MARKS = "\t;|,";

  Rows rows(Text text) {
    return new Tokenizer(text.name, mergesSeparators ? text.withTabsAsSpaces() : text, this);
  }

  /** Returns the dialect under which most of the first lines have the same number of cells. */
  static Dialect of(Text text, boolean decimalComma) throws IOException {
    String head = text.head;
    // Excel's way to declare it. The line is then skipped like any other title.
    if (head.startsWith("sep=") && head.length() > 4 && MARKS.indexOf(head.charAt(4)) >= 0) {
      return withMark(head.charAt(4), head);
    }
    // A line with too many cells can be read in no dialect, and its own gives the true reason.
    for (char mark : (head.length() > FileLimits.COLUMNS ? MARKS + " " : "").toCharArray()) {
      String line = head.lines().findFirst().orElse("");
      if (line.chars().filter(c -> c == mark).count() >= FileLimits.COLUMNS) {
        return new Dialect(mark, mark == ' ', false);
      }
    }
    Dialect best = TABS;
    double bestFit = 0;
    for (int i = 0; i < MARKS.length(); i++) {
      char mark = MARKS.charAt(i);
      Dialect dialect = withMark(mark, head);
      List<Row> rows = head.indexOf(mark) < 0 ? List.of() : dialect.sample(head);
      double fit = fit(rows);
      if (fit > bestFit
          || (fit > 0 && fit == bestFit && marksLeft(rows) < marksLeft(best.sample(head)))) {
        best = dialect;
        bestFit = fit;
      }
    }
    if (head.indexOf(' ') >= 0 || head.contains("\t\t")) {
      for (Dialect spaces : List.of(WHITE_SPACE, new Dialect(' ', false, false))) {
        List<Row> rows = spaces.sample(head);
        double fit = fit(rows);
        if ((fit > bestFit || (fit == bestFit && best.separator == ','))
            && (spaces.mergesSeparators || hasFewEmptyCells(rows))
            && (bestFit == 0 || spaces.beats(best, bestFit, rows))) {
          best = spaces;
          bestFit = fit;
        }
      }
    }
    return best.separator == ',' && isColumnOfNumbersWithCommas(head, decimalComma) ? TABS : best;
  }

  private static Dialect withMark(char mark, String head) {
    boolean padded = head.contains(mark + " \"") || head.contains(mark + "  \"");
    return new Dialect(mark, false, padded || head.startsWith(" \""));
  }

  /** Returns the first rows that are not comments, as far as they can be read. */
  private List<Row> sample(String head) throws IOException {
    String text = mergesSeparators ? head.replace('\t', ' ') : head;
    Rows rows = new Tokenizer("", new StringReader(text), this);
    List<Row> sample = new ArrayList<>();
    try {
      for (Row row = rows.next(); row != null && sample.size() < Head.ROWS; row = rows.next()) {
        if (!row.startsAsComment()) {
          sample.add(row.copy());
        }
      }
    } catch (InvalidInputException e) {
      // Under a wrong dialect a line may be unreadable. Under the right one the error comes again.
      return sample;
    }
    return sample;
  }

  /** Counts the rows of the usual width, and half a row for R's short header above them. */
  private static double fit(List<Row> rows) {
    int width = Head.usualSize(rows);
    double fit = 0;
    for (int i = 0; i < rows.size() && width > 1; i++) {
      if (rows.get(i).size() == width) {
        fit += fit == 0 && i > 0 && rows.get(i - 1).size() == width - 1 ? 1.5 : 1;
      }
    }
    return fit;
  }

  /** Two spaces may enclose an empty cell, as pandas writes one, but not after every cell. */
  private static boolean hasFewEmptyCells(List<Row> rows) {
    long empty = 0;
    long all = 0;
    for (Row row : rows) {
      empty += row.size() - row.filled();
      all += row.size();
    }
    return 4 * empty < all;
  }

  /** Counts the possible separators that are still inside cells, other than inside numbers. */
  private static int marksLeft(List<Row> rows) {
    NumberSyntax syntax = new NumberSyntax(List.of());
    int count = 0;
    for (Row row : rows) {
      for (int cell = 0; cell < row.size(); cell++) {
        int end = syntax.isWord(row, cell) ? row.end(cell) : 0;
        for (int at = row.start(cell); at < end; at++) {
          count += MARKS.indexOf(row.chars()[at]) < 0 ? 0 : 1;
        }
      }
    }
    return count;
  }

  /**
   * Spaces stand in titles and labels too, so a better fit is not enough: they must also leave no
   * cell that the rival's mark would have split.
   */
  private boolean beats(Dialect rival, double rivalFit, List<Row> rows) {
    if (rival.separator == '\t') {
      // Tabs that line up columns come in uneven runs. With even ones, spaces are in the cells.
      return mergesSeparators && rivalFit < 0.75 * fit(rows) && fit(rows) >= rows.size() - 1;
    }
    int marked = 0;
    for (Row row : rows) {
      for (int cell = 0; cell < row.size(); cell++) {
        if (row.text(cell).indexOf(rival.separator) >= 0 && !NumberSyntax.isNumber(row, cell)) {
          marked++;
          break;
        }
      }
    }
    return 2 * marked < rows.size() || hasNumbers(rows);
  }

  /** Tells whether the last row is all numbers after its name, which may be one like sp|P1|X. */
  private static boolean hasNumbers(List<Row> rows) {
    Row last = rows.get(rows.size() - 1);
    NumberSyntax syntax = new NumberSyntax(List.of());
    for (int cell = 1; cell < last.size(); cell++) {
      if (syntax.isWord(last, cell)) {
        return false;
      }
    }
    return last.size() > 2;
  }

  /** One column of 1,5 and 2,25 looks like R's row names and a column, but for the row names. */
  private static boolean isColumnOfNumbersWithCommas(String head, boolean decimalComma)
      throws IOException {
    int firstLineEnd = head.indexOf('\n');
    if (firstLineEnd >= 0 && head.lastIndexOf(',', firstLineEnd) >= 0 && head.charAt(0) != '#') {
      return false;
    }
    List<Row> lines = TABS.sample(head);
    boolean numbered = !decimalComma;
    for (int i = 1; i < lines.size(); i++) {
      if (lines.get(i).size() > 1 || new NumberSyntax(List.of()).isWord(lines.get(i), 0)) {
        return false;
      }
      numbered &= lines.get(i).text(0).startsWith(i + ",");
    }
    return !numbered && !lines.get(0).text(0).contains(",");
  }
}
