package org.hlscan.io;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import org.hlscan.InvalidInputException;

/** A file's text, whose first lines can be studied before it is read from the start. */
final class Text extends Reader {
  private static final int USUAL_HEAD = 1 << 15;
  private static final int LONGEST_HEAD = 1 << 25;

  /** However wide a table is, its head reaches this many lines past the usual length. */
  private static final int FURTHER_LINES = 3;

  final String name;

  /** The first lines, whole unless they are enormous, with LF for every line end. */
  final String head;

  private final Reader rest;
  private char[] held = new char[2 * USUAL_HEAD];
  private int heldCount;
  private int position;
  private boolean tabsAsSpaces;

  Text(Source source) throws IOException {
    name = source.name;
    rest = TextDecoder.open(source);
    int end = readHead();
    head = new String(held, 0, end).replace("\r\n", "\n").replace('\r', '\n');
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

  private int readHead() throws IOException {
    int further = 0;
    int lineStart = 0;
    for (int i = 0; i < LONGEST_HEAD; i++) {
      if (i == heldCount && !readMore()) {
        return i;
      }
      if (held[i] == '\n' || held[i] == '\r') {
        boolean counts = i > lineStart && held[lineStart] != '#' && held[lineStart] != '!';
        if (i >= USUAL_HEAD && counts && ++further == FURTHER_LINES) {
          return i;
        }
        lineStart = i + 1;
      }
    }
    return lineStart > 0 ? lineStart : heldCount;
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
