package org.hlscan.kernel.series;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.hlscan.kernel.Normal;
import org.hlscan.kernel.StudentZ;

/**
 * Turns a one-sided p-value that took times as independent into one that does not.
 *
 * <p>Under one spectral shape, the plain t statistic over the root of the estimated inflation has
 * Student's distribution. The tail is the average of those tails, weighted by each shape's chance
 * given the feature's terms. It is never taken below the plain tail, which is exact for tied and
 * sparse values where Student's is not.
 */
public final class SeriesTail {
  private static final double LOG_HALF = Math.log(0.5);

  /** The tail of a larger z underflows. */
  private static final double LARGEST_Z = 37;

  private static final double ROUGH_UP_TO = 11;
  private static final double NEGLIGIBLE = 1e-6;

  private final double[] weights;
  private final double[] inflations;
  private final double[] degrees;
  private final int units;

  SeriesTail(double[] weights, double[] inflations, double[] degrees, int units) {
    this.weights = weights;
    this.inflations = inflations;
    this.degrees = degrees;
    this.units = units;
  }

  /** Returns the log of a one-sided p-value, given the log of the plain one. */
  public double logP(double plainLogP) {
    return plainLogP >= LOG_HALF
        ? plainLogP
        : Math.max(plainLogP, logMixture(Normal.upperQuantile(plainLogP)));
  }

  /** Returns the plain tail that becomes this one, which is under 1/2; or 0 if none does. */
  public double plainTail(double tail) {
    double target = Math.log(tail);
    double low = Normal.upperQuantile(target);
    if (logMixture(low) <= target) {
      return tail;
    }
    double high = low;
    do {
      if (high == LARGEST_Z) {
        return 0;
      }
      low = high;
      high = Math.min(LARGEST_Z, Math.max(1, 2 * high));
    } while (logMixture(high) > target);
    // The log of a tail is nearly straight in the square of z.
    UnivariateFunction gap = square -> logMixture(Math.sqrt(square)) - target;
    return Normal.tail(Math.sqrt(new BrentSolver(1e-7).solve(200, gap, low * low, high * high)));
  }

  /** Returns how many independent values the series is worth, as a geometric mean over shapes. */
  public double effectiveSize() {
    double log = 0;
    for (int shape = 0; shape < weights.length; shape++) {
      log += weights[shape] * Math.log(Math.max(1, inflations[shape]));
    }
    return units / Math.exp(log);
  }

  private double logMixture(double z) {
    // A z grows ever more slowly with the shift. This undoes that, as it would for Student's t.
    double squaredT = Math.min(1e300, units * Math.expm1(z * z / units));
    double sum = 0;
    for (int shape = 0; shape < weights.length; shape++) {
      if (weights[shape] > NEGLIGIBLE * sum) {
        double score = StudentZ.of(Math.min(1e300, squaredT / inflations[shape]), degrees[shape]);
        sum +=
            weights[shape] * (score < ROUGH_UP_TO ? Normal.roughTail(score) : Normal.tail(score));
      }
    }
    return Math.log(Math.max(sum, Double.MIN_VALUE));
  }
}
