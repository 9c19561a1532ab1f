package org.hlscan.kernel.pairs;

/**
 * Finds the difference of a given rank on a {@link Grid}. Rough counts, which never touch the
 * values, lead close to it, and one exact pass then gathers the few pairs around. Where pairs bunch
 * too much for that, it gives up.
 */
final class GridSelection {
  /** With more runs, too many pairs share a cell. */
  static final int MOST_RUNS = 2000;

  private static final int MOST_STEPS = 12;
  private static final int MOST_GATHERS = 3;

  /** A miss of so many pairs is cheaper to gather than to count again. */
  private static final int NEAR = 6;

  private final Grid grid;
  private final Sample x;
  private final Sample y;
  private final long count;
  private final Window window;

  /** The pairs that a run of x and a run of y make, on average. */
  private final double lump;

  // The last shift that was looked at, the pairs at or under it, and the pairs per unit there.
  private double last;
  private double lastCount;
  private double density;

  /** What rough counts lack, as the grid cannot order the pairs of far outliers. */
  private long bias;

  // The ends of the window.
  private double low;
  private double high;

  GridSelection(Grid grid, Sample x, Sample y, double density) {
    this.grid = grid;
    this.x = x;
    this.y = y;
    this.density = density;
    count = (long) x.size() * y.size();
    lump = (double) count / x.runs / y.runs;
    window = new Window(32 + x.runs / 4, lump > 1);
    last = grid.centre();
    lastCount = roughCount(last);
  }

  /** Returns the pair of this rank, or NaN on giving up. */
  double select(long rank) {
    for (int gathers = 1; !window.holds(rank); gathers++) {
      if (gathers > MOST_GATHERS || !aim(rank, gathers) || !gather()) {
        return Double.NaN;
      }
      boolean isUnder = rank < window.from();
      last = isUnder ? low : high;
      lastCount = isUnder ? window.from() : window.to();
      if (!window.holds(rank)) {
        bias += (long) lastCount - roughCount(last);
      }
    }
    return window.at(rank);
  }

  /** Says whether all pairs this near to a shift are known to be equal to it. */
  boolean isClear(double t, double near) {
    return t - low > near && high - t > near && window.isClear(t, near);
  }

  /** Sets the window's ends around the rank, by secants. A later try makes it wider. */
  private boolean aim(long rank, int attempt) {
    double under = Double.NEGATIVE_INFINITY;
    double over = Double.POSITIVE_INFINITY;
    double cell = grid.cellWidth();
    for (int step = 0; step < MOST_STEPS; step++) {
      double miss = rank + 0.5 - lastCount;
      under = miss > 0 ? last : under;
      over = miss > 0 ? over : last;
      double trial = last + miss / density;
      if (Math.abs(miss) <= NEAR * lump + density * cell / 2) {
        // Both the pairs on the way and the error of a rough count vary like Poisson counts.
        double margin = 1.6 * Math.sqrt(lump * (Math.abs(miss) + density * cell / 3)) + 2 * lump;
        return span(trial - attempt * margin / density, trial + attempt * margin / density);
      }
      if (over - under < 2 * cell) {
        return span(under - cell, over + cell);
      }
      trial = trial > under && trial < over ? trial : (under + over) / 2;
      if (!grid.covers(trial)) {
        return false;
      }
      double counted = roughCount(trial);
      double slope = (counted - lastCount) / (trial - last);
      // A secant over a few pairs would be all noise.
      density = Math.abs(miss) > 6 * NEAR * lump ? Math.max(slope, density / 4) : density;
      last = trial;
      lastCount = counted;
    }
    return false;
  }

  private boolean span(double from, double to) {
    low = from;
    high = to;
    return grid.covers(low) && grid.covers(high);
  }

  private long roughCount(double t) {
    return count - above(grid.about(t)) + bias;
  }

  /** Counts the pairs before the rows' places. */
  private long above(int offset) {
    int rows = x.runs;
    if (lump == 1) {
      int above = 0;
      for (int i = 0; i < rows; i++) {
        above += grid.place(i, offset);
      }
      return above;
    }
    long above = 0;
    for (int i = 0; i < rows; i++) {
      above += (long) x.count(i) * y.before[grid.place(i, offset)];
    }
    return above;
  }

  /** Puts the pairs over the low end and not over the high one in the window, if they fit. */
  private boolean gather() {
    int offset = grid.under(high);
    double[] xs = x.values;
    double[] ys = y.values;
    double from = low + 0.0;
    long above = lump == 1 ? 0 : above(offset);
    window.clear();
    for (int first = 0; first < x.runs; first += Long.SIZE) {
      // Most rows have no pair near; marking the others without a branch saves mispredictions.
      long open = 0;
      int passed = 0;
      for (int i = Math.min(x.runs, first + Long.SIZE) - 1; i >= first; i--) {
        int j = grid.place(i, offset);
        passed += j;
        open = (open << 1) | (Double.doubleToRawLongBits(from - (xs[i] - ys[j])) >>> 63);
      }
      above += lump == 1 ? passed : 0;
      for (; open != 0; open &= open - 1) {
        int i = first + Long.numberOfTrailingZeros(open);
        int j = grid.place(i, offset);
        for (double pair = xs[i] - ys[j]; pair > from; pair = xs[i] - ys[++j]) {
          long weight = lump == 1 ? 1 : (long) x.count(i) * y.count(j);
          above += weight;
          if (pair <= high && !window.add(pair, weight)) {
            return false;
          }
        }
      }
    }
    window.startAt(count - above);
    return true;
  }
}
