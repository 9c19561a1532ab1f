package org.hlscan.kernel.pairs;

import java.util.Arrays;

/**
 * For each run of x, how many runs of y give a difference above a shift: its place among them.
 *
 * <p>A merge finds that, but mispredicts every other branch, and it is most of a small sample's
 * cost. So y is indexed once by cells of equal width, and x - t is looked up there. Where y crowds
 * into few cells, the search that follows is no worse than the merge.
 */
final class Places {
  private static final int CELLS_PER_RUN = 4;

  /** One value in this many, at each end, is left outside the cells: tails would stretch them. */
  private static final int TRIMMED = 32;

  /** Where x and y both bunch, a nudge can pass most pairs one by one. */
  private static final int MOST_NUDGED = 1024;

  private final Sample x;
  private final Sample y;
  private final int[] places;

  /** The values of y between two infinities; null unless all values are finite. */
  private final double[] paddedY;

  /** The number of runs of y before each cell. */
  private final int[] starts;

  private final double origin;
  private final double scale;

  /** A shift within this of the last one moves few places, so they are only nudged. */
  private final double nearby;

  private double last = Double.NaN;

  Places(Sample x, Sample y) {
    this.x = x;
    this.y = y;
    places = new int[x.runs];
    if (!x.isFinite() || !y.isFinite()) {
      paddedY = null;
      starts = null;
      origin = scale = nearby = 0;
      return;
    }
    int runs = y.runs;
    paddedY = new double[runs + 2];
    System.arraycopy(y.values, 0, paddedY, 1, runs);
    paddedY[0] = Double.NEGATIVE_INFINITY;
    paddedY[runs + 1] = Double.POSITIVE_INFINITY;
    int cells = (int) Math.min(1 << 16, (long) CELLS_PER_RUN * Math.min(runs, 4L * x.runs));
    origin = y.values[runs / TRIMMED];
    scale = cells / (y.values[runs - 1 - runs / TRIMMED] - origin);
    nearby = runs > MOST_NUDGED ? 0 : (y.values[runs / 2 + runs / 4] - y.values[runs / 4]) / runs;
    starts = new int[cells + 1];
    for (int j = 0; j < runs; j++) {
      starts[cell(y.values[j] - origin) + 1] = j + 1;
    }
    for (int c = 1, before = 0; c < cells; c++) {
      before = Math.max(before, starts[c]);
      starts[c] = before;
    }
  }

  private int cell(double fromOrigin) {
    return Math.max(0, Math.min(starts.length - 2, (int) (fromOrigin * scale)));
  }

  /** Counts the pairs above t, and notes for each run of x how many runs of y give none. */
  long countAbove(double t, int[] others) {
    moveTo(t);
    int[] beforeX = x.before;
    int[] beforeY = y.before;
    int runsY = y.runs;
    if (isUntied() && (long) x.runs * runsY <= Integer.MAX_VALUE) {
      // With no weights the loop is vectorised.
      int sum = 0;
      for (int i = 0; i < places.length; i++) {
        sum += places[i];
        others[i] = runsY - places[i];
      }
      return sum;
    }
    long above = 0;
    for (int i = 0; i < places.length; i++) {
      above += (long) (beforeX[i + 1] - beforeX[i]) * beforeY[places[i]];
      others[i] = runsY - places[i];
    }
    return above;
  }

  private boolean isUntied() {
    return x.runs == x.size() && y.runs == y.size();
  }

  private void moveTo(double t) {
    if (paddedY == null || Double.isInfinite(t)) {
      merge(t);
    } else if (!(Math.abs(t - last) < nearby)) {
      lookUp(t + 0.0);
    } else if (t < last) {
      raise(t);
    } else {
      lower(t);
    }
    last = t;
  }

  private void raise(double t) {
    double[] xs = x.values;
    for (int i = 0; i < places.length; i++) {
      while (xs[i] - paddedY[places[i] + 1] > t) {
        places[i]++;
      }
    }
  }

  private void lower(double t) {
    double[] xs = x.values;
    for (int i = 0; i < places.length; i++) {
      while (xs[i] - paddedY[places[i]] <= t) {
        places[i]--;
      }
    }
  }

  private void merge(double t) {
    int j = 0;
    for (int i = 0; i < places.length; i++) {
      while (j < y.runs && Ties.difference(x.values[i], y.values[j]) > t) {
        j++;
      }
      places[i] = j;
    }
  }

  private void lookUp(double t) {
    double[] xs = x.values;
    double[] ys = paddedY;
    double offset = t + origin;
    for (int i = 0; i < places.length; i++) {
      double value = xs[i];
      int j = starts[cell(value - offset)];
      // The sign bit steps over one value in the cell, with no branch.
      j += (int) (Double.doubleToRawLongBits(t - (value - ys[j + 1])) >>> 63);
      // Rounding can make the cell one too high.
      places[i] = value - ys[j + 1] > t || value - ys[j] <= t ? search(i, j, t) : j;
    }
  }

  private int search(int i, int guess, double t) {
    double value = x.values[i];
    int j = Math.max(i == 0 ? 0 : places[i - 1], value - paddedY[guess] > t ? guess : 0);
    while (value - paddedY[j + 1] > t) {
      j++;
    }
    return j;
  }

  /**
   * Fills the blocks without a merge, but gives up if any pair ties with the cut or nearly does.
   */
  boolean interleave(Cut cut, double near, Blocks blocks) {
    if (paddedY == null) {
      return false;
    }
    double t = cut.t;
    moveTo(cut.takesTiesAsAbove() ? Math.nextDown(t) : t);
    for (int i = 0; i < places.length; i++) {
      double under = x.values[i] - paddedY[places[i] + 1] - t;
      double over = x.values[i] - paddedY[places[i]] - t;
      if (!(under < -near || (under == 0 && cut.isGap()))
          || !(over > near || (over == 0 && cut.isGap()))) {
        return false;
      }
    }
    if (isUntied()) {
      fillJoined(blocks);
    } else {
      fill(blocks);
    }
    blocks.totalPlus = x.size();
    blocks.totalMinus = y.size();
    return true;
  }

  private void fill(Blocks blocks) {
    int[] plus = blocks.plus;
    int[] minus = blocks.minus;
    int length = x.runs + y.runs;
    Arrays.fill(plus, 0, length, 0);
    for (int i = 0; i < places.length; i++) {
      plus[i + places[i]] = x.count(i);
    }
    int[] beforeY = y.before;
    for (int b = 0, j = 0; b < length; b++) {
      int nextJ = j + ((plus[b] - 1) >>> 31);
      minus[b] = beforeY[nextJ] - beforeY[j];
      j = nextJ;
    }
    blocks.length = length;
  }

  /** With no ties to show, joining neighbours of one sign halves the work on the blocks. */
  private void fillJoined(Blocks blocks) {
    int[] plus = blocks.plus;
    int[] minus = blocks.minus;
    int most = 2 * Math.min(x.runs, y.runs) + 1;
    Arrays.fill(plus, 0, most, 0);
    Arrays.fill(minus, 0, most, 0);
    int b = places[0] > 0 ? 1 : 0;
    minus[0] = places[0];
    plus[b] = 1;
    for (int i = 1, run = 1; i < places.length; i++) {
      int passed = places[i] - places[i - 1];
      int any = -passed >> 31;
      minus[b + (1 & any)] = passed;
      b += 2 & any;
      run = (run & ~any) + 1;
      plus[b] = run;
    }
    int left = y.runs - places[places.length - 1];
    if (left > 0) {
      minus[++b] = left;
    }
    blocks.length = b + 1;
    blocks.runsJoined = true;
  }
}
