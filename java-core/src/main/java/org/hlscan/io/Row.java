package org.hlscan.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.hlscan.study.Column;

/** The cells of one line, without their outer spaces, in one buffer that the next line reuses. */
final class Row {
  private static final Pattern GEO_REMARK =
      Pattern.compile("(?i)[!^](series|sample|platform|dataset|subset|database)(_| =|$)");

  /** Its line in a text file, or its row in a worksheet, from 1. */
  int line;

  boolean followsBlankLine;

  private char[] chars = new char[256];
  private int[] bounds = new int[17];
  private int size;
  private int filled;
  private int extent;

  /** The cells that a workbook stores as numbers, with NaN for the others; null in text. */
  private double[] stored;

  void clear() {
    size = 0;
    filled = 0;
    extent = 0;
  }

  void add(char[] source, int from, int to) {
    int start = from;
    int end = to;
    while (start < end && isSpace(source[start])) {
      start++;
    }
    while (start < end && isSpace(source[end - 1])) {
      end--;
    }
    int at = bounds[size];
    if (end - start > chars.length - at) {
      chars = Arrays.copyOf(chars, 2 * (at + end - start));
    }
    if (size + 1 == bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * bounds.length);
    }
    System.arraycopy(source, start, chars, at, end - start);
    bounds[++size] = at + end - start;
    if (start < end) {
      filled++;
      extent = size;
    }
  }

  /** Adds a worksheet's cell: text, or if that is null a number. */
  void add(String text, double number) {
    char[] shown = (text == null ? "0" : text).toCharArray();
    add(shown, 0, shown.length);
    if (stored == null || stored.length < size) {
      stored = Arrays.copyOf(stored == null ? new double[0] : stored, bounds.length);
    }
    stored[size - 1] = text == null ? number : Double.NaN;
  }

  /** Counts no-break and zero-width spaces, a stray byte order mark and control codes too. */
  private static boolean isSpace(char c) {
    return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b));
  }

  /** Drops the empty cells at the end. */
  void trim() {
    size = extent;
  }

  Row copy() {
    Row copy = new Row();
    copy.line = line;
    copy.followsBlankLine = followsBlankLine;
    copy.chars = Arrays.copyOf(chars, length());
    copy.bounds = Arrays.copyOf(bounds, size + 1);
    copy.stored = stored == null ? null : Arrays.copyOf(stored, size);
    copy.size = size;
    copy.filled = filled;
    copy.extent = extent;
    return copy;
  }

  /** Returns the number of cells, empty ones too. */
  int size() {
    return size;
  }

  /** Returns the number of cells that are not empty. */
  int filled() {
    return filled;
  }

  /** Returns the number of cells up to the last that is not empty. */
  int extent() {
    return extent;
  }

  /** Returns the number of characters in all cells. */
  int length() {
    return bounds[size];
  }

  char[] chars() {
    return chars;
  }

  int start(int cell) {
    return bounds[cell];
  }

  int end(int cell) {
    return bounds[cell + 1];
  }

  boolean isEmpty(int cell) {
    return cell >= size || start(cell) == end(cell);
  }

  /** Returns the number that a workbook stores in a cell, or NaN. */
  double stored(int cell) {
    return stored == null ? Double.NaN : stored[cell];
  }

  String text(int cell) {
    if (isEmpty(cell)) {
      return "";
    }
    return Double.isNaN(stored(cell))
        ? new String(chars, start(cell), end(cell) - start(cell))
        : Column.spell(stored(cell));
  }

  List<String> texts() {
    List<String> texts = new ArrayList<>(size);
    for (int cell = 0; cell < size; cell++) {
      texts.add(text(cell));
    }
    return texts;
  }

  /**
   * Tells whether the line starts with #, or is a remark of GEO's series matrices or SOFT files.
   */
  boolean startsAsComment() {
    if (isEmpty(0) || !Text.startsRemark(chars[0])) {
      return false;
    }
    return chars[0] == '#' || GEO_REMARK.matcher(text(0)).lookingAt();
  }

  /** Returns the position of the first cell that is not empty. */
  int firstFilled() {
    int cell = 0;
    while (cell < extent && isEmpty(cell)) {
      cell++;
    }
    return cell;
  }
}
