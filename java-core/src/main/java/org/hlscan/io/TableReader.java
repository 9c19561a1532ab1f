package org.hlscan.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.study.Axis;
import org.hlscan.study.Column;
import org.hlscan.study.Frame;
import org.hlscan.support.Letters;
import org.hlscan.support.Messages;

/** Reads the rows of delimited text or of a worksheet as a table with one line of headings. */
final class TableReader {
  private static final List<String> FEATURE_COUNTS =
      List.of("geneid", "chr", "start", "end", "strand", "length");

  private final Head head;
  private final Hints hints;
  private final NumberSyntax syntax;
  private final Header header;
  private final TableBody body;
  private final List<String> skipped = new ArrayList<>();
  private int skippedCount;

  TableReader(Head head, ReadOptions options, Hints hints) {
    this.head = head;
    this.hints = hints;
    this.syntax = new NumberSyntax(options.missing());
    this.header = new Header(head, hints, syntax);
    this.body = new TableBody(head, options, columns(), header.fewestCells, header.line);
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
    boolean afterRemark = false;
    for (Row row = head.next(); row != null; row = head.next()) {
      afterRemark = isRemark(row, afterRemark);
      if (!afterRemark) {
        requireNoSecondHeader(row);
        body.add(row);
      } else if (!row.text(0).startsWith("!") && skippedCount++ < 3) {
        skipped.add(Messages.quote(String.join(" ", row.texts()).strip()));
      }
      if (skippedCount > FileLimits.LINES_WITHOUT_DATA) {
        throw FileLimits.exceeded(
            head.name(), FileLimits.LINES_WITHOUT_DATA, "comments", "Remove them.");
      }
    }
    List<Column> columns = body.finish();
    Frame.Builder frame = body.frame();
    int annotations = isFeatureCounts(columns) ? FEATURE_COUNTS.size() : 0;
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
    for (Note note : header.notes) {
      frame.note(note);
    }
    noteRemarks(frame);
    return frame;
  }

  /** Files that were joined repeat their header, and numbered samples would pass for a feature. */
  private void requireNoSecondHeader(Row row) {
    if (row.size() > 1
        && row.text(0).equals(header.names.get(0))
        && !NumberSyntax.isNumber(row, 0)
        && row.texts().equals(header.names)) {
      throw new InvalidInputException(
          head.where(row.line)
              + " repeats the headings. Remove it, or if a second table starts there, save that"
              + " apart.");
    }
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
    boolean sentence = row.size() == 1 && text.indexOf(' ') != text.lastIndexOf(' ');
    // A row in another dialect, or after a stray quote, is one cell too, and must be an error.
    return (row.followsBlankLine || afterRemark || sentence)
        && text.indexOf('\n') < 0
        && !Pattern.compile("[\t;|,][-+]?\\d|(?: -?[\\d.]++){2}$").matcher(text).find();
  }

  private boolean isFeatureCounts(List<Column> columns) {
    boolean same = !hints.isSheet && columns.size() > FEATURE_COUNTS.size();
    for (int j = 0; same && j < FEATURE_COUNTS.size(); j++) {
      same = Letters.fold(columns.get(j).name()).equals(FEATURE_COUNTS.get(j));
    }
    return same;
  }

  private void noteRemarks(Frame.Builder frame) {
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
