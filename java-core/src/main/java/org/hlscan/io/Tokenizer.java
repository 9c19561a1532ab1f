package org.hlscan.io;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import org.hlscan.InvalidInputException;

/** Cuts text into rows with FastCSV, which hands over each cell without making a String of it. */
final class Tokenizer extends CsvCallbackHandler<Row> implements Rows {
  /** FastCSV needs room for one more read beside the longest cell. */
  private static final int SPARE_CHARACTERS = 1 << 14;

  private final String name;
  private final Dialect dialect;
  private final int longestLine;
  private final Iterator<Row> records;
  private final Row row = new Row();
  private int lastLineWithData;
  private boolean afterBlank;

  Tokenizer(String name, Reader text, Dialect dialect) {
    this(name, text, dialect, FileLimits.LINE_CHARACTERS);
  }

  @SuppressWarnings("removal") // Nothing else reads a cell such as "5" tubes.
  Tokenizer(String name, Reader text, Dialect dialect, int longestLine) {
    this.longestLine = longestLine;
    this.name = name;
    this.dialect = dialect;
    this.records =
        CsvReader.builder()
            .fieldSeparator(dialect.separator())
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowExtraCharsAfterClosingQuote(!dialect.spacesBeforeQuotes())
            .trimWhitespacesAroundQuotes(dialect.spacesBeforeQuotes())
            .maxBufferSize(FileLimits.CELL_CHARACTERS + SPARE_CHARACTERS)
            .build(this, text)
            .iterator();
  }

  @Override
  public Row next() throws IOException {
    try {
      return records.hasNext() ? records.next() : null;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      // FastCSV wraps whatever is thrown under it, even a full heap.
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      if (e.getCause() instanceof InvalidInputException refusal) {
        throw refusal;
      }
      if (e.getMessage().contains("maximum buffer size")) {
        throw cellTooLong();
      }
      throw new InvalidInputException(
          where(row.line) + ": a quote (\") is out of place. Remove it, or quote the whole cell.",
          e);
    }
  }

  private InvalidInputException cellTooLong() {
    return FileLimits.exceeded(
        where(row.line) + ", column " + (row.size() + 1),
        FileLimits.CELL_CHARACTERS,
        "characters in a cell",
        "Look there for a quote (\") that is never closed.");
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public char separator() {
    return dialect.separator();
  }

  @Override
  protected void beginRecord(long line) {
    if (line - lastLineWithData > FileLimits.LINES_WITHOUT_DATA) {
      throw FileLimits.exceeded(
          name, FileLimits.LINES_WITHOUT_DATA, "blank lines in a row", "Remove them.");
    }
    if (line > Integer.MAX_VALUE) {
      throw FileLimits.exceeded(name, Integer.MAX_VALUE, "lines", "Split it, or use Spark.");
    }
    row.clear();
    row.line = (int) line;
  }

  @Override
  protected void addField(char[] buffer, int offset, int length, boolean quoted) {
    if (length == 0 && !quoted && dialect.mergesSeparators()) {
      return;
    }
    if (length > FileLimits.CELL_CHARACTERS) {
      throw cellTooLong();
    }
    if (row.size() == FileLimits.COLUMNS) {
      throw FileLimits.exceeded(
          where(row.line), FileLimits.COLUMNS, "columns", "Save the table the other way round.");
    }
    if (row.length() + length > longestLine) {
      throw FileLimits.exceeded(where(row.line), longestLine, "characters", "Check the line ends.");
    }
    row.add(buffer, offset, quoted ? endWithLineFeeds(buffer, offset, length) : offset + length);
  }

  /** Turns a cell's CR and CRLF into LF, so that a name is the same on every system. */
  private static int endWithLineFeeds(char[] buffer, int offset, int length) {
    int kept = offset;
    for (int at = offset, end = offset + length; at < end; at++) {
      if (buffer[at] != '\r' || at + 1 == end || buffer[at + 1] != '\n') {
        buffer[kept++] = buffer[at] == '\r' ? '\n' : buffer[at];
      }
    }
    return kept;
  }

  /** Returns null for a blank line, which FastCSV then skips. */
  @Override
  protected Row buildRecord() {
    if (row.filled() == 0) {
      afterBlank = true;
      return null;
    }
    row.followsBlankLine = afterBlank;
    afterBlank = false;
    lastLineWithData = row.line;
    return row;
  }

  @Override
  protected RecordType getRecordType() {
    return RecordType.DATA;
  }

  @Override
  protected int getFieldCount() {
    return row.size();
  }

  @Override
  protected void setComment(char[] buffer, int offset, int length) {}

  @Override
  protected void setEmpty() {}
}
