package org.hlscan.io;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.hlscan.InvalidInputException;

/** A file's text, whose first lines can be studied before it is read from the start. */
final class Text extends Reader {
  private static final int USUAL_HEAD = 1 << 15;

  /** However wide a table is, its head reaches this many lines past the usual length. */
  private static final int FURTHER_LINES = 3;

  private static final Pattern UTF_16 = Pattern.compile("\0?([\t-~]\0){4}");

  final String name;

  /** The first lines, whole unless they are enormous, with LF for every line end. */
  final String head;

  private final Reader rest;
  private char[] held = new char[2 * USUAL_HEAD];
  private int heldCount;
  private int position;
  private boolean tabsAsSpaces;

  /** Reads as if the lines above this one, counted from 1, were blank. */
  Text(Source source, Charset encoding, int firstLine) throws IOException {
    name = source.name;
    rest = source.text(encoding);
    int start = skipTo(firstLine);
    int end = readHead(start);
    head = new String(held, start, end - start).replace("\r\n", "\n").replace('\r', '\n');
    if (UTF_16.matcher(head).lookingAt()) {
      throw new InvalidInputException(
          "%s seems to be UTF-16 without its byte order mark. Give `encoding=UTF-16%s`."
              .formatted(name, head.charAt(0) == 0 ? "BE" : "LE"));
    }
    if (isBinary(head)) {
      throw new InvalidInputException(
          name + " is not text or a workbook. Save the table as CSV, TSV or .xlsx.");
    }
  }

  /** Fixed-width exports pad text with zero bytes, but have no other control codes. */
  private static boolean isBinary(String head) {
    if (head.indexOf(0) < 0) {
      return false;
    }
    for (char code = 1; code < '\t'; code++) {
      if (head.indexOf(code) >= 0) {
        return true;
      }
    }
    return head.charAt(0) == 0;
  }

  /** Tells whether a line that starts with this character may be a comment. */
  static boolean startsRemark(char first) {
    return first == '#' || first == '!' || first == '^';
  }

  /** Leaves only line feeds before a line, so that the later ones keep their numbers. */
  private int skipTo(int line) throws IOException {
    int at = 0;
    int skipped = 0;
    for (; skipped < line - 1 && has(at); at++) {
      if (at == FileLimits.CHARACTERS_ABOVE_HEADER) {
        throw tooMuchAbove();
      }
      if (held[at] == '\n' || (held[at] == '\r' && !(has(at + 1) && held[at + 1] == '\n'))) {
        skipped++;
      }
    }
    position = at - skipped;
    Arrays.fill(held, position, at, '\n');
    return at;
  }

  private int readHead(int start) throws IOException {
    int further = 0;
    int lineStart = start;
    boolean onlyRemarks = true;
    for (int i = start; i < start + FileLimits.CHARACTERS_ABOVE_HEADER; i++) {
      if (!has(i)) {
        return i;
      }
      if (held[i] == '\n' || held[i] == '\r') {
        boolean counts = i > lineStart && !startsRemark(held[lineStart]);
        onlyRemarks &= !counts;
        if (onlyRemarks) {
          dropStrayQuotes(lineStart, i);
        }
        if (i >= start + USUAL_HEAD && counts && ++further == FURTHER_LINES) {
          return i;
        }
        lineStart = i + 1;
      }
    }
    if (onlyRemarks && lineStart > start + FileLimits.CHARACTERS_ABOVE_HEADER / 2) {
      throw tooMuchAbove();
    }
    return lineStart > start ? lineStart : heldCount;
  }

  /** A remark ends with its line, even if a quote in it is never closed. */
  private void dropStrayQuotes(int start, int end) {
    int quotes = 0;
    for (int i = start; i < end; i++) {
      quotes += held[i] == '"' ? 1 : 0;
    }
    for (int i = start; i < end && quotes % 2 == 1; i++) {
      held[i] = held[i] == '"' ? ' ' : held[i];
    }
  }

  private InvalidInputException tooMuchAbove() {
    return FileLimits.exceeded(
        name, FileLimits.CHARACTERS_ABOVE_HEADER, "characters above the header", "Remove them.");
  }

  private boolean has(int index) throws IOException {
    return index < heldCount || readMore();
  }

  private boolean readMore() throws IOException {
    if (heldCount == held.length) {
      held = Arrays.copyOf(held, 2 * held.length);
    }
    int read = rest.read(held, heldCount, held.length - heldCount);
    heldCount += Math.max(0, read);
    return read > 0;
  }

  /** Makes tabs read as spaces, for a table that any white space separates. */
  Text withTabsAsSpaces() {
    tabsAsSpaces = true;
    return this;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int count;
    if (position < heldCount) {
      count = Math.min(length, heldCount - position);
      System.arraycopy(held, position, buffer, offset, count);
      position += count;
    } else {
      count = rest.read(buffer, offset, length);
    }
    for (int i = offset; tabsAsSpaces && i < offset + count; i++) {
      if (buffer[i] == '\t') {
        buffer[i] = ' ';
      }
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    rest.close();
  }
}
