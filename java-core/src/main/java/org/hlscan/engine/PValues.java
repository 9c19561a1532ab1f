package org.hlscan.engine;

import org.apache.commons.math3.special.Erf;

/** Turns the log of a p-value into the numbers of the table. */
public final class PValues {
  private static final double LOG_SQRT_HALF_PI = 0.5 * Math.log(Math.PI / 2);

  private PValues() {}

  /** Returns the p-value, at least the smallest normal double and at most 1. */
  public static double fromLog(double logP) {
    double p = Math.min(1, Math.max(Double.MIN_NORMAL, Math.exp(logP)));
    // An exact 1/20 must not come back from its log a hair above an alpha of 0.05.
    double round = Math.rint(p * 1e8) / 1e8;
    return Math.abs(p - round) <= 1e-13 * p ? round : p;
  }

  /** Returns the z &ge; 0 with log P(|Z| &gt; z) = {@code twoSidedLogP}. */
  public static double z(double twoSidedLogP) {
    if (twoSidedLogP >= 0) {
      return 0;
    }
    if (twoSidedLogP == Double.NEGATIVE_INFINITY) {
      return Double.POSITIVE_INFINITY;
    }
    if (twoSidedLogP > -7) {
      return Math.sqrt(2) * Erf.erfInv(-Math.expm1(twoSidedLogP));
    }
    // Further out 1 - p loses its digits. Newton's method solves
    // log p = -z^2/2 - log sqrt(pi/2) + log mills(z), whose slope is -1 / mills(z).
    double square = -2 * (twoSidedLogP + LOG_SQRT_HALF_PI);
    double z = Math.sqrt(square - Math.log(square));
    for (int step = 0; step < 3; step++) {
      double mills = millsRatio(z);
      z += (-z * z / 2 - LOG_SQRT_HALF_PI + Math.log(mills) - twoSidedLogP) * mills;
    }
    return z;
  }

  /** Returns the normal tail over the density, by Laplace's continued fraction, for z above 3. */
  private static double millsRatio(double z) {
    double denominator = z;
    for (int k = 6 + (int) (400 / (z * z)); k >= 1; k--) {
      denominator = z + k / denominator;
    }
    return 1 / denominator;
  }
}
