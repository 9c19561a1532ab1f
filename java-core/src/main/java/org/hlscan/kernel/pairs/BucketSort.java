package org.hlscan.kernel.pairs;

import java.util.Arrays;

/**
 * Sorts a sample of moderate size faster than the library does. Dealing the values into buckets of
 * equal width leaves them nearly in order, with few branches to mispredict.
 */
final class BucketSort {
  private static final int FEWEST = 32;
  private static final int MOST = 1 << 14;
  private static final int PROBES = 16;

  /** A fuller bucket, from ties or outliers, goes to the library, so no input is slow. */
  private static final int FULL = 24;

  private BucketSort() {}

  /** Returns the first values, none of them NaN or -0.0, ascending, in this array or a new one. */
  static double[] sorted(double[] values, int length) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int probe = 0; probe < PROBES && length >= FEWEST; probe++) {
      low = Math.min(low, values[probe * (length / PROBES)]);
      high = Math.max(high, values[probe * (length / PROBES)]);
    }
    int buckets = 2 * Math.min(length, MOST);
    double scale = buckets / (high - low);
    if (length > MOST || !(scale > 0 && Double.isFinite(scale))) {
      Arrays.sort(values, 0, length);
      return values;
    }
    int[] ends = new int[buckets + 1];
    for (int i = 0; i < length; i++) {
      ends[bucket(values[i], low, scale, buckets) + 1]++;
    }
    int fullest = 0;
    for (int b = 1; b <= buckets; b++) {
      fullest = Math.max(fullest, ends[b]);
      ends[b] += ends[b - 1];
    }
    double[] dealt = new double[length];
    for (int i = 0; i < length; i++) {
      dealt[ends[bucket(values[i], low, scale, buckets)]++] = values[i];
    }
    for (int b = 0, from = 0; b < buckets && fullest > FULL; from = ends[b++]) {
      if (ends[b] - from > FULL) {
        Arrays.sort(dealt, from, ends[b]);
      }
    }
    for (int i = 1; i < length; i++) {
      double value = dealt[i];
      int at = i;
      for (; at > 0 && dealt[at - 1] > value; at--) {
        dealt[at] = dealt[at - 1];
      }
      dealt[at] = value;
    }
    return dealt;
  }

  private static int bucket(double value, double low, double scale, int buckets) {
    return Math.max(0, Math.min(buckets - 1, (int) ((value - low) * scale)));
  }
}
