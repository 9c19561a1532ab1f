package org.hlscan.io;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.support.Messages;

/** Finds a table's headings among its first rows, under any titles and comments. */
final class Header {
  /** A heading for each column, or an empty string. */
  final List<String> names = new ArrayList<>();

  final List<Note> notes = new ArrayList<>();

  /** The first rows under the headings. */
  final List<Row> body;

  /** The line that sets the table's width. */
  final int line;

  /** Whether the first column has no cell in the header, as R writes its row names. */
  final boolean isShort;

  /** The fewest cells that a row may have: a header's trailing separators need no match. */
  final int fewestCells;

  /** The rows of labels that options name, among those above the headings. */
  final List<Row> labelsAbove = new ArrayList<>();

  /** The rows under the headings that only describe the columns. */
  final List<Row> unused;

  final HeaderStack stack;

  /** How many columns stand up to the titles of the rows of labels, and so describe features. */
  int corner;

  private final Head head;
  private final Hints hints;
  private final NumberSyntax syntax;
  private final List<Row> content = new ArrayList<>();

  /** Leaves {@code head} at the first row of data. */
  Header(Head head, Hints hints, NumberSyntax syntax) {
    this.head = head;
    this.hints = hints;
    this.syntax = syntax;
    findContent();
    int at = 0;
    int usualSize = Head.usualSize(content);
    int usualFilled = usualFilled();
    while (hints.headerLine == 0
        && at + 1 < content.size()
        && isTitle(at, usualSize, usualFilled)) {
      at++;
    }
    stack = new HeaderStack(content, hints, syntax, head.separator() == 0);
    boolean given = hints.headerLine > 0 && !stack.hasLabelsForNames(at);
    at = given ? at : stack.header(at);
    Row first = content.get(at);
    Row commented = given && first == head.rows.get(0) ? null : commentedHeader(first);
    boolean unnamed = commented == null && stack.hasLabelsForNames(at);
    Row header =
        commented != null
            ? commented
            : unnamed || (!given && hasNoHeader(first, usualSize)) ? null : first;
    unused =
        header == null && !unnamed
            ? List.of()
            : stack.unusedUnder(commented == null ? at : at - 1, unnamed ? first : header);
    body = new ArrayList<>(content.subList(header == first ? at + 1 : at, content.size()));
    body.removeAll(unused);
    line = (header == null ? first : header).line;
    isShort =
        header != null && new ShortHeader(head, hints, syntax, header, body).lacksFirstCell(notes);
    if (header == null) {
      names.addAll(Collections.nCopies(first.size(), ""));
      String holds = unnamed ? " holds labels" : " holds only numbers";
      notes.add(Note.info(head.where(line) + holds + ", so it was read as data."));
    } else {
      names.addAll(isShort ? List.of("") : List.of());
      names.addAll(
          stack.withBlockTitles(commented != null ? withoutHash(header) : header.texts(), at));
      takeSideHeadings(header);
      noteDoubts(header, at);
    }
    int named = names.size() - (header == null ? 0 : header.size() - header.extent());
    fewestCells = head.separator() == 0 ? 0 : header == null ? first.extent() : named;
    for (int i = 0; head.separator() == 0 && i < body.size(); i++) {
      names.addAll(Collections.nCopies(Math.max(0, body.get(i).extent() - names.size()), ""));
    }
    List<Row> titles = new ArrayList<>();
    for (Row row : content.subList(0, at)) {
      boolean labels = stack.isLabels(row) && row.extent() <= names.size() && !hasHeading(row);
      (labels ? labelsAbove : titles).add(row);
    }
    noteTitles(titles);
    head.continueAt(head.rows.indexOf(first) + (header == first ? 1 : 0));
  }

  private boolean hasHeading(Row labels) {
    return names.stream().anyMatch(labels.text(labels.firstFilled())::equalsIgnoreCase);
  }

  /** The columns that describe the rows may have their headings on a line of their own. */
  private void takeSideHeadings(Row header) {
    Row side = isShort ? null : stack.sideHeadings(header, unused);
    if (side == null) {
      return;
    }
    int title = header.firstFilled();
    for (int cell = 0; cell < Math.min(title, side.size()); cell++) {
      names.set(cell, side.text(cell));
    }
    // The header's first cell may be its own title, such as "Target", and head nothing.
    if (!stack.holdsNumbers(title)) {
      names.set(title, side.text(title));
      corner = hints.namesLabels(side, title) && side.extent() > title + 1 ? title + 1 : 0;
      if (corner > 0) {
        names.set(title, "");
        labelsAbove.add(HeaderStack.withTitleFirst(side, title));
      }
    }
  }

  /** Takes the rows that are not comments; or all, if every name starts with #. */
  private void findContent() {
    for (Row row : head.rows) {
      boolean numbered = !content.isEmpty() && isDataAfterAll(row, content.get(0).size());
      if (!row.startsAsComment() || numbered) {
        content.add(row);
      }
    }
    if (content.isEmpty()) {
      throw new InvalidInputException(
          head.name() + (head.rows.isEmpty() ? " is empty." : " has comments, but no table."));
    }
  }

  /** Tells whether a row that starts with # is data, named #1 or #N/A for example. */
  static boolean isDataAfterAll(Row row, int width) {
    String first = row.text(0);
    return row.size() >= width
        && row.filled() > 1
        && first.startsWith("#")
        && !first.equals("#")
        && !first.startsWith("# ")
        && !first.startsWith("##")
        && !first.startsWith("#!");
  }

  private int usualFilled() {
    List<Integer> counts = new ArrayList<>();
    for (Row row : content) {
      counts.add(row.filled());
    }
    Collections.sort(counts);
    return counts.get(counts.size() * 3 / 4);
  }

  private boolean isTitle(int at, int usualSize, int usualFilled) {
    Row row = content.get(at);
    Row next = content.get(at + 1);
    if (row.filled() > 1 && hints.expectsAsHeader(row) && row.size() >= usualSize - 1) {
      // "Report, sample" above a header is still a title.
      return next.filled() > row.filled() && hints.expectsAsHeader(next) && !hasNumbers(next);
    }
    if (row.text(0).equals("sep=") || (row.filled() == 1 && usualSize == 1 && next.filled() == 1)) {
      return row.text(0).equals("sep=") || (next.followsBlankLine && syntax.isWord(next, 0));
    }
    boolean couldBeShortHeader = row.size() == usualSize - 1 && head.separator() != 0;
    if (head.separator() != 0
        && next.size() == usualSize - 1
        && row.size() != usualSize
        && !couldBeShortHeader) {
      return true;
    }
    int filled = row.filled() + (row.isEmpty(0) ? 1 : 0);
    if (2 * filled <= usualFilled && !couldBeShortHeader && !isRowOfNumbers(row)) {
      // A short row just above numbers is a ragged header, not a title: leave it to the error.
      return row.filled() == 1 || !hasNumbers(next) || looksLikeHeader(at + 1);
    }
    if (hints.expectsAsHeader(next) && !hints.isRowOfLabels(next) && !recurs(at + 1)) {
      return true;
    }
    boolean setApart = filled < next.filled() || next.followsBlankLine;
    boolean narrow = row.size() < usualSize && next.size() < usualSize;
    return !isRowOfNumbers(row)
        && (setApart || narrow || row.size() != usualSize)
        && (looksLikeHeader(at + 1) || (narrow && !hasNumbers(next)));
  }

  /** A header has the names that the options expect, or words wherever numbers stand below. */
  private boolean looksLikeHeader(int at) {
    Row row = content.get(at);
    if (recurs(at) || hints.isRowOfLabels(row)) {
      return false;
    }
    if (hints.expectsAsHeader(row)) {
      return true;
    }
    Row below = content.get((at + content.size()) / 2);
    boolean wordsAboveNumbers = false;
    for (int cell = 1; cell < row.size(); cell++) {
      if (!syntax.isWord(row, cell) && !row.isEmpty(cell)) {
        return false;
      }
      syntax.read(below, cell);
      wordsAboveNumbers |= !row.isEmpty(cell) && !Double.isNaN(syntax.value);
    }
    return wordsAboveNumbers;
  }

  /** Tells whether a word of this row stands again further down its column, as only data do. */
  private boolean recurs(int at) {
    Row row = content.get(at);
    for (int cell = 0; cell < row.size(); cell++) {
      for (int below = at + 1; below < content.size() && syntax.isWord(row, cell); below++) {
        if (row.text(cell).equals(content.get(below).text(cell))) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean hasNumbers(Row row) {
    return NumberSyntax.countNumbers(row) > 0;
  }

  private boolean isRowOfNumbers(Row row) {
    for (int cell = 0; cell < row.size(); cell++) {
      if (syntax.isWord(row, cell)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the comment just above the table if it is the header, as "#OTU ID" is; or null. */
  private Row commentedHeader(Row first) {
    int above = head.rows.indexOf(first) - 1;
    if (above < 0 || !head.rows.get(above).text(0).startsWith("#")) {
      return null;
    }
    Row comment = head.rows.get(above);
    boolean fits = withoutHash(comment).size() == first.size() && comment.filled() > 1;
    if (!fits || hints.expectsAsHeader(first)) {
      return null;
    }
    boolean firstIsData = hasNumbers(first) && 2 * comment.filled() > first.filled();
    return firstIsData || hints.expectsAsHeader(comment) ? comment : null;
  }

  private List<String> withoutHash(Row comment) {
    List<String> cells = comment.texts();
    cells.set(0, cells.get(0).substring(1).strip());
    return cells.get(0).isEmpty() && head.separator() == ' '
        ? cells.subList(1, cells.size())
        : cells;
  }

  /** Numbers are headings if they are expected, stand over row names, count, or rise as a scale. */
  private boolean hasNoHeader(Row first, int usualSize) {
    if (!isRowOfNumbers(first)
        || first.isEmpty(0)
        || (first.size() == usualSize - 1 && head.separator() != 0)
        || hints.expectsAsHeader(first)) {
      return false;
    }
    return !risesLikeHeadings(first, 0);
  }

  private boolean risesLikeHeadings(Row row, int from) {
    int count = row.extent() - from;
    syntax.read(row, from);
    double previous = syntax.value;
    boolean counting = count > 2 && (previous == 0 || previous == 1);
    int rises = 0;
    int falls = 0;
    for (int cell = from + 1; cell < row.extent(); cell++) {
      syntax.read(row, cell);
      counting &= syntax.value == previous + 1;
      rises += syntax.value > previous ? 1 : 0;
      falls += syntax.value < previous ? 1 : 0;
      previous = syntax.value;
    }
    // By chance, 10 values of a sample are in order once in 1.8 million files.
    return counting || (count >= 10 && Math.max(rises, falls) == count - 1);
  }

  private void noteDoubts(Row header, int at) {
    boolean numbers = 2 * NumberSyntax.countNumbers(header) >= header.size() && !hints.isSheet;
    if (numbers
        && hints.headerLine == 0
        && !header.isEmpty(0)
        && !hints.expectsAsHeader(header)
        && !(at == 0 && isRowOfNumbers(header))) {
      notes.add(
          new Note(
              head.where(line)
                  + " was read as the headings, although it holds numbers. If it is data, add a"
                  + " line of headings above it; if they stand further down, give `header_line`.",
              !risesLikeHeadings(header, 1)));
    }
  }

  private static String start(Row row) {
    return String.join(" ", row.texts().stream().filter(text -> !text.isEmpty()).limit(3).toList());
  }

  private void noteTitles(List<Row> titles) {
    if (!unused.isEmpty()) {
      List<String> starts = unused.stream().map(Header::start).toList();
      notes.add(
          Note.info(
              "Skipped "
                  + Messages.count(unused.size(), head.lineWord())
                  + " of labels or units under the header of "
                  + head.name()
                  + ", from "
                  + head.lineWord()
                  + " "
                  + unused.get(0).line
                  + ": "
                  + Messages.few(starts)
                  + ". To take the headings from another line, give `header_line`."));
    }
    if (!titles.isEmpty() && !titles.get(0).text(0).equals("sep=")) {
      notes.add(
          Note.info(
              "Skipped "
                  + Messages.count(titles.size(), head.lineWord())
                  + " above the table in "
                  + head.name()
                  + ", starting with "
                  + Messages.quote(String.join(" ", titles.get(0).texts()).strip())
                  + "."));
    }
  }
}
