package org.hlscan.engine.result;

import java.io.Serializable;

/**
 * Each sample's total, for as long as the data look like counts. Sums of whole numbers are exact,
 * so they do not depend on the order of the features.
 */
public final class SampleTotals implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Larger values are no counts, and their sums could overflow. */
  private static final double LARGEST_COUNT = 1e11;

  private final boolean[] used;

  /** Null once a value was no count, after which tallying costs nothing. */
  private long[] totals;

  private long largest;

  /** Tallies the samples that are used, or nothing if that is null. */
  public SampleTotals(boolean[] used) {
    this.used = used;
    this.totals = used == null ? null : new long[used.length];
  }

  public void add(double[] values) {
    for (int sample = 0; totals != null && sample < used.length; sample++) {
      add(sample, values[sample]);
    }
  }

  public void add(int[] samples, double[] values, int count) {
    for (int i = 0; totals != null && i < count; i++) {
      add(samples[i], values[i]);
    }
  }

  private void add(int sample, double value) {
    if (used[sample] && !Double.isNaN(value)) {
      long whole = (long) value;
      if ((double) whole == value && value >= 0 && value <= LARGEST_COUNT) {
        totals[sample] += whole;
        largest = Math.max(largest, whole);
      } else {
        totals = null;
      }
    }
  }

  void merge(SampleTotals other) {
    if (totals == null || other.totals == null) {
      totals = null;
      return;
    }
    largest = Math.max(largest, other.largest);
    for (int sample = 0; sample < totals.length; sample++) {
      totals[sample] += other.totals[sample];
    }
  }

  public boolean areCounts() {
    return totals != null;
  }

  public long total(int sample) {
    return totals[sample];
  }

  /** Returns the largest single value. */
  public long largest() {
    return largest;
  }
}
