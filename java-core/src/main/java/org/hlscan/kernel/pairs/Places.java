package org.hlscan.kernel.pairs;

import java.util.Arrays;

/** For each run of x, how many runs of y give a difference above a shift: its place among them. */
final class Places {
  /** Null where the samples have none. */
  final Grid grid;

  private final Sample x;
  private final Sample y;
  private final int[] places;

  Places(Sample x, Sample y) {
    this.x = x;
    this.y = y;
    places = new int[x.runs];
    grid = Grid.of(x, y);
  }

  /** Counts the pairs above t, and notes for each run of x how many runs of y give none. */
  long countAbove(double t, int[] others) {
    moveTo(t);
    long above = 0;
    for (int i = 0; i < places.length; i++) {
      above += (long) x.count(i) * y.before[places[i]];
      others[i] = y.runs - places[i];
    }
    return above;
  }

  private void moveTo(double t) {
    if (grid != null && grid.covers(t)) {
      lookUp(t + 0.0);
    } else {
      merge(t);
    }
  }

  private void merge(double t) {
    double[] xs = x.values;
    double[] ys = y.values;
    int stride = 1;
    while (4L * stride * places.length <= y.runs && places.length > 0) {
      stride *= 4;
    }
    int j = 0;
    for (int i = 0; i < places.length; i++) {
      // Strides that shrink to 1 spare a few x's the walk through many y's.
      for (int step = stride; step > 0; step >>= 2) {
        while (j + step <= y.runs && Ties.difference(xs[i], ys[j + step - 1]) > t) {
          j += step;
        }
      }
      places[i] = j;
    }
  }

  private void lookUp(double t) {
    double[] xs = x.values;
    double[] ys = y.values;
    int offset = grid.under(t);
    for (int i = 0; i < places.length; i++) {
      double value = xs[i];
      int j = grid.place(i, offset);
      // The sign bit steps over one value in the cell, with no branch.
      j += (int) (Double.doubleToRawLongBits(t - (value - ys[j])) >>> 63);
      if (value - ys[j] > t) {
        // Where y crowds into few cells, this is no worse than a merge.
        j = i == 0 ? j : Math.max(j, places[i - 1]);
        while (value - ys[j] > t) {
          j++;
        }
      }
      places[i] = j;
    }
  }

  /**
   * Fills the blocks without a merge, but gives up if any pair ties with the cut or nearly does.
   *
   * @param isClear whether it is already known that none does
   */
  boolean interleave(Cut cut, double near, boolean isClear, Blocks blocks) {
    if (!x.isFinite() || !y.isFinite()) {
      return false;
    }
    moveTo(cut.takesTiesAsAbove() ? Math.nextDown(cut.t) : cut.t);
    if (!isClear && hasPairNear(cut, near)) {
      return false;
    }
    if (x.runs == x.size() && y.runs == y.size()) {
      fillAlternating(blocks);
    } else {
      fill(blocks);
    }
    return true;
  }

  private boolean hasPairNear(Cut cut, double near) {
    double[] xs = x.values;
    double[] ys = y.values;
    for (int i = 0; i < places.length; i++) {
      int j = places[i];
      double under = Math.abs(xs[i] - ys[j] - cut.t);
      double over = Math.abs(xs[i] - ys[Math.max(0, j - 1)] - cut.t);
      if ((under <= near && !(under == 0 && cut.isGap()))
          || (over <= near && !(over == 0 && cut.isGap()))) {
        return true;
      }
    }
    return false;
  }

  private void fill(Blocks blocks) {
    int[] plus = blocks.plus;
    int[] minus = blocks.minus;
    int length = x.runs + y.runs;
    Arrays.fill(plus, 0, length, 0);
    int[] beforeY = y.before;
    long above = 0;
    for (int i = 0; i < places.length; i++) {
      plus[i + places[i]] = x.count(i);
      above += (long) x.count(i) * beforeY[places[i]];
    }
    for (int b = 0, j = 0; b < length; b++) {
      int nextJ = j + ((plus[b] - 1) >>> 31);
      minus[b] = beforeY[nextJ] - beforeY[j];
      j = nextJ;
    }
    blocks.finish(length, x.size(), y.size(), above, 0);
  }

  /** With no ties to show, joining neighbours of one sign halves the work on the blocks. */
  private void fillAlternating(Blocks blocks) {
    int[] plus = blocks.plus;
    int[] minus = blocks.minus;
    int rows = places.length;
    plus[0] = 0;
    minus[0] = places[0];
    int b = places[0] > 0 ? 1 : 0;
    int start = 0;
    long above = 0;
    for (int first = 1; first < rows; first += Long.SIZE) {
      // Marks the rows at which the place changes: there a block of y ends one of x.
      long changes = 0;
      for (int i = Math.min(rows, first + Long.SIZE) - 1; i >= first; i--) {
        changes = (changes << 1) | ((places[i - 1] - places[i]) >>> 31);
      }
      for (; changes != 0; changes &= changes - 1) {
        int i = first + Long.numberOfTrailingZeros(changes);
        above += (long) (i - start) * places[start];
        plus[b] = i - start;
        minus[b++] = 0;
        plus[b] = 0;
        minus[b++] = places[i] - places[start];
        start = i;
      }
    }
    above += (long) (rows - start) * places[start];
    plus[b] = rows - start;
    minus[b++] = 0;
    plus[b] = 0;
    minus[b] = y.runs - places[start];
    blocks.finish(minus[b] > 0 ? b + 1 : b, rows, y.runs, above, 0);
    blocks.runsJoined = true;
  }
}
