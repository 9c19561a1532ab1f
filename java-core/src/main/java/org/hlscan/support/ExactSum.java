package org.hlscan.support;

/**
 * Sums that do not depend on the order of their terms. Each term is cut to 72 binary places below a
 * known bound and added as two integers, which leaves room for 2^27 terms.
 */
public final class ExactSum {
  private static final int BITS = 36;
  private static final double WORD = 0x1p36;

  private final int exponent;
  private final double scale;
  private final long[] high;
  private final long[] low;

  /** Starts {@code count} sums of terms no larger in size than {@code bound}. */
  public ExactSum(int count, double bound) {
    exponent = Math.max(-900, Math.getExponent(bound) + 1);
    scale = Math.scalb(1.0, BITS - exponent);
    high = new long[count];
    low = new long[count];
  }

  public void add(int sum, double term) {
    double scaled = term * scale;
    long whole = (long) scaled;
    high[sum] += whole;
    low[sum] += (long) ((scaled - (double) whole) * WORD);
  }

  /** Adds sums that were started with the same count and bound. */
  public void merge(ExactSum other) {
    for (int sum = 0; sum < high.length; sum++) {
      high[sum] += other.high[sum];
      low[sum] += other.low[sum];
    }
  }

  public double total(int sum) {
    return Math.scalb((double) high[sum] + (double) low[sum] / WORD, exponent - BITS);
  }
}
