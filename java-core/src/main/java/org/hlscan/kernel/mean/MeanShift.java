package org.hlscan.kernel.mean;

import org.hlscan.kernel.pairs.Ties;

/**
 * A mean, or a difference of two, with Welch's standard error and degrees of freedom.
 *
 * @param error the standard error: 0 if the values differ by rounding at most, and infinite if one
 *     of them is
 */
public record MeanShift(double estimate, double error, double degrees) {

  /** Returns the mean of at least two values. NaN is missing. */
  public static MeanShift of(double[] values) {
    int size = 0;
    double largest = 0;
    double infinities = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        size++;
        largest = Math.max(largest, Math.abs(value));
        infinities += Double.isInfinite(value) ? Math.signum(value) : 0;
      }
    }
    if (Double.isInfinite(largest)) {
      // As in a pair, opposite infinities cancel.
      return new MeanShift(infinities == 0 ? 0 : infinities * largest, largest, size - 1);
    }
    // A power of two changes no digit, and keeps the squares from overflow and underflow.
    double unit = Math.scalb(1.0, Math.max(Double.MIN_EXPONENT, Math.getExponent(largest)));
    double rough = sumAbout(0, values, unit) / size;
    double mean = rough + sumAbout(rough, values, unit) / size;
    double squares = 0;
    for (double value : values) {
      double residual = value / unit - mean;
      squares += Double.isNaN(value) ? 0 : residual * residual;
    }
    double deviation = Math.sqrt(squares / (size - 1));
    boolean constant = deviation <= Ties.slack(largest / unit);
    return new MeanShift(mean * unit, constant ? 0 : deviation / Math.sqrt(size) * unit, size - 1);
  }

  private static double sumAbout(double centre, double[] values, double unit) {
    double sum = 0;
    for (double value : values) {
      sum += Double.isNaN(value) ? 0 : value / unit - centre;
    }
    return sum;
  }

  /** Returns this mean minus that of an independent sample. */
  public MeanShift minus(MeanShift other) {
    double both = StrictMath.hypot(error, other.error);
    double mine = (error / both) * (error / both);
    double others = (other.error / both) * (other.error / both);
    return new MeanShift(
        Ties.difference(estimate, other.estimate),
        both,
        1 / (mine * mine / degrees + others * others / other.degrees));
  }
}
