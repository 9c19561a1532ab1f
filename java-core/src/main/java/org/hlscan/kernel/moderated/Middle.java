package org.hlscan.kernel.moderated;

import java.util.Arrays;

/**
 * The middle of a feature's pairs, for the many shuffles of a pool. The spread already says nearly
 * where it lies, so only the pairs close by are listed. It is work space for one thread.
 */
final class Middle {
  /** In standard deviations of a pair. On normal data a third of the pairs lie 0.43 below. */
  private static final double FAR = 0.5;

  /** In groups of this size, too many values would have to be wild to carry the median. */
  private static final int STURDY = 20;

  /** The Hodges-Lehmann estimate. */
  double median;

  /**
   * The median, unless a third of the pairs lie far below it. In a small group a few wild values
   * can carry the median away, and they are no evidence of a shift upwards.
   */
  double atLeast;

  /** Its mirror image. */
  double atMost;

  /** Pair (i, j) is rows[i] + columns[j]. Both ascend. */
  private double[] rows = {};

  private double[] columns = {};

  /** Pairs of one sample have j - i at least this. Two groups have all pairs. */
  private int diagonal;

  private int[] edges = {};
  private double[] window = new double[64];

  void find(Groups groups, Spread spread, double error) {
    load(groups);
    boolean one = groups.isOneSample();

    diagonal = one ? 1 : -rows.length;
    long count = count();

    // The clipped centres differ from the estimate by about a fifth of its standard error.
    double step = error / 5;
    median = between((count - 1) / 2, count / 2, spread.shift(), step);
    atLeast = atMost = median;
    if (groups.smaller() >= STURDY) {
      return;
    }
    diagonal = one ? 0 : diagonal;
    count = count();
    long third = count / 3;
    double slack = FAR * spread.ofPair();
    if (countAtMost(median - slack) > third) {
      atLeast = between(third, third, median - slack - step, step) + slack;
    }
    if (countAtMost(median + slack) < count - third) {
      atMost = between(count - 1 - third, count - 1 - third, median + slack + step, step) - slack;
    }
  }

  private void load(Groups groups) {
    double[] x = groups.x();
    double[] y = groups.y();
    int width = groups.isOneSample() ? x.length : y.length;
    if (rows.length != x.length || columns.length != width) {
      rows = new double[x.length];
      columns = new double[width];
      edges = new int[x.length];
    }
    for (int i = 0; i < x.length; i++) {
      rows[i] = groups.isOneSample() ? x[i] / 2 : x[i];
    }
    for (int j = 0; j < width; j++) {
      columns[j] = groups.isOneSample() ? rows[j] : -y[width - 1 - j];
    }
  }

  private long count() {
    long size = rows.length;
    return diagonal < 0 ? size * columns.length : size * (size + 1) / 2 - diagonal * size;
  }

  /** Returns the mean of the pairs of two ranks, which should lie within a step of the guess. */
  private double between(long first, long last, double guess, double step) {
    long before;
    for (double reach = step; (before = countAtMost(guess - reach)) > first; ) {
      reach *= 3;
    }
    int size = 0;
    for (double reach = step; before + size <= last; reach *= 3) {
      size = listUpTo(guess + reach, size);
    }
    Arrays.sort(window, 0, size);
    return window[(int) (first - before)] / 2 + window[(int) (last - before)] / 2;
  }

  /** Moves each row's edge on to t, adds the pairs that it passes, and returns the new total. */
  private int listUpTo(double t, int listed) {
    int size = listed;
    for (int i = 0; i < rows.length; i++) {
      if (size + columns.length > window.length) {
        window = Arrays.copyOf(window, 2 * (size + columns.length));
      }
      for (; edges[i] < columns.length && rows[i] + columns[edges[i]] <= t; edges[i]++) {
        window[size++] = rows[i] + columns[edges[i]];
      }
    }
    return size;
  }

  /** Counts the pairs at or under t, and notes where each row's end. */
  private long countAtMost(double t) {
    long count = 0;
    int j = columns.length;
    for (int i = 0; i < rows.length; i++) {
      while (j > 0 && rows[i] + columns[j - 1] > t) {
        j--;
      }
      int start = Math.max(0, i + diagonal);
      edges[i] = Math.max(j, start);
      count += edges[i] - start;
    }
    return count;
  }
}
