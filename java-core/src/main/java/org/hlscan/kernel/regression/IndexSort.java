package org.hlscan.kernel.regression;

/** A stable sort of values that carries their positions along, and is quick when nearly sorted. */
public final class IndexSort {
  private static final int RUN = 32;

  private double[] spareKeys = new double[0];
  private int[] sparePositions = new int[0];

  /** Sorts the first {@code length} keys, none of them NaN, and moves the positions with them. */
  public void sort(double[] keys, int[] positions, int length) {
    if (spareKeys.length < length) {
      spareKeys = new double[length];
      sparePositions = new int[length];
    }
    sort(keys, positions, 0, length);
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
