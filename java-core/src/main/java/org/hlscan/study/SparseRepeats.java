package org.hlscan.study;

import java.util.Arrays;

/** Several entries for one cell of a compressed sparse matrix, which add up as in SciPy and R. */
public final class SparseRepeats {
  private SparseRepeats() {}

  /** Tells whether a line has an index twice. One that is out of range is left to later checks. */
  public static boolean exist(int[] starts, int[] indices, int across) {
    int[] lastLine = new int[across];
    for (int line = 1; line < starts.length; line++) {
      for (int k = starts[line - 1]; k < starts[line]; k++) {
        if (indices[k] < 0 || indices[k] >= across) {
          return false;
        }
        if (lastLine[indices[k]] == line) {
          return true;
        }
        lastLine[indices[k]] = line;
      }
    }
    return false;
  }

  /** Adds them up in place. What then lies past the last line is unused. */
  public static void addUp(int[] starts, int[] indices, double[] values, int across) {
    int[] placeOf = new int[across];
    Arrays.fill(placeOf, -1);
    for (int line = 1, k = 0, kept = 0; line < starts.length; line++) {
      for (; k < starts[line]; k++) {
        if (placeOf[indices[k]] >= starts[line - 1]) {
          values[placeOf[indices[k]]] += values[k];
        } else {
          placeOf[indices[k]] = kept;
          indices[kept] = indices[k];
          values[kept++] = values[k];
        }
      }
      starts[line] = kept;
    }
  }
}
