package org.hlscan.kernel.pool;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Takes a residual to the opposite quantile of the law of all features' residuals. For symmetric
 * noise that changes its sign. For skewed noise it keeps the skew, which sign flips would lose.
 */
final class Mirror {
  /** Quantiles further out than this share are too noisy, and ratios carry on from there. */
  private static final double FURTHEST = 5e-4;

  static final Mirror SYMMETRIC = new Mirror(new double[] {-1, 1});

  /** Quantiles in ascending order, whose shares are symmetric about a half. */
  private final double[] knots;

  /** Takes at least two residuals, each in units of its feature's spread. They are sorted here. */
  Mirror(double[] residuals) {
    Arrays.sort(residuals);
    int n = residuals.length;
    int[] lower =
        IntStream.iterate((int) (FURTHEST * n), rank -> rank < n / 2, rank -> rank + 1 + rank / 10)
            .toArray();
    knots = new double[2 * lower.length];
    for (int k = 0; k < lower.length; k++) {
      knots[k] = residuals[lower[k]];
      knots[knots.length - 1 - k] = residuals[n - 1 - lower[k]];
    }
  }

  /** Returns the value at the opposite quantile. */
  double opposite(double r) {
    int last = knots.length - 1;
    if (!(knots[0] < 0 && knots[last] > 0)) {
      return -r;
    }
    if (r <= knots[0] || r >= knots[last]) {
      return r * (r < 0 ? knots[last] / knots[0] : knots[0] / knots[last]);
    }
    int found = Arrays.binarySearch(knots, r);
    if (found >= 0) {
      return knots[last - found];
    }
    int below = -found - 2;
    double share = (r - knots[below]) / (knots[below + 1] - knots[below]);
    return knots[last - below] + share * (knots[last - below - 1] - knots[last - below]);
  }
}
