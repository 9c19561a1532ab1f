package org.hlscan.kernel.pairs;

import java.util.Arrays;

/**
 * Sorts a sample of moderate size faster than the library does. Dealing the values into buckets of
 * equal width leaves them nearly in order, with few branches to mispredict.
 */
final class BucketSort {
  private static final int FEWEST = 16;
  private static final int MOST = 1 << 14;
  private static final int PROBES = 12;

  /** A fuller bucket, from ties or outliers, goes to the library, so no input is slow. */
  private static final int FULL = 32;

  private BucketSort() {}

  /** Returns the first values, none of them NaN or -0.0, ascending, with one place to spare. */
  static double[] sorted(double[] values, int length) {
    if (length >= FEWEST && length <= MOST) {
      double low = values[0];
      double high = low;
      for (int probe = 1, stride = length / PROBES; probe < PROBES; probe++) {
        low = Math.min(low, values[probe * stride]);
        high = Math.max(high, values[probe * stride]);
      }
      int buckets = Integer.highestOneBit(4 * length);
      double scale = buckets / (high - low);
      if (scale > 0 && Double.isFinite(scale)) {
        return dealt(values, length, low, scale, buckets);
      }
    }
    double[] copy = Arrays.copyOf(values, length + 1);
    Arrays.sort(copy, 0, length);
    return copy;
  }

  private static double[] dealt(
      double[] values, int length, double low, double scale, int buckets) {
    int[] ends = new int[buckets];
    int[] homes = new int[length];
    int crowded = 0;
    for (int i = 0; i < length; i++) {
      int bucket = Math.max(0, Math.min(buckets - 1, (int) ((values[i] - low) * scale)));
      int earlier = ends[bucket & (ends.length - 1)]++;
      homes[i] = (earlier << 16) | bucket;
      crowded |= earlier;
    }
    for (int b = 0, before = 0; b < ends.length; b++) {
      int count = ends[b];
      ends[b] = before;
      before += count;
    }
    double[] dealt = new double[length + 1];
    for (int i = 0; i < length; i++) {
      dealt[ends[homes[i] & (ends.length - 1)] + (homes[i] >> 16)] = values[i];
    }
    for (int b = 0; b < buckets && crowded >= FULL; b++) {
      int end = b + 1 < buckets ? ends[b + 1] : length;
      if (end - ends[b] > FULL) {
        Arrays.sort(dealt, ends[b], end);
      }
    }
    double largest = dealt[0];
    for (int i = 1; i < length; i++) {
      double value = dealt[i];
      if (value >= largest) {
        largest = value;
        continue;
      }
      int at = i;
      do {
        dealt[at] = dealt[at - 1];
      } while (--at > 0 && dealt[at - 1] > value);
      dealt[at] = value;
    }
    return dealt;
  }
}
