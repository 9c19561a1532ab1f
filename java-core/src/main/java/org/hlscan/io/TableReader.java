package org.hlscan.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.study.Axis;
import org.hlscan.study.Column;
import org.hlscan.study.Frame;
import org.hlscan.study.Impostors;
import org.hlscan.study.LabelRows;
import org.hlscan.support.Letters;
import org.hlscan.support.Messages;

/** Reads the rows of delimited text or of a worksheet as a table with one line of headings. */
final class TableReader {
  private static final List<String> FEATURE_COUNTS =
      List.of("geneid", "chr", "start", "end", "strand", "length");

  private static final Pattern RUN_OF_CELLS =
      Pattern.compile("\n|[\t;|,][-+]?\\d|(?: -?[\\d.]++){2}$");

  private final Head head;
  private final Hints hints;
  private final NumberSyntax syntax;
  private final Header header;
  private final TableBody body;
  private final List<String> skipped = new ArrayList<>();
  private final List<String> summaries = new ArrayList<>();
  private final List<String> hashed = new ArrayList<>();
  private final List<Note> notes = new ArrayList<>();
  private final int lastUnused;
  private final int nameCell;
  private boolean allAreNamed = true;
  private int skippedCount;
  private int hashedCount;
  private int remarks;

  TableReader(Head head, ReadOptions options, Hints hints) {
    this.head = head;
    this.hints = hints;
    this.syntax = new NumberSyntax(options.missing());
    this.header = new Header(head, hints, syntax);
    this.body = new TableBody(head, options, columns(), header.fewestCells, header.line);
    body.offersLines = !hints.isSheet;
    this.nameCell = nameCell();
    this.lastUnused =
        header.unused.isEmpty() ? 0 : header.unused.get(header.unused.size() - 1).line;
  }

  /** Keeps the spelling of any column that may hold names: the first, labels, and text. */
  private List<ColumnCells> columns() {
    List<ColumnCells> columns = new ArrayList<>();
    Row top = header.body.isEmpty() ? new Row() : header.body.get(0);
    boolean first = true;
    for (String name : header.names) {
      int j = columns.size();
      boolean labels = hints.holdsLabels(name);
      columns.add(new ColumnCells(name, j, first || labels || mayBeName(top, j), labels));
      first &= name.isEmpty() && top.isEmpty(j);
    }
    return columns;
  }

  /**
   * Returns the column in `id`; else the first with distinct words above any blank line; else 0.
   */
  private int nameCell() {
    List<Row> top =
        header.body.stream()
            .takeWhile(row -> !row.followsBlankLine || row == header.body.get(0))
            .toList();
    int width = header.names.size();
    return IntStream.concat(
            IntStream.range(0, width).filter(j -> hints.isId(header.names.get(j))),
            IntStream.range(0, width)
                .filter(
                    j ->
                        top.stream().allMatch(row -> syntax.isWord(row, j))
                            && top.stream().map(row -> row.text(j)).distinct().count()
                                == top.size()))
        .findFirst()
        .orElse(0);
  }

  private boolean mayBeName(Row row, int cell) {
    if (row.isEmpty(cell) || syntax.isWord(row, cell)) {
      return !row.isEmpty(cell);
    }
    int start = row.start(cell);
    return row.end(cell) - start > 1
        && row.chars()[start] == '0'
        && Character.isDigit(row.chars()[start + 1]);
  }

  /** Returns the table, to which the caller may still add notes. */
  Frame.Builder read() throws IOException {
    header.labelsAbove.forEach(this::add);
    readRows();
    List<Column> columns = body.finish();
    Frame.Builder frame =
        body.frame().headerLine(header.names.stream().allMatch(String::isEmpty) ? 0 : header.line);
    int annotations =
        isFeatureCounts(columns) ? FEATURE_COUNTS.size() : body.columnsBefore(header.corner);
    for (int j = 0; j < columns.size(); j++) {
      if (j == 0 && header.isShort && columns.get(0).name().isEmpty()) {
        frame.rowNames(columns.get(0));
      } else {
        frame.add(j < annotations ? columns.get(j).asAnnotation() : columns.get(j));
      }
    }
    if (annotations > 0) {
      frame.featuresIn(Axis.ROWS);
    }
    header.notes.forEach(frame::note);
    notes.forEach(frame::note);
    noteRemarks(frame);
    return frame;
  }

  /** Reads to the end of the file, or to where the table's shape ends. */
  private void readRows() throws IOException {
    boolean afterRemark = false;
    boolean apart = false;
    // Rows that are a footer or the next table's title, unless more of this table follows.
    List<Row> held = new ArrayList<>();
    for (Row row = head.next(); row != null; row = head.next()) {
      if (row.line <= lastUnused && header.unused.contains(row)) {
        continue;
      }
      afterRemark = isRemark(row, afterRemark);
      apart |= row.followsBlankLine && body.rows() > 0;
      if (afterRemark) {
        skip(row);
        continue;
      }
      if (hints.lastLine > 0) {
        add(row);
        continue;
      }
      if (isEndMarker(row) || ((apart || !held.isEmpty()) && startsAnotherTable(row))) {
        noteEnd(held.isEmpty() ? row : held.get(0));
        return;
      }
      if (row.followsBlankLine && !held.isEmpty() && held.stream().allMatch(this::isSummary)) {
        held.forEach(each -> summaries.add(head.lineWord() + " " + each.line));
        held.clear();
      }
      if (mayBeFooter(row, apart, held)) {
        // One row that does not fit is enough to refuse, should the table go on.
        if (held.stream().allMatch(body::fits)) {
          held.add(row.copy());
        }
      } else {
        held.forEach(this::add);
        held.clear();
        add(row);
        apart = false;
      }
    }
    boolean endsApart = apart;
    if (held.stream()
        .allMatch(
            row -> body.fits(row) && !header.stack.isText(row) && !(endsApart && isSummary(row)))) {
      held.forEach(this::add);
    } else {
      noteEnd(held.get(0));
    }
  }

  /** Such as MS_METABOLITE_DATA_END, after which other sections may follow. */
  private boolean isEndMarker(Row row) {
    return row.extent() == 1
        && header.names.size() > 2
        && body.rows() > 1
        && row.text(0).matches("[A-Z_]+_END|END_[A-Z_]+");
  }

  /** Tells whether a row is called a mean or the like, or has no name where all others have one. */
  private boolean isSummary(Row row) {
    return !hints.isSheet
        && !hints.excludes(row)
        && (row.isEmpty(nameCell)
            ? allAreNamed
            : Impostors.namesSummary(withoutLabel(row)) && !hints.isSample(row.text(nameCell)));
  }

  /** Returns a row's name without a label that another of its cells has, so "mean a" as "mean". */
  private String withoutLabel(Row row) {
    String[] words = row.text(nameCell).split(" ", 2);
    return words.length > 1
            && row.texts().contains(words[1])
            && !Character.isDigit(words[1].charAt(0))
        ? words[0]
        : row.text(nameCell);
  }

  /** A row in another dialect, or after a stray quote, is one cell too, and must be an error. */
  private boolean isLoneWord(Row row) {
    return row.extent() == 1 && syntax.isWord(row, 0) && !RUN_OF_CELLS.matcher(row.text(0)).find();
  }

  private boolean mayBeFooter(Row row, boolean apart, List<Row> held) {
    if (apart && held.size() < Head.ROWS && isSummary(row)) {
      return true;
    }
    if (body.fits(row)) {
      return (apart || 2 * row.extent() <= header.names.size())
          && held.size() < Head.ROWS
          && header.stack.lacksNumbers(row)
          && !hints.excludes(row);
    }
    return (apart && row.filled() > 1)
        || !held.isEmpty()
        || (body.rows() > 1
            && row.size() < header.fewestCells
            && (header.stack.lacksNumbers(row)
                || (isLoneWord(row) && !hints.isSample(row.text(0)))));
  }

  private void add(Row row) {
    if (repeatsHeader(row)) {
      throw new InvalidInputException(
          head.where(row.line)
              + " repeats the headings. Remove it, or if a second table starts there, "
              + (hints.isSheet
                  ? "put a blank line before it."
                  : "give `last_line=" + (row.line - 1) + "`."));
    }
    boolean labels = body.rows() < LabelRows.TOP && header.stack.isLabels(row);
    allAreNamed &= labels || !row.isEmpty(nameCell);
    if (labels && row.isEmpty(0)) {
      header.corner = Math.max(header.corner, row.firstFilled() + 1);
    }
    if (row.chars()[0] == '#' && !row.isEmpty(0) && !hints.excludes(row) && hashedCount++ < 10) {
      hashed.add(row.text(0));
    }
    body.add(
        labels && row.isEmpty(0) ? HeaderStack.withTitleFirst(row, row.firstFilled()) : row,
        labels);
  }

  private void skip(Row row) {
    if (!row.text(0).startsWith("!") && skippedCount++ < 3) {
      skipped.add(Messages.quote(String.join(" ", row.texts()).strip()));
    }
    if (++remarks > FileLimits.LINES_WITHOUT_DATA) {
      throw FileLimits.exceeded(
          head.name(), FileLimits.LINES_WITHOUT_DATA, "comments", "Remove them.");
    }
  }

  /** Where the sheet picks the rows, a line of text among them is left out like any other. */
  private boolean startsAnotherTable(Row row) {
    boolean picked = !header.body.isEmpty() && hints.isSample(header.body.get(0).text(0));
    return repeatsHeader(row) || (!picked && header.stack.startsAnotherTable(row));
  }

  private void noteEnd(Row next) {
    notes.add(
        Note.warning(
            "Nothing was read from "
                + head.where(next.line)
                + " on, where the table's shape ends. If the table goes on, "
                + (hints.isSheet
                    ? "correct or remove that line."
                    : "give `last_line`; to read a later table, give `header_line`.")));
  }

  /** Files that were joined repeat their header, and numbered samples would pass for a feature. */
  private boolean repeatsHeader(Row row) {
    return row.size() > 1
        && row.text(0).equals(header.names.get(0))
        && !NumberSyntax.isNumber(row, 0)
        && row.texts().equals(header.names);
  }

  /** A comment, or a sentence alone on its line, such as a source under the table. */
  private boolean isRemark(Row row, boolean afterRemark) {
    if (row.startsAsComment()) {
      return header.names.size() == 1
          ? syntax.isWord(row, 0)
          : !Header.isDataAfterAll(row, header.fewestCells);
    }
    if (row.extent() != 1 || header.names.size() == 1 || !syntax.isWord(row, 0)) {
      return false;
    }
    String text = row.text(0);
    if (row.size() == 1 && text.matches("(?i)[!^].*|[\\[<]?/?(end|eof)[\\]>]?|//")) {
      return true;
    }
    boolean sentence = row.size() == 1 && text.indexOf(' ') != text.lastIndexOf(' ');
    return (row.followsBlankLine || afterRemark || sentence) && isLoneWord(row);
  }

  private boolean isFeatureCounts(List<Column> columns) {
    boolean same = !hints.isSheet && columns.size() > FEATURE_COUNTS.size();
    for (int j = 0; same && j < FEATURE_COUNTS.size(); j++) {
      same = Letters.fold(columns.get(j).name()).equals(FEATURE_COUNTS.get(j));
    }
    return same;
  }

  private void noteRemarks(Frame.Builder frame) {
    if (!summaries.isEmpty()) {
      frame.note(
          Note.warning(
              "Rows of %s between blank lines were skipped as summaries: %s. To read every row, give `last_line`."
                  .formatted(head.name(), Messages.few(summaries))));
    }
    if (hashedCount > 0 && 2 * hashedCount <= body.rows()) {
      frame.note(
          Note.warning(
              "Rows of "
                  + head.name()
                  + " that start with # but fit the table were read as data: "
                  + Messages.few(hashed, hashedCount)
                  + ". To comment one out, put a space after the #."));
    }
    if (skippedCount > 0) {
      frame.note(
          Note.info(
              "Skipped "
                  + Messages.count(skippedCount, "remark")
                  + " in "
                  + head.name()
                  + ": "
                  + String.join(", ", skipped)
                  + (skippedCount > skipped.size() ? ", ..." : ".")));
    }
  }
}
