package org.hlscan.kernel.rank;

import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** The exact rank distributions without ties. One table serves all features of a size. */
final class RankTables {
  // The two-sample recurrence subtracts; TailAccuracyTest checks it up to this size.
  private static final int LARGEST_SMALLER_GROUP = 100;
  private static final int LARGEST_SAMPLE = 200;
  private static final long MOST_WORK = 4_000_000;
  private static final long MOST_ENTRIES_KEPT = 4_000_000;

  private static final ConcurrentHashMap<Long, double[]> TABLES = new ConcurrentHashMap<>();
  private static final AtomicLong ENTRIES = new AtomicLong();

  private RankTables() {}

  /**
   * Returns log P(U &lt;= u) for each u, where U counts the pairs below the shift, or null if the
   * table is too large to make. One sample has m = 0, and its U includes the self pairs.
   */
  static double[] of(int n, int m) {
    int smaller = Math.min(n, m);
    int larger = Math.max(n, m);
    boolean feasible =
        m == 0
            ? n <= LARGEST_SAMPLE
            : smaller <= LARGEST_SMALLER_GROUP
                && (long) smaller * Math.max(smaller, 40) * larger <= MOST_WORK;
    if (!feasible) {
      return null;
    }
    // Missing values can make a size of their own for each feature.
    if (ENTRIES.get() > MOST_ENTRIES_KEPT) {
      ENTRIES.set(0);
      TABLES.clear();
    }
    return TABLES.computeIfAbsent(
        (long) smaller * Integer.MAX_VALUE + larger,
        key -> cumulate(smaller == 0 ? signedRank(larger) : rankSum(smaller, larger)));
  }

  /** The coefficients of the product of 1 + q^i. */
  private static double[] signedRank(int n) {
    double[] ways = new double[n * (n + 1) / 2 + 1];
    ways[0] = 1;
    for (int i = 1; i <= n; i++) {
      for (int u = i * (i + 1) / 2; u >= i; u--) {
        ways[u] += ways[u - i];
      }
    }
    return ways;
  }

  /** The coefficients of the product of (1 - q^(m + i)) / (1 - q^i). */
  private static double[] rankSum(int n, int m) {
    double[] ways = new double[n * m + 1];
    ways[0] = 1;
    for (int i = 1; i <= n; i++) {
      // The upper half would be small differences of large numbers: it comes by symmetry.
      int half = i * m / 2;
      for (int u = half; u >= m + i; u--) {
        ways[u] -= ways[u - m - i];
      }
      for (int u = i; u <= half; u++) {
        ways[u] += ways[u - i];
      }
      for (int u = 0; u <= half; u++) {
        ways[i * m - u] = ways[u];
      }
    }
    return ways;
  }

  private static double[] cumulate(double[] ways) {
    ENTRIES.addAndGet(ways.length);
    for (int u = 1; u < ways.length; u++) {
      ways[u] += ways[u - 1];
    }
    double all = ways[ways.length - 1];
    for (int u = 0; u < ways.length; u++) {
      ways[u] = Math.log(ways[u] / all);
    }
    return ways;
  }
}
