package org.hlscan.engine.matrix;

import org.hlscan.InvalidInputException;
import org.hlscan.support.Messages;

/** Checks a compressed sparse matrix, whose indices may come a stretch at a time. */
final class SparseCheck {
  private final int[] starts;
  private final int[] lastSeenIn;
  private final String outer;
  private final String inner;

  // The next entry, and its line, counted from 1.
  private int entry;
  private int line = 1;

  /**
   * Checks the starts of the lines.
   *
   * @param entries how many there are, some of which may lie past the last line
   * @param size the number of places in a line
   * @param outer what a line is called, and {@code inner} what a place in one is
   */
  SparseCheck(int[] starts, int entries, int size, String outer, String inner) {
    if (size < 0) {
      throw malformed("it has " + Messages.count(size, inner));
    }
    if (starts.length == 0 || starts[0] != 0) {
      throw malformed("its first " + outer + " does not start at entry 0");
    }
    for (int at = 1; at < starts.length; at++) {
      if (starts[at] < starts[at - 1] || starts[at] > entries) {
        throw malformed(outer + " " + at + " ends before its start or after the last entry");
      }
    }
    this.starts = starts;
    this.outer = outer;
    this.inner = inner;
    lastSeenIn = new int[size];
  }

  /** Checks the indices of the next entries, and returns how many of them are in some line. */
  int next(int[] indices) {
    int length = Math.min(indices.length, starts[starts.length - 1] - entry);
    for (int at = 0; at < length; ) {
      while (starts[line] <= entry + at) {
        line++;
      }
      for (int end = Math.min(length, starts[line] - entry); at < end; at++) {
        see(indices[at]);
      }
    }
    entry += length;
    return length;
  }

  private void see(int index) {
    int size = lastSeenIn.length;
    if (index < 0 || index >= size) {
      throw malformed("it has " + Messages.count(size, inner) + ", but an index is " + index);
    }
    if (lastSeenIn[index] == line) {
      throw malformed(
          outer + " " + line + " has " + inner + " " + (index + 1) + " twice. Sum duplicates");
    }
    lastSeenIn[index] = line;
  }

  private static InvalidInputException malformed(String problem) {
    return new InvalidInputException("The sparse matrix is malformed: " + problem + ".");
  }
}
