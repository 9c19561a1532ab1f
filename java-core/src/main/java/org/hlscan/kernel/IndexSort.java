package org.hlscan.kernel;

/** A stable sort of values that carries their positions along, and is quick when nearly sorted. */
public final class IndexSort {
  private static final int RUN = 32;
  private static final int PROBES = 128;
  private static final int MOST_BUCKETS = 1 << 16;

  private double[] spareKeys = new double[0];
  private int[] sparePositions = new int[0];

  /** Sorts the first {@code length} keys, none of them NaN, and moves the positions with them. */
  public void sort(double[] keys, int[] positions, int length) {
    makeRoom(length);
    sort(keys, positions, 0, length);
  }

  /**
   * Does the same for many keys in no order, which it first deals into buckets of equal width. That
   * leaves them nearly sorted.
   */
  public void sortShuffled(double[] keys, int[] positions, int length) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int probe = 0; probe < length; probe += 1 + length / PROBES) {
      low = Math.min(low, keys[probe]);
      high = Math.max(high, keys[probe]);
    }
    int buckets = Math.min(length, MOST_BUCKETS) * 2;
    double scale = buckets / (high - low);
    if (length > RUN && scale > 0 && Double.isFinite(scale)) {
      makeRoom(length);
      System.arraycopy(keys, 0, spareKeys, 0, length);
      System.arraycopy(positions, 0, sparePositions, 0, length);
      int[] next = new int[buckets + 1];
      for (int i = 0; i < length; i++) {
        next[bucket((keys[i] - low) * scale, buckets) + 1]++;
      }
      for (int b = 1, before = 0; b < buckets; b++) {
        before += next[b];
        next[b] = before;
      }
      for (int i = 0; i < length; i++) {
        int at = next[bucket((spareKeys[i] - low) * scale, buckets)]++;
        keys[at] = spareKeys[i];
        positions[at] = sparePositions[i];
      }
    }
    sort(keys, positions, length);
  }

  private static int bucket(double place, int buckets) {
    return Math.max(0, Math.min(buckets - 1, (int) place));
  }

  private void makeRoom(int length) {
    if (spareKeys.length < length) {
      spareKeys = new double[length];
      sparePositions = new int[length];
    }
  }

  private void sort(double[] keys, int[] positions, int from, int to) {
    if (to - from <= RUN) {
      insert(keys, positions, from, to);
      return;
    }
    int middle = (from + to) >>> 1;
    sort(keys, positions, from, middle);
    sort(keys, positions, middle, to);
    merge(keys, positions, from, middle, to);
  }

  private static void insert(double[] keys, int[] positions, int from, int to) {
    for (int i = from + 1; i < to; i++) {
      double key = keys[i];
      if (keys[i - 1] > key) {
        int position = positions[i];
        int j = i;
        for (; j > from && keys[j - 1] > key; j--) {
          keys[j] = keys[j - 1];
          positions[j] = positions[j - 1];
        }
        keys[j] = key;
        positions[j] = position;
      }
    }
  }

  private void merge(double[] keys, int[] positions, int from, int middle, int to) {
    // Only the part of the left half that overlaps the right one has to move.
    int start = middle;
    while (start > from && keys[start - 1] > keys[middle]) {
      start--;
    }
    int count = middle - start;
    System.arraycopy(keys, start, spareKeys, 0, count);
    System.arraycopy(positions, start, sparePositions, 0, count);
    int right = middle;
    for (int left = 0, out = start; left < count; out++) {
      if (right < to && keys[right] < spareKeys[left]) {
        keys[out] = keys[right];
        positions[out] = positions[right++];
      } else {
        keys[out] = spareKeys[left];
        positions[out] = sparePositions[left++];
      }
    }
  }
}
