package org.hlscan.io;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hlscan.io.NumberSyntax.Form;
import org.hlscan.study.LabelRows;

/**
 * Tells apart the lines that instruments stack above their numbers: the names, the labels, and
 * types or units. Each is judged by what it has over the columns of numbers.
 */
final class HeaderStack {
  private static final int LAST_ROWS = 5;

  private final List<Row> rows;
  private final Hints hints;
  private final NumberSyntax syntax;

  /** The columns after the first that hold mostly numbers; none in a sample sheet. */
  private final List<Integer> numeric = new ArrayList<>();

  private final int width;

  HeaderStack(List<Row> rows, Hints hints, NumberSyntax syntax, boolean inWorkbook) {
    this.rows = rows;
    this.hints = hints;
    this.syntax = syntax;
    List<Row> last = rows.subList(Math.max(0, rows.size() - LAST_ROWS), rows.size());
    width = Math.max(Head.usualSize(rows), Head.usualSize(last));
    int[] surplus = new int[hints.isSheet ? 0 : width];
    for (Row row : rows) {
      boolean counts = (inWorkbook || row.size() == width) && NumberSyntax.countNumbers(row) > 0;
      for (int cell = 1; counts && cell < surplus.length; cell++) {
        Form form = syntax.read(row, cell);
        surplus[cell] += form == Form.WORD ? -1 : form == Form.MISSING ? 0 : 1;
      }
    }
    for (int cell = 1; cell < surplus.length; cell++) {
      if (surplus[cell] > 0) {
        numeric.add(cell);
      }
    }
  }

  /**
   * Returns the position of the header: the line with the sheet's names, else the first line under
   * the titles, unless that repeats itself or has gaps and another has a name for each column.
   */
  int header(int first) {
    Row guess = rows.get(first);
    if (numeric.isEmpty() || hints.namesSamples(guess)) {
      return first;
    }
    for (int at = first + 1; at < rows.size(); at++) {
      Row row = rows.get(at);
      if (hints.namesSamples(row) && (isText(row) || rows.get(at - 1).isEmpty(0))) {
        if (!hints.isSample(row.text(0)) || !syntax.isWord(rows.get(rows.size() - 1), 0)) {
          return at;
        }
      }
    }
    if (hasDistinctNames(guess) && !(hints.namesLabels(guess) && guess.isEmpty(0))) {
      return first;
    }
    int from = first;
    while (from > 0 && rows.get(from - 1).isEmpty(0) && rows.get(from - 1).size() == width) {
      from--;
    }
    for (int at = from, data = 0; at < rows.size() && data < rows.size() - at; at++) {
      Row row = rows.get(at);
      if (isText(row) && hasDistinctNames(row) && !(row.isEmpty(0) && hints.namesLabels(row))) {
        return at;
      }
      data += row.size() >= width && !row.isEmpty(0) && hasNumbers(row) ? 2 : 0;
    }
    return first;
  }

  /** Tells whether a row has distinct words wherever numbers stand above, as a new table does. */
  boolean startsAnotherTable(Row row) {
    return isText(row)
        && hasDistinctNames(row)
        && numeric.size() > 1
        && !hints.excludes(row)
        && !hints.isSample(row.text(0));
  }

  /** Tells whether a row has words, but none of the numbers that data have. */
  boolean lacksNumbers(Row row) {
    return !numeric.isEmpty() && row.filled() > 1 && NumberSyntax.countNumbers(row) == 0;
  }

  /** Tells whether a row is one that an option names, with a label for each column of numbers. */
  boolean isLabels(Row row) {
    return hints.namesLabels(row) && row.filled() > 2 && 2 * texts(row).size() > numeric.size();
  }

  /** Tells whether the first line has labels where the samples' names should be. */
  boolean hasLabelsForNames(int at) {
    Set<String> names = new HashSet<>();
    Row row = rows.get(at);
    return isLabels(row)
        && numeric.size() > 3
        && !hasDistinctNames(row)
        && new HashSet<>(texts(row)).size() > 1
        && rows.subList(at, rows.size()).stream().allMatch(below -> names.add(below.text(0)));
  }

  /** Returns the rows near the top that describe the columns, and that no option asks for. */
  List<Row> unusedUnder(int header, Row names) {
    List<Row> unused = new ArrayList<>();
    boolean adjoins = true;
    for (int at = Math.max(1, header + 1);
        at < rows.size() && (adjoins || at <= header + LabelRows.TOP);
        at++) {
      Row row = rows.get(at);
      boolean describes =
          (adjoins && (isInCorner(at) || headsSide(at, names)))
              || (isText(row) && isUnlikeData(at, names) && (adjoins || hasLevels(row)));
      adjoins &= describes || isLabels(row);
      if (describes
          && !isLabels(row)
          && !hints.excludes(row)
          && !row.texts().equals(names.texts())) {
        unused.add(row);
      }
    }
    return unused;
  }

  /**
   * Tells whether a row's title has nothing to its left, where the data have their names. So that
   * data without a name are kept, a like row of text must stand above it, or headings below.
   */
  private boolean isInCorner(int at) {
    int title = rows.get(at).firstFilled();
    if (title == 0
        || !syntax.isWord(rows.get(at), title)
        || rows.subList(at, rows.size()).stream().allMatch(row -> row.isEmpty(0))) {
      return false;
    }
    int end = at;
    while (rows.get(end).firstFilled() == title) {
      end++;
    }
    Row above = rows.get(at - 1);
    return (isSideHeadings(rows.get(end)) && rows.get(end).filled() >= Math.min(2, title))
        || (at > 1 && above.firstFilled() == title && isText(above));
  }

  private boolean isSideHeadings(Row row) {
    return syntax.isWord(row, 0) && NumberSyntax.countNumbers(row) == 0 && !numeric.isEmpty();
  }

  /** Tells whether a row has the headings of the first columns, which the header leaves out. */
  private boolean headsSide(int at, Row header) {
    Row row = rows.get(at);
    boolean afterCorner = rows.get(at - 1) != header && rows.get(at - 1).isEmpty(0);
    // Otherwise it may be a first feature that has no values.
    boolean certain = afterCorner || hints.expectsAsHeader(row) || header.firstFilled() > 1;
    return certain && header.isEmpty(0) && isSideHeadings(row) && !hints.isSample(row.text(0));
  }

  /** Returns the row under a header that has the headings which it leaves out; or null. */
  Row sideHeadings(Row header, List<Row> unused) {
    return unused.stream()
        .filter(row -> headsSide(rows.indexOf(row), header))
        .findFirst()
        .orElse(null);
  }

  boolean holdsNumbers(int column) {
    return numeric.contains(column);
  }

  /** Data have a name from the sheet, or a label or code that stands again further down. */
  private boolean isUnlikeData(int at, Row names) {
    Row row = rows.get(at);
    for (Row below : rows.subList(at + 1, rows.size())) {
      for (int cell = 0; cell < row.size(); cell++) {
        if (syntax.isWord(row, cell)
            && row.text(cell).equals(below.text(cell))
            && (cell == 0 || holdsNumbers(cell) || hints.isNamed(names.text(cell)))
            && hasNumbers(below)) {
          return false;
        }
      }
    }
    return !hints.isSample(row.text(0)) && at + 1 < rows.size();
  }

  /**
   * Returns the headings; if the samples stand there more than once, each after its block's title.
   * A title spans the columns up to the next one.
   */
  List<String> withBlockTitles(List<String> names, int header) {
    List<String> samples = names.stream().filter(hints::isSample).toList();
    if (samples.size() < 2 * Math.max(2, new HashSet<>(samples).size())) {
      return names;
    }
    for (int at = header - 1; at >= 0; at--) {
      List<String> titled = new ArrayList<>(names);
      Set<String> seen = new HashSet<>();
      String title = "";
      for (int cell = 0; cell < names.size(); cell++) {
        title = rows.get(at).isEmpty(cell) ? title : rows.get(at).text(cell);
        if (hints.isSample(names.get(cell)) && !title.isEmpty()) {
          titled.set(cell, title + " " + names.get(cell));
          seen.add(titled.get(cell));
        }
      }
      if (seen.size() == samples.size()) {
        return titled;
      }
    }
    return names;
  }

  /** Returns a row of labels with its title in the first cell, where it is looked for. */
  static Row withTitleFirst(Row row, int title) {
    Row moved = new Row();
    moved.line = row.line;
    for (int cell = 0; cell < row.size(); cell++) {
      String text = cell == 0 ? row.text(title) : cell <= title ? "" : row.text(cell);
      moved.add(text.toCharArray(), 0, text.length());
    }
    return moved;
  }

  private List<String> texts(Row row) {
    return numeric.stream().filter(cell -> !row.isEmpty(cell)).map(row::text).toList();
  }

  private boolean hasDistinctNames(Row row) {
    List<String> texts = texts(row);
    // R's header is one cell short, and so has nothing over the last column.
    int filled = texts.size() + (row.size() == width - 1 ? 1 : 0);
    return 2 * filled > numeric.size() && 4 * new HashSet<>(texts).size() >= 3 * texts.size();
  }

  /** Among numbers, distinct words are another table's header, and one word may mean missing. */
  private boolean hasLevels(Row row) {
    return new HashSet<>(texts(row)).size() > 1 && !hasDistinctNames(row) && !row.followsBlankLine;
  }

  private boolean hasNumbers(Row row) {
    for (int cell : numeric) {
      Form form = syntax.read(row, cell);
      if (form != Form.WORD && form != Form.MISSING) {
        return true;
      }
    }
    return false;
  }

  /** A mistyped number, or one with a sign such as 5%, does not make a row one of text. */
  boolean isText(Row row) {
    return !hasNumbers(row)
        && numeric.stream()
            .anyMatch(
                cell ->
                    syntax.isWord(row, cell)
                        && !row.text(cell).matches("[=#].*|\\W*\\d[\\d.,]*\\w?[\\d.,]*\\W*"));
  }
}
