package org.hlscan.kernel.pairs;

import java.util.Arrays;

/**
 * Two finite samples laid on cells of equal width. For a shift near the difference of their
 * medians, a subtraction and a look-up then tell nearly how many runs of y lie under a run of x,
 * where a merge would mispredict every other branch.
 */
final class Grid {
  private static final int FEWEST_RUNS = 6;
  private static final int MOST_CELLS = 1 << 18;

  /** With more runs of y for each of x, laying them out costs more than searching them. */
  private static final long MOST_PER_ROW = 32;

  /** Tails would stretch the cells, so they cover only so many quartile ranges on either side. */
  private static final int REACH = 4;

  /** Keys are positions in 256ths of a cell. */
  private static final int BITS = 8;

  /** A key, a shift and a pair's difference are each rounded by under one unit. */
  private static final int ROUNDING = 4;

  /**
   * The number of runs of y before each cell. They lie in the middle half, x reaches an eighth
   * further on each side, and a shift moves it by under another eighth; so no look-up leaves the
   * table. A value beyond its bounds stands at them, except that a high y is never counted.
   */
  private final char[] starts;

  private final int[] keysX;
  private final double centre;
  private final double scale;

  private Grid(Sample x, Sample y, int cells, double low, double high, double centre) {
    this.centre = centre;
    scale = (cells << (BITS - 1)) / (high - low);
    starts = new char[cells];
    int eighth = cells << (BITS - 3);
    keysX = new int[x.runs];
    double[] xs = x.values;
    for (int i = 0; i < keysX.length; i++) {
      keysX[i] = 2 * eighth + within((xs[i] - centre - low) * scale, -eighth, 5 * eighth);
    }
    int first = cells / 4 + 1;
    int last = first + cells / 2 - 1;
    double[] ys = y.values;
    for (int j = 0; j < y.runs && ys[j] <= high; j++) {
      starts[first + (within((ys[j] - low) * scale, 0, 4 * eighth - 1) >> BITS)]++;
    }
    for (int c = first, before = 0; c <= last; c++) {
      before += starts[c];
      starts[c] = (char) before;
    }
    Arrays.fill(starts, last, cells, starts[last]);
  }

  /** Returns the grid, or null if the samples are of the wrong size, infinite or too close. */
  static Grid of(Sample x, Sample y) {
    int runs = y.runs;
    if (runs < FEWEST_RUNS
        || runs > Math.min(Character.MAX_VALUE, MOST_PER_ROW * x.runs)
        || !x.isFinite()
        || !y.isFinite()) {
      return null;
    }
    double middle = y.values[runs / 2];
    double quartiles = y.values[runs - 1 - runs / 4] - y.values[runs / 4];
    // A shift may be a quarter of the range, and small samples have long intervals.
    double least = 10 * Math.sqrt(1.0 / x.size() + 1.0 / y.size()) * quartiles;
    double low = Math.min(middle - least, Math.max(y.values[0], middle - REACH * quartiles));
    double high =
        Math.max(middle + least, Math.min(y.values[runs - 1], middle + REACH * quartiles));
    long wanted = 12 * Math.min((long) x.runs + runs, 8L * x.runs);
    int cells = Integer.highestOneBit((int) Math.min(MOST_CELLS, Math.max(256, wanted)));
    double unit = (high - low) / (cells << (BITS - 1));
    double centre = x.quantile(0.5) - y.quantile(0.5);
    boolean isFine = unit > 10 * Math.ulp(Math.abs(low) + Math.abs(centre));
    return isFine && unit > 1e-290 && unit < 1e290
        ? new Grid(x, y, cells, low, high, centre)
        : null;
  }

  private static int within(double key, int least, int most) {
    return Math.max(least, Math.min(most, (int) key));
  }

  /** Returns the difference of the medians, near which most pairs lie. */
  double centre() {
    return centre;
  }

  double cellWidth() {
    return (1 << BITS) / scale;
  }

  /** Says whether a shift is near enough to the centre to be looked up. */
  boolean covers(double t) {
    return Math.abs(t - centre) * scale < (starts.length / 8 - 1) << BITS;
  }

  /** Returns the offset at which {@link #place} is never more than the true one at this shift. */
  int under(double t) {
    return (int) ((t - centre) * scale) + ROUNDING;
  }

  /** Returns the offset at which it is right on average. */
  int about(double t) {
    return (int) ((t - centre) * scale) - (1 << (BITS - 1));
  }

  /** Returns nearly how many runs of y give this run of x a difference above a shift. */
  int place(int row, int offset) {
    // The mask changes nothing, but spares a check of the index.
    return starts[((keysX[row] - offset) >> BITS) & (starts.length - 1)];
  }
}
