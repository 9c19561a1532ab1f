package org.hlscan.kernel.series;

/** The slow cosine terms of one feature's scores over time. Immutable. */
public final class CosineTerms {

  /** More terms would add little precision, and reach frequencies that say nothing of the mean. */
  static final int MOST = 100;

  /**
   * Term j + 1 makes that many half cycles. Each has a variance of 1 if times are independent, and
   * is NaN if it cannot be told from the groups' means.
   */
  final float[] values;

  /** The degrees of freedom of each term: under 1 if a few times hold most of the variance. */
  final float worth;

  /** The number of times. */
  final int length;

  CosineTerms(float[] values, float worth, int length) {
    this.length = length;
    this.values = values;
    this.worth = worth;
  }

  /** Returns a hash that no change of unit or sign alters. */
  long hash() {
    long hash = Float.floatToIntBits(worth);
    for (float value : values) {
      // Rounding errors can be all there is of a term that is 0.
      hash = (hash ^ Math.round(Math.abs(value) * 64)) * 0x9e3779b97f4a7c15L;
      hash ^= hash >>> 29;
    }
    return hash;
  }
}
